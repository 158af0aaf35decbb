package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/** A copy of a row or column as it was when a rule used it. */
final class Slice {
  private final int[] indices;
  private final double[] values;

  Slice(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }

  int length() {
    return indices.length;
  }

  int index(int position) {
    return indices[position];
  }

  double value(int position) {
    return values[position];
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int position = 0; position < indices.length; position++) {
      sum += values[position] * dense[indices[position]];
    }
    return sum;
  }

  SparseRow between(double lower, double upper) {
    return new SparseRow(indices, values, lower, upper);
  }
}
