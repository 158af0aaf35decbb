package dev.modeler.core.domain;

/** The columns' kinds and global bounds. The search tightens the bounds in place. */
public final class GlobalBounds {

  /** Whether each column is integer. */
  public final boolean[] integer;

  /** The lower bounds. */
  public final double[] lowers;

  /** The upper bounds. */
  public final double[] uppers;

  /** Shares the arrays. */
  public GlobalBounds(boolean[] integer, double[] lowers, double[] uppers) {
    this.integer = integer;
    this.lowers = lowers;
    this.uppers = uppers;
  }

  /** Returns the number of columns. */
  public int size() {
    return integer.length;
  }

  /** Returns whether a column is an integer between 0 and 1. */
  public boolean isBinary(int column) {
    return integer[column] && lowers[column] == 0 && uppers[column] == 1;
  }

  /** Returns whether a column has one value left. */
  public boolean isFixed(int column) {
    return lowers[column] == uppers[column];
  }

  /** Returns the least value of a term whose coefficient is not zero. */
  public double least(int column, double coefficient) {
    return coefficient * (coefficient > 0 ? lowers[column] : uppers[column]);
  }

  /** Returns the greatest value of a term whose coefficient is not zero. */
  public double greatest(int column, double coefficient) {
    return -least(column, -coefficient);
  }
}
