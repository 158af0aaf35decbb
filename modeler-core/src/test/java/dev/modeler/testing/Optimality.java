package dev.modeler.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.stream.IntStream;

/**
 * The textbook conditions for an optimum, sharing no code with the product's own check. The
 * tolerances suit programs in ordinary units.
 */
public final class Optimality {
  private Optimality() {}

  /** Returns c·x plus the constant. */
  public static double objective(LinearProgram program, double[] values) {
    return program.offset()
        + IntStream.range(0, values.length).mapToDouble(j -> program.cost(j) * values[j]).sum();
  }

  /** Asserts that a result is OPTIMAL and that its values and duals prove it. */
  public static void assertOptimal(LinearProgram program, Result result) {
    assertEquals(Outcome.OPTIMAL, result.outcome());
    assertOptimal(program, result.values().orElseThrow(), result.duals().orElseThrow());
  }

  /** Asserts primal feasibility, dual feasibility, and equal objectives to 1e-8 relative. */
  public static void assertOptimal(LinearProgram program, double[] values, double[] duals) {
    assertFeasible(program, values);
    assertEquals(program.rowCount(), duals.length, "the number of duals");
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] activities = activities(program, values)[0];
    double dualObjective = program.offset();
    for (int row = 0; row < duals.length; row++) {
      double bound = sign * duals[row] > 0 ? program.rowLower(row) : program.rowUpper(row);
      dualObjective += worth(duals[row], 0, bound, activities[row], "row", row);
    }
    for (int column = 0; column < values.length; column++) {
      double reduced = program.cost(column);
      double size = Math.abs(reduced);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double term = program.entryValue(entry) * duals[program.entryRow(entry)];
        reduced -= term;
        size += Math.abs(term);
      }
      double bound = sign * reduced > 0 ? program.columnLower(column) : program.columnUpper(column);
      dualObjective += worth(reduced, size, bound, values[column], "column", column);
    }
    double objective = objective(program, values);
    assertEquals(
        objective, dualObjective, 1e-8 * Math.max(1, Math.abs(objective)), "the dual objective");
  }

  /** Asserts that each bound and row holds to 1e-7, plus 1e-9 of the size of its terms. */
  public static void assertFeasible(LinearProgram program, double[] values) {
    assertEquals(program.columnCount(), values.length, "the number of values");
    for (int column = 0; column < values.length; column++) {
      double value = values[column];
      double excess =
          Math.max(program.columnLower(column) - value, value - program.columnUpper(column));
      assertSmall(excess, Math.abs(value), "the violation of", "column", column);
    }
    double[][] rows = activities(program, values);
    for (int row = 0; row < program.rowCount(); row++) {
      double value = rows[0][row];
      double excess = Math.max(program.rowLower(row) - value, value - program.rowUpper(row));
      assertSmall(excess, rows[1][row], "the violation of", "row", row);
    }
  }

  /** Returns each row's activity, and the total magnitude of its terms. */
  private static double[][] activities(LinearProgram program, double[] values) {
    double[][] rows = new double[2][program.rowCount()];
    for (int column = 0; column < values.length; column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double term = program.entryValue(entry) * values[column];
        rows[0][program.entryRow(entry)] += term;
        rows[1][program.entryRow(entry)] += Math.abs(term);
      }
    }
    return rows;
  }

  /** A multiplier's share of the dual objective. Without its bound, it must be about zero. */
  private static double worth(
      double multiplier, double size, double bound, double value, String kind, int index) {
    if (Double.isFinite(bound)) {
      return multiplier * bound;
    }
    assertSmall(Math.abs(multiplier), size, "the wrong-signed multiplier of", kind, index);
    return multiplier * value;
  }

  private static void assertSmall(double error, double size, String what, String kind, int index) {
    if (!(error <= 1e-7 + 1e-9 * size)) {
      throw new AssertionError("%s %s %d is %s".formatted(what, kind, index, error));
    }
  }
}
