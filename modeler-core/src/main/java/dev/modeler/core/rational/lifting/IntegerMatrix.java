package dev.modeler.core.rational.lifting;

import java.math.BigInteger;

/** A sparse matrix of whole numbers, stored by columns. Nobody changes its arrays. */
public final class IntegerMatrix {
  final int height;
  final int width;
  final int[] starts;
  final int[] rows;
  final BigInteger[] values;

  /** Takes over the arrays of a compressed sparse column form. */
  public IntegerMatrix(int height, int[] starts, int[] rows, BigInteger[] values) {
    this.height = height;
    this.width = starts.length - 1;
    this.starts = starts;
    this.rows = rows;
    this.values = values;
  }

  /** Adds a multiple of a column to a vector. */
  public void addColumn(int column, BigInteger factor, BigInteger[] sums) {
    for (int entry = starts[column]; entry < starts[column + 1] && factor.signum() != 0; entry++) {
      sums[rows[entry]] = sums[rows[entry]].add(values[entry].multiply(factor));
    }
  }

  /** Returns the product of a column and a vector. */
  public BigInteger dot(int column, BigInteger[] vector) {
    BigInteger sum = BigInteger.ZERO;
    for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
      sum = sum.add(values[entry].multiply(vector[rows[entry]]));
    }
    return sum;
  }
}
