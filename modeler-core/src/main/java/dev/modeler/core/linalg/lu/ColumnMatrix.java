package dev.modeler.core.linalg.lu;

/** A matrix [A I] by columns: the last {@link #rows} columns are the logical ones. Read only. */
public final class ColumnMatrix {
  /** The number of rows. */
  public final int rows;

  /** The number of columns of A, which is also the index of the first logical column. */
  public final int structurals;

  /** Column j has the entries from starts[j] up to starts[j + 1]. */
  public final int[] starts;

  /** The row of each entry. */
  public final int[] indices;

  /** The value of each entry. */
  public final double[] values;

  /** Takes over arrays that hold the logical columns too. */
  public ColumnMatrix(int rows, int[] starts, int[] indices, double[] values) {
    this.rows = rows;
    this.structurals = starts.length - 1 - rows;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /** Returns the number of columns, logical ones included. */
  public int columns() {
    return starts.length - 1;
  }

  /** Returns the number of entries in a column. */
  public int length(int column) {
    return starts[column + 1] - starts[column];
  }

  /** Returns the product of a column and a dense vector. */
  public double dot(int column, double[] vector) {
    double sum = 0;
    for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
      sum += values[entry] * vector[indices[entry]];
    }
    return sum;
  }

  /** Adds a multiple of a column to a dense vector. */
  public void addTo(double[] vector, int column, double multiple) {
    for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
      vector[indices[entry]] += multiple * values[entry];
    }
  }
}
