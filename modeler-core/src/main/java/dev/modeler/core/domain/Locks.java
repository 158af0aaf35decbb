package dev.modeler.core.domain;

import dev.modeler.core.linalg.sparse.SparseRow;

/** For each column, the number of rows that a move down or up could break (Achterberg, 2007). */
public final class Locks {
  private final int[] counts;

  /** Starts without rows. */
  public Locks(int columns) {
    counts = new int[2 * columns];
  }

  /** Counts the rows of a program. */
  public Locks(IntegerProgram program) {
    this(program.columnCount());
    for (SparseRow row : program.rows) {
      for (int entry = 0; entry < row.columns.length; entry++) {
        count(row.columns[entry], row.values[entry], row.lower, row.upper, 1);
      }
    }
  }

  /** Counts only the sides of rows that some point of a domain breaks. */
  public Locks(IntegerProgram program, Domain domain) {
    this(program.columnCount());
    for (SparseRow row : program.rows) {
      double lower = holds(row, -1, domain) ? Double.NEGATIVE_INFINITY : row.lower;
      double upper = holds(row, 1, domain) ? Double.POSITIVE_INFINITY : row.upper;
      for (int entry = 0; entry < row.columns.length; entry++) {
        count(row.columns[entry], row.values[entry], lower, upper, 1);
      }
    }
  }

  /**
   * Whether the upper (sign 1) or lower (−1) side surely holds. Sums beyond 2⁵³ lose their units.
   */
  private static boolean holds(SparseRow row, int sign, Domain domain) {
    double most = 0;
    double size = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      double value = sign * row.values[entry];
      double term = value * (value > 0 ? domain.uppers : domain.lowers)[row.columns[entry]];
      most += term;
      size += Math.abs(term);
    }
    return size < 0x1p53 && most <= (sign > 0 ? row.upper : -row.lower);
  }

  /** Adds (sign 1) or removes (sign −1) the entry of a row with these bounds. */
  public void count(int column, double value, double rowLower, double rowUpper, int sign) {
    int side = Domain.sideOf(column, value);
    counts[side] += rowLower > Double.NEGATIVE_INFINITY ? sign : 0;
    counts[side ^ 1] += rowUpper < Double.POSITIVE_INFINITY ? sign : 0;
  }

  /** Returns the locks against a move of a column down, or up. */
  public int against(int column, boolean down) {
    return counts[2 * column + (down ? 0 : 1)];
  }
}
