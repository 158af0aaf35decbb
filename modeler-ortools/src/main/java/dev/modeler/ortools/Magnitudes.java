package dev.modeler.ortools;

import dev.modeler.spi.LinearProgram;

/**
 * The numbers that the native solvers take at face value. They read huge ones as infinite and tiny
 * ones as zero, and so would solve another program. The check finds that out from the duals of a
 * continuous program, but nothing shows that a better integer point was missed.
 */
final class Magnitudes {
  /** Bounds and costs from here on count as infinite. */
  static final double INFINITE = 1e20;

  private static final double HUGE_ENTRY = 1e15;
  private static final double ZERO = 1e-9;

  /** Beyond this ratio of two entries in a row, both searches miss optima of small programs. */
  private static final double WIDEST_ROW = 1e7;

  /** A term that stays below this is within the tolerance of every row. */
  private static final double NEGLIGIBLE_TERM = 1e-7;

  private Magnitudes() {}

  /**
   * Opens a lower bound that stands in for infinity. That relaxes the program, so a point that
   * passes the check on the original is as good as the solver says.
   */
  static double lower(double bound) {
    return bound <= -INFINITE ? Double.NEGATIVE_INFINITY : bound;
  }

  /** As {@link #lower}, for an upper bound. */
  static double upper(double bound) {
    return -lower(-bound);
  }

  /** Whether a solver can be trusted with the numbers of a program. */
  static boolean areOrdinary(LinearProgram program) {
    double[] largest = new double[program.rowCount()];
    for (int entry = 0; entry < program.entryCount(); entry++) {
      int row = program.entryRow(entry);
      largest[row] = Math.max(largest[row], Math.abs(program.entryValue(entry)));
    }
    for (int row = 0; row < largest.length; row++) {
      if (largest[row] >= HUGE_ENTRY || isBeyond(program.rowLower(row), program.rowUpper(row))) {
        return false;
      }
    }
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      double reach = program.hasIntegers() ? Math.max(-lower, upper) : 0;
      double cost = program.cost(column);
      if (isBeyond(lower, upper) || Math.abs(cost) >= INFINITE || isLost(cost, ZERO, reach)) {
        return false;
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double least = largest[program.entryRow(entry)] / WIDEST_ROW;
        if (isLost(program.entryValue(entry), least, reach)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isBeyond(double lower, double upper) {
    return lower >= INFINITE || upper <= -INFINITE;
  }

  private static boolean isLost(double coefficient, double least, double reach) {
    double size = Math.abs(coefficient);
    return size > 0 && size < least && size * reach > NEGLIGIBLE_TERM;
  }
}
