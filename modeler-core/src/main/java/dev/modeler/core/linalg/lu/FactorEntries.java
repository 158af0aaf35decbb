package dev.modeler.core.linalg.lu;

import java.util.Arrays;

/** The off-diagonal entries of a factor, as they are found. */
final class FactorEntries {
  int count;
  int[] rows;
  int[] columns;
  double[] values;

  FactorEntries(int capacity) {
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[capacity];
  }

  void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count + 8);
      columns = Arrays.copyOf(columns, rows.length);
      values = Arrays.copyOf(values, rows.length);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }
}
