package dev.modeler.core.explain.ranging;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.explain.ranging.ObjectivePieces.PiecesEnd;
import dev.modeler.core.explain.ranging.Parameter.Target;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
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
final class ParametricSimplex {
  private final ScaledProgram program;
  private final PrimalDualPoint point;
  private final Parameter parameter;
  private final int direction;
  private final List<Double> distances = new ArrayList<>();
  private final List<Double> slopes = new ArrayList<>();
  private final Set<Long> stalledBases = new HashSet<>();
  private boolean lowestLine;

  /** All is in the terms of the scaled program. */
  ParametricSimplex(
      ScaledProgram program, PrimalDualPoint start, Parameter parameter, int direction) {
    this.program = program;
    this.parameter = parameter;
    this.direction = direction;
    point = start.copy();
    int line = parameter.line();
    // A bound that does not exist starts where it begins to matter.
    if (parameter.kind() == Target.LOWER && Double.isInfinite(point.lowers[line])) {
      point.lowers[line] = point.values[line];
    } else if (parameter.kind() == Target.UPPER && Double.isInfinite(point.uppers[line])) {
      point.uppers[line] = point.values[line];
    }
  }

  /** The change of the objective for each unit that a number rises. */
  static double slope(PrimalDualPoint point, Parameter parameter) {
    return parameter.kind() == Target.COST
        ? point.values[parameter.line()]
        : BoundChange.slope(point, parameter);
  }

  static boolean areSame(double slope, double other) {
    return Doubles.max(1, Math.abs(slope), Math.abs(other)) * PrimalDualPoint.TOLERANCE
        >= Math.abs(slope - other);
  }

  /** Walks until it has covered a distance, or has seen the end of some pieces. */
  PiecesEnd run(int[] heading, double distance, int pieces, Monitor monitor) {
    try {
      BasisTableau tableau = new BasisTableau(program, heading.clone(), new WorkMeter(monitor));
      return run(
          ParameterChange.of(point, tableau, parameter, direction), distance, pieces, monitor);
    } catch (Stopped stopped) {
      return PiecesEnd.STOPPED;
    }
  }

  /** The pieces so far, for a number that is origin + unit · t and a slope that is price · s. */
  ObjectivePieces path(double origin, double unit, double price, PiecesEnd ending) {
    return new ObjectivePieces(
        ImmutableDoubleArray.copyOf(
            distances.stream().mapToDouble(length -> origin + unit * direction * length)),
        ImmutableDoubleArray.copyOf(slopes.stream().mapToDouble(slope -> price * slope + 0.0)),
        ending);
  }

  private PiecesEnd run(ParameterChange motion, double distance, int pieces, Monitor monitor) {
    double covered = 0;
    long patience = 1000 + 50L * program.lines;
    for (long idle = 0; idle < patience && !monitor.shouldStop(); idle++) {
      motion.load();
      motion.measure();
      motion.blocker.choose(lowestLine);
      double step = motion.blocker.step;
      // A step that only the ratio test's tolerance allows is no piece, unless it is long.
      if (motion.blocker.shortest() > 1e-13 * covered || step > 100 * PrimalDualPoint.TOLERANCE) {
        double slope = slope(point, parameter);
        int last = slopes.size() - 1;
        if (last >= 0 && areSame(slopes.get(last), slope)) {
          distances.set(last, covered + step);
        } else if (slopes.size() == pieces) {
          return PiecesEnd.REACHED;
        } else {
          slopes.add(slope);
          distances.add(covered + step);
        }
        idle = 0;
        noteProgress();
      }
      covered += step;
      if (covered >= distance && !slopes.isEmpty()) {
        return PiecesEnd.REACHED;
      }
      motion.advance();
      switch (motion.pivot(lowestLine)) {
        case IMPOSSIBLE -> {
          return PiecesEnd.NO_OPTIMUM;
        }
        case MOVED -> noteProgress();
        case STALLED -> lowestLine |= !stalledBases.add(motion.tableau.fingerprint());
      }
    }
    return PiecesEnd.STOPPED;
  }

  private void noteProgress() {
    if (!stalledBases.isEmpty()) {
      stalledBases.clear();
    }
    lowestLine = false;
  }
}
