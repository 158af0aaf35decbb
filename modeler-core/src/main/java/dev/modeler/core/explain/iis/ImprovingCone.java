package dev.modeler.core.explain.iis;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Declared;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The improving directions of a linear program, as a program of their own. Each column has a rising
 * and a falling part, and the sum of the variables' parts is least at a vertex, which is sparse. A
 * convex quadratic objective improves without end only where it is straight, so that Qd = 0.
 */
final class ImprovingCone {
  /** The share of the largest step that is probably rounding. */
  private static final double NOISE = 1e-11;

  private final LinearProgram plain;
  private final LinearProgram directions;
  private final CheckedSolves solves;
  private @Nullable Basis basis;

  ImprovingCone(LinearProgram plain, int variables, CheckedSolves solves) {
    this.plain = plain;
    this.solves = solves;
    int columns = plain.columnCount();
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
                new ProgramCopy(plain).withQuadratic(null).build(),
                plain.rowCount() + 1,
                2 * columns,
                2 * plain.entryCount())
            .objective(Sense.MINIMIZE, 0);
    for (int row = 0; row < plain.rowCount(); row++) {
      builder.addRow(homogeneous(plain.rowLower(row)), homogeneous(plain.rowUpper(row)));
    }
    int gain = builder.addRow(1, Double.POSITIVE_INFINITY);
    double unit = 0;
    for (int column = 0; column < columns; column++) {
      unit = Math.max(unit, Math.abs(plain.cost(column)));
    }
    unit *= plain.sense() == Sense.MINIMIZE ? -1 : 1;
    for (int column = 0; column < columns; column++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double bound = sign < 0 ? plain.columnLower(column) : plain.columnUpper(column);
        int part = builder.addColumn(column < variables ? 1 : 0, 0, Math.abs(homogeneous(bound)));
        for (int entry = plain.columnStart(column); entry < plain.columnEnd(column); entry++) {
          builder.addEntry(plain.entryRow(entry), part, sign * plain.entryValue(entry));
        }
        builder.addEntry(gain, part, sign * plain.cost(column) / unit);
      }
    }
    Declared.Quadratic quadratic = Declared.Quadratic.of(plain);
    if (quadratic != null) {
      addStraightness(builder, quadratic, columns);
    }
    directions = builder.build();
  }

  private static void addStraightness(
      LinearProgram.Builder builder, Declared.Quadratic quadratic, int columns) {
    int[] rows = new int[columns];
    Arrays.setAll(rows, unused -> builder.addRow(0, 0));
    for (int entry = 0; entry < quadratic.size(); entry++) {
      int first = quadratic.first().get(entry);
      int second = quadratic.second().get(entry);
      double value = quadratic.values().get(entry) * (first == second ? 2 : 1);
      for (int part = 0; part < 2; part++) {
        builder.addEntry(rows[first], 2 * second + part, part == 0 ? -value : value);
        if (first != second) {
          builder.addEntry(rows[second], 2 * first + part, part == 0 ? -value : value);
        }
      }
    }
  }

  /** A checked direction with a step for each column, or null. */
  double @Nullable [] shortest() {
    Result result = solves.linear(directions, null, CheckedSolves.UNLIMITED);
    if (result.outcome() != Outcome.OPTIMAL) {
      return null;
    }
    basis = result.basis().orElse(null);
    double[] parts = result.values().orElseThrow();
    double[] ray = new double[plain.columnCount()];
    Arrays.setAll(ray, column -> parts[2 * column + 1] - parts[2 * column]);
    AnswerCheck check = new AnswerCheck(plain, Stopped.NEVER);
    if (check.flawInDirection(ray) == null) {
      return ray;
    }
    // The objective bends along any step of a squared column, be it only a rounding error.
    double[] clean = withoutNoise(ray, Vectors.largestMagnitude(ray));
    return check.flawInDirection(clean) == null ? clean : null;
  }

  /** Returns a direction without the steps that are probably rounding beside a largest one. */
  static double[] withoutNoise(double[] ray, double largest) {
    return Arrays.stream(ray).map(step -> Math.abs(step) > NOISE * largest ? step : 0).toArray();
  }

  /** Whether it is proven that no direction is left once some missing bounds have any values. */
  boolean isClosedBy(List<Integer> bounds) {
    ProgramCopy closed = new ProgramCopy(directions);
    bounds.forEach(bound -> closed.uppers[2 * Members.line(bound) + Members.part(bound)] = 0);
    return solves.linear(closed.build(), basis, CheckedSolves.UNLIMITED).outcome()
        == Outcome.INFEASIBLE;
  }

  private static double homogeneous(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }
}
