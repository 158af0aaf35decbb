package dev.modeler.core.mip.cuts;

/** The columns' kinds and global bounds. The search tightens the bounds in place. */
final class GlobalBounds {
  final boolean[] integer;
  final double[] lowers;
  final double[] uppers;

  GlobalBounds(boolean[] integer, double[] lowers, double[] uppers) {
    this.integer = integer;
    this.lowers = lowers;
    this.uppers = uppers;
  }

  int size() {
    return integer.length;
  }

  boolean isBinary(int column) {
    return integer[column] && lowers[column] == 0 && uppers[column] == 1;
  }

  boolean isFixed(int column) {
    return lowers[column] == uppers[column];
  }

  /** Returns the least value of a term whose coefficient is not zero. */
  double least(int column, double coefficient) {
    return coefficient * (coefficient > 0 ? lowers[column] : uppers[column]);
  }

  /** Returns the greatest value of a term whose coefficient is not zero. */
  double greatest(int column, double coefficient) {
    return -least(column, -coefficient);
  }
}
