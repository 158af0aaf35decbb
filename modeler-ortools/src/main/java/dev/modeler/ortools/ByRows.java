package dev.modeler.ortools;

import dev.modeler.spi.LinearProgram;

/** The entries of a program row by row, as SCIP and Glop take them. */
final class ByRows {
  private final int[][] columns;
  private final double[][] values;

  ByRows(LinearProgram program) {
    int[] counts = new int[program.rowCount()];
    for (int entry = 0; entry < program.entryCount(); entry++) {
      counts[program.entryRow(entry)]++;
    }
    columns = new int[counts.length][];
    values = new double[counts.length][];
    for (int row = 0; row < counts.length; row++) {
      columns[row] = new int[counts[row]];
      values[row] = new double[counts[row]];
    }
    for (int column = program.columnCount() - 1; column >= 0; column--) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        int place = --counts[row];
        columns[row][place] = column;
        values[row][place] = program.entryValue(entry);
      }
    }
  }

  int[] columns(int row) {
    return columns[row];
  }

  double[] values(int row) {
    return values[row];
  }
}
