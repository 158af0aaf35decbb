package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.Arrays;

/** A sparse sum of terms that tells a coefficient that has cancelled from one that is small. */
final class LinearSum {
  /** To drop a remainder of this share of its terms is to change the data in the 13th digit. */
  private static final double CANCELLED = 1e-12;

  private double[] values;
  private double[] magnitudes;
  private int[] indices;
  private int size;

  LinearSum(int dimension) {
    values = new double[dimension];
    magnitudes = new double[dimension];
    indices = new int[dimension];
  }

  /** Makes room for the indices below a dimension. */
  void reserve(int dimension) {
    if (dimension > values.length) {
      values = Arrays.copyOf(values, dimension + dimension / 4);
      magnitudes = Arrays.copyOf(magnitudes, values.length);
      indices = Arrays.copyOf(indices, values.length);
    }
  }

  void clear() {
    for (int place = 0; place < size; place++) {
      values[indices[place]] = 0;
      magnitudes[indices[place]] = 0;
    }
    size = 0;
  }

  void add(int index, double value) {
    if (magnitudes[index] == 0) {
      if (value == 0) {
        return;
      }
      indices[size++] = index;
    }
    values[index] += value;
    magnitudes[index] += Math.abs(value);
  }

  void add(SparseRow row, double multiplier) {
    int[] columns = row.columns;
    for (int entry = 0; entry < columns.length; entry++) {
      add(columns[entry], multiplier * row.values[entry]);
    }
  }

  /** Returns the number of indices that have had a term. */
  int size() {
    return size;
  }

  int index(int place) {
    return indices[place];
  }

  /** Returns the sum of the sizes of an index's terms, which limits its rounding error. */
  double magnitude(int index) {
    return magnitudes[index];
  }

  /** Returns the coefficient of an index: zero if its terms cancel. */
  double get(int index) {
    double value = values[index];
    return Math.abs(value) > CANCELLED * magnitudes[index] ? value : 0;
  }
}
