package dev.modeler.core.engine;

import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;

/**
 * Removes what rounding leaves on the wrong side of a bound or of zero, in place. The check comes
 * afterwards, so it judges exactly the numbers that the user gets. NaN is left for it to find.
 */
final class SolutionCleanup {
  private SolutionCleanup() {}

  static double[] values(LinearProgram program, double[] values) {
    for (int column = 0; column < values.length; column++) {
      double value = values[column];
      if (value < program.columnLower(column)) {
        value = program.columnLower(column);
      } else if (value > program.columnUpper(column)) {
        value = program.columnUpper(column);
      }
      if (program.isInteger(column)
          && Math.abs(value - Math.rint(value)) <= AnswerCheck.INTEGRALITY) {
        value = Math.rint(value);
      }
      values[column] = value + 0.0;
    }
    return values;
  }

  static double[] duals(LinearProgram program, double[] duals) {
    return multipliers(program, duals, program.sense() == Sense.MINIMIZE ? 1 : -1);
  }

  static double[] farkasRay(LinearProgram program, double[] ray) {
    return multipliers(program, ray, 1);
  }

  static double[] direction(LinearProgram program, double[] ray) {
    for (int column = 0; column < ray.length; column++) {
      if ((ray[column] > 0 && Double.isFinite(program.columnUpper(column)))
          || (ray[column] < 0 && Double.isFinite(program.columnLower(column)))) {
        ray[column] = 0;
      }
    }
    return ray;
  }

  private static double[] multipliers(LinearProgram program, double[] multipliers, double sign) {
    for (int row = 0; row < multipliers.length; row++) {
      double multiplier = sign * multipliers[row];
      if ((multiplier > 0 && Double.isInfinite(program.rowLower(row)))
          || (multiplier < 0 && Double.isInfinite(program.rowUpper(row)))) {
        multipliers[row] = 0;
      }
    }
    return multipliers;
  }
}
