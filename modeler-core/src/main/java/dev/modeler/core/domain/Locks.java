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
      double least = 0;
      double most = 0;
      double size = 0;
      for (int entry = 0; entry < row.columns.length; entry++) {
        double atLower = row.values[entry] * domain.lowers[row.columns[entry]];
        double atUpper = row.values[entry] * domain.uppers[row.columns[entry]];
        least += Math.min(atLower, atUpper);
        most += Math.max(atLower, atUpper);
        size += Math.min(Math.abs(atLower), Math.abs(atUpper));
      }
      // Beyond 2⁵³ the sums have lost their units.
      double lower = least >= row.lower && size < 0x1p53 ? Double.NEGATIVE_INFINITY : row.lower;
      double upper = most <= row.upper && size < 0x1p53 ? Double.POSITIVE_INFINITY : row.upper;
      for (int entry = 0; entry < row.columns.length; entry++) {
        count(row.columns[entry], row.values[entry], lower, upper, 1);
      }
    }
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
