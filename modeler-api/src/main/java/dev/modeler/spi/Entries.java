package dev.modeler.spi;

import java.util.Arrays;

/** Matrix entries in the order of arrival, and their counting sort into columns. */
final class Entries {
  private int count;
  private int[] rows;
  private int[] columns;
  private double[] values;
  private boolean inColumnOrder = true;

  /** For each column, at one past its index, the number of its entries. */
  private int[] lengths;

  /** Whether positions have risen strictly by rows, or by columns. Either rules out a repeat. */
  private boolean risesByRow = true;

  private boolean risesByColumn = true;
  private int lastRow = -1;
  private int lastColumn = -1;

  Entries(int capacity, int columnCapacity) {
    lengths = new int[capacity == 0 ? 0 : columnCapacity + 1];
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[capacity];
  }

  static int grown(int capacity) {
    return capacity + (capacity >> 1) + 4;
  }

  static double[] trim(double[] array, int length) {
    return array.length == length ? array : Arrays.copyOf(array, length);
  }

  void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, grown(count));
      columns = Arrays.copyOf(columns, rows.length);
      values = Arrays.copyOf(values, rows.length);
    }
    if (column + 1 >= lengths.length) {
      lengths = Arrays.copyOf(lengths, grown(column));
    }
    lengths[column + 1]++;
    if (column <= lastColumn) {
      inColumnOrder &= column == lastColumn;
      risesByColumn &= column == lastColumn && row > lastRow;
      risesByRow &= row > lastRow;
    } else {
      risesByRow &= row >= lastRow;
    }
    lastRow = row;
    lastColumn = column;
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /**
   * Puts {@link #rows()} and {@link #values()} in column order, and returns the columns' starts.
   */
  int[] compress(int rowCount, int columnCount) {
    int[] starts =
        lengths.length == columnCount + 1 ? lengths : Arrays.copyOf(lengths, columnCount + 1);
    for (int column = 0; column < columnCount; column++) {
      starts[column + 1] += starts[column];
    }
    if (inColumnOrder) {
      rows = rows.length == count ? rows : Arrays.copyOf(rows, count);
      values = trim(values, count);
    } else {
      sort(starts.clone());
    }
    if (!risesByRow && !risesByColumn) {
      rejectRepeats(starts, rowCount);
    }
    return starts;
  }

  boolean isEmpty() {
    return count == 0;
  }

  int[] rows() {
    return rows;
  }

  double[] values() {
    return values;
  }

  private void sort(int[] next) {
    int[] sortedRows = new int[count];
    double[] sortedValues = new double[count];
    for (int entry = 0; entry < count; entry++) {
      int place = next[columns[entry]]++;
      sortedRows[place] = rows[entry];
      sortedValues[place] = values[entry];
    }
    rows = sortedRows;
    values = sortedValues;
  }

  private void rejectRepeats(int[] starts, int rowCount) {
    int[] endOfLastEntry = new int[rowCount];
    for (int column = 0; column + 1 < starts.length; column++) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        int row = rows[entry];
        if (endOfLastEntry[row] > starts[column]) {
          throw new IllegalArgumentException(
              "The entry (" + row + ", " + column + ") is repeated.");
        }
        endOfLastEntry[row] = entry + 1;
      }
    }
  }
}
