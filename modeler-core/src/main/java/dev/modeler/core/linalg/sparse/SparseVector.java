package dev.modeler.core.linalg.sparse;

import java.util.Arrays;

/** A dense array of values with the list of its non-zeros. Every value not listed is zero. */
public final class SparseVector {
  /** The values by index. One spare cell at the end takes the writes that a solve discards. */
  public final double[] values;

  /** The first {@link #count} are the indices in use, each once. */
  public final int[] indices;

  /** The number of indices in use. */
  public int count;

  /** Creates a zero vector. */
  public SparseVector(int size) {
    values = new double[size + 1];
    indices = new int[size + 1];
  }

  /** Makes this the zero vector. */
  public void clear() {
    if (count > values.length >> 3) {
      Arrays.fill(values, 0);
    } else {
      for (int place = 0; place < count; place++) {
        values[indices[place]] = 0;
      }
    }
    count = 0;
  }

  /** Sets a value that is not yet in use. */
  public void append(int index, double value) {
    values[index] = value;
    indices[count++] = index;
  }

  /** Returns the largest absolute value. */
  public double largestMagnitude() {
    double largest = 0;
    for (int place = 0; place < count; place++) {
      largest = Math.max(largest, Math.abs(values[indices[place]]));
    }
    return largest;
  }

  /** Returns the sum of the squares. */
  public double squaredNorm() {
    double sum = 0;
    for (int place = 0; place < count; place++) {
      double value = values[indices[place]];
      sum += value * value;
    }
    return sum;
  }
}
