package dev.modeler.core.rational.lifting;

import java.util.Arrays;

/** Entries of a matrix of small whole numbers, in the order of arrival. */
final class ResidueTriplets {
  int size;
  int[] rows = new int[8];
  int[] columns = new int[8];
  int[] values = new int[8];

  void add(int row, int column, int value) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }
}
