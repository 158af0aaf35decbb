package dev.modeler.core.linalg.sparse;

import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix by columns. Its {@link #transpose} has the rows as its columns. Read only, but for
 * {@link #replaceRows}.
 */
public final class SparseMatrix {
  /** The number of rows. */
  public final int rows;

  /** Column j has the entries from starts[j] up to starts[j + 1]. */
  public final int[] starts;

  /** The row of each entry. */
  public int[] indices;

  /** The value of each entry. */
  public double[] values;

  /** Takes over the arrays. */
  public SparseMatrix(int rows, int[] starts, int[] indices, double[] values) {
    this.rows = rows;

    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /** Returns the matrix A of a program. */
  public static SparseMatrix of(LinearProgram program) {
    return of(program, 0);
  }

  /** Returns [A I]: the matrix of a program, and after it a logical column for each row. */
  public static SparseMatrix withLogicals(LinearProgram program) {
    return of(program, program.rowCount());
  }

  private static SparseMatrix of(LinearProgram program, int logicals) {
    int columns = program.columnCount();
    int entries = program.entryCount();
    int[] starts = new int[columns + logicals + 1];
    int[] indices = new int[entries + logicals];
    double[] values = new double[indices.length];
    for (int column = 0; column < columns; column++) {
      starts[column + 1] = program.columnEnd(column);
    }
    for (int entry = 0; entry < entries; entry++) {
      indices[entry] = program.entryRow(entry);
      values[entry] = program.entryValue(entry);
    }
    for (int row = 0; row < logicals; row++) {
      starts[columns + row + 1] = entries + row + 1;
      indices[entries + row] = row;
      values[entries + row] = 1;
    }
    return new SparseMatrix(program.rowCount(), starts, indices, values);
  }

  /** Returns the transpose, in linear time. Each of its columns has its indices in rising order. */
  public SparseMatrix transpose() {
    SparseMatrix byRows =
        new SparseMatrix(
            columns(), new int[rows + 1], new int[indices.length], new double[indices.length]);
    for (int row : indices) {
      byRows.starts[row]++;
    }
    for (int row = 0; row < rows; row++) {
      byRows.starts[row + 1] += byRows.starts[row];
    }
    for (int column = columns() - 1; column >= 0; column--) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        int place = --byRows.starts[indices[entry]];
        byRows.indices[place] = column;
        byRows.values[place] = values[entry];
      }
    }
    return byRows;
  }

  /**
   * In [A I], empties some rows of A and then fills empty ones, in one pass. The indices and the
   * values move to new arrays.
   *
   * @param targets the row that each added one becomes
   */
  public void replaceRows(int[] emptied, int[] targets, List<SparseRow> added) {
    boolean[] gone = new boolean[rows];
    for (int row : emptied) {
      gone[row] = true;
    }
    // First the number of new entries in each column, and then the place of the next one.
    int[] places = new int[columns()];
    int total = indices.length;
    for (SparseRow row : added) {
      total += row.columns.length;
      for (int column : row.columns) {
        places[column]++;
      }
    }
    int structurals = columns() - rows;
    for (int entry = 0; emptied.length > 0 && entry < starts[structurals]; entry++) {
      total -= gone[indices[entry]] ? 1 : 0;
    }
    int[] newIndices = new int[total];
    double[] newValues = new double[total];
    for (int column = 0, entry = 0, next = 0; column < places.length; column++) {
      for (int end = starts[column + 1]; entry < end; entry++) {
        if (column >= structurals || !gone[indices[entry]]) {
          newIndices[next] = indices[entry];
          newValues[next++] = values[entry];
        }
      }
      starts[column + 1] = next + places[column];
      places[column] = next;
      next = starts[column + 1];
    }
    for (int index = 0; index < targets.length; index++) {
      SparseRow row = added.get(index);
      for (int entry = 0; entry < row.columns.length; entry++) {
        int place = places[row.columns[entry]]++;
        newIndices[place] = targets[index];
        newValues[place] = row.values[entry];
      }
    }
    indices = newIndices;
    values = newValues;
  }

  /** Returns a copy of the indices of a column. */
  public int[] indicesOf(int column) {
    return Arrays.copyOfRange(indices, starts[column], starts[column + 1]);
  }

  /** Returns a copy of the values of a column. */
  public double[] valuesOf(int column) {
    return Arrays.copyOfRange(values, starts[column], starts[column + 1]);
  }

  /** Returns the number of columns. */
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
