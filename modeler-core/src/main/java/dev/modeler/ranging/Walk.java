package dev.modeler.ranging;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.lu.WorkMeter;
import dev.modeler.ranging.Parameter.Kind;
import dev.modeler.ranging.Path.Ending;
import dev.modeler.spi.Monitor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The parametric simplex method: moves one number from basis to basis, on a point of its own.
 *
 * <p>It always ends. If pivots that move nothing come back to a basis, Bland's rule takes over
 * until something moves. Only rounding errors can keep the number in one place for good, and then
 * the walk gives up.
 */
final class Walk {
  private final ScaledProgram program;
  private final Point point;
  private final Parameter parameter;
  private final int direction;
  private final List<Double> distances = new ArrayList<>();
  private final List<Double> slopes = new ArrayList<>();
  private final Set<Long> stalledBases = new HashSet<>();
  private boolean lowestLine;

  /** All is in the terms of the scaled program. */
  Walk(ScaledProgram program, Point start, Parameter parameter, int direction) {
    this.program = program;
    this.parameter = parameter;
    this.direction = direction;
    point = start.copy();
    int line = parameter.line();
    // A bound that does not exist starts where it begins to matter.
    if (parameter.kind() == Kind.LOWER && Double.isInfinite(point.lowers[line])) {
      point.lowers[line] = point.values[line];
    } else if (parameter.kind() == Kind.UPPER && Double.isInfinite(point.uppers[line])) {
      point.uppers[line] = point.values[line];
    }
  }

  /** The change of the objective for each unit that a number rises. */
  static double slope(Point point, Parameter parameter) {
    return parameter.kind() == Kind.COST
        ? point.values[parameter.line()]
        : BoundMotion.slope(point, parameter);
  }

  static boolean areSame(double slope, double other) {
    return Doubles.max(1, Math.abs(slope), Math.abs(other)) * Point.TOLERANCE
        >= Math.abs(slope - other);
  }

  /** Walks until it has covered a distance, or has seen the end of some pieces. */
  Ending run(int[] heading, double distance, int pieces, Monitor monitor) {
    try {
      Tableau tableau = new Tableau(program, heading.clone(), new WorkMeter(monitor));
      return run(Motion.of(point, tableau, parameter, direction), distance, pieces, monitor);
    } catch (WorkMeter.Stopped stopped) {
      return Ending.STOPPED;
    }
  }

  /** The pieces so far, for a number that is origin + unit · t and a slope that is price · s. */
  Path path(double origin, double unit, double price, Ending ending) {
    return new Path(
        ImmutableDoubleArray.copyOf(
            distances.stream().mapToDouble(length -> origin + unit * direction * length)),
        ImmutableDoubleArray.copyOf(slopes.stream().mapToDouble(slope -> price * slope + 0.0)),
        ending);
  }

  private Ending run(Motion motion, double distance, int pieces, Monitor monitor) {
    double covered = 0;
    long patience = 1000 + 50L * program.lines;
    for (long idle = 0; idle < patience && !monitor.shouldStop(); idle++) {
      motion.load();
      motion.measure();
      motion.blocker.choose(lowestLine);
      double step = motion.blocker.step;
      // A step that only the ratio test's tolerance allows is no piece, unless it is long.
      if (motion.blocker.shortest() > 1e-13 * covered || step > 100 * Point.TOLERANCE) {
        double slope = slope(point, parameter);
        int last = slopes.size() - 1;
        if (last >= 0 && areSame(slopes.get(last), slope)) {
          distances.set(last, covered + step);
        } else if (slopes.size() == pieces) {
          return Ending.REACHED;
        } else {
          slopes.add(slope);
          distances.add(covered + step);
        }
        idle = 0;
        noteProgress();
      }
      covered += step;
      if (covered >= distance && !slopes.isEmpty()) {
        return Ending.REACHED;
      }
      motion.advance();
      switch (motion.pivot(lowestLine)) {
        case IMPOSSIBLE -> {
          return Ending.NO_OPTIMUM;
        }
        case MOVED -> noteProgress();
        case STALLED -> lowestLine |= !stalledBases.add(motion.tableau.fingerprint());
      }
    }
    return Ending.STOPPED;
  }

  private void noteProgress() {
    if (!stalledBases.isEmpty()) {
      stalledBases.clear();
    }
    lowestLine = false;
  }
}
