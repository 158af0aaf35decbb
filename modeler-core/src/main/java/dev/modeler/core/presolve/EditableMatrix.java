package dev.modeler.core.presolve;

import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;

/** An editable matrix that is stored both by rows and by columns. */
final class EditableMatrix {
  /** A sum this much smaller than its terms is rounding error, and counts as zero. */
  private static final double CANCELLATION = 1e-13;

  /** An entry that takes longer to find moves towards the front of its line. */
  static final int SHORT_SEARCH = 16;

  final MatrixLines rows;
  final MatrixLines columns;
  private final WorkMeter meter;
  private int entryCount;

  /** Makes a zero matrix with room for lines of these lengths. */
  EditableMatrix(int[] rowLengths, int[] columnLengths, WorkMeter meter) {
    rows = new MatrixLines(rowLengths);
    meter.spend(rowLengths.length);
    columns = new MatrixLines(columnLengths);
    this.meter = meter;
  }

  static EditableMatrix of(LinearProgram program, WorkMeter meter) {
    int[] rowLengths = new int[program.rowCount()];
    int[] columnLengths = new int[program.columnCount()];
    for (int column = 0; column < columnLengths.length; column++) {
      columnLengths[column] = program.columnEnd(column) - program.columnStart(column);
      meter.spend(columnLengths[column]);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rowLengths[program.entryRow(entry)]++;
      }
    }
    EditableMatrix matrix = new EditableMatrix(rowLengths, columnLengths, meter);
    for (int column = 0; column < columnLengths.length; column++) {
      meter.spend(columnLengths[column]);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        matrix.append(program.entryRow(entry), column, program.entryValue(entry));
      }
    }
    return matrix;
  }

  /** Adds two numbers, giving exactly zero if they cancel to within rounding. */
  static double sum(double first, double second) {
    double sum = first + second;
    return Math.abs(sum) < CANCELLATION * Math.abs(first) ? 0 : sum;
  }

  /** Sets an entry that was zero. */
  void append(int row, int column, double value) {
    rows.append(row, column, value, columns);
    entryCount++;
  }

  int entryCount() {
    return entryCount;
  }

  /**
   * The position of an entry among the rows, or −1. Searches, and may reorder, the shorter line.
   */
  int find(int row, int column) {
    if (rows.length(row) <= columns.length(column)) {
      return search(rows, row, column, columns);
    }
    int entry = search(columns, column, row, rows);
    return entry < 0 ? -1 : columns.twin(entry);
  }

  /** The value at a position that {@link #find} gave. */
  double valueAt(int entry) {
    return entry < 0 ? 0 : rows.value(entry);
  }

  /** Sets the value, zero or not, at a position that {@link #find} gave. */
  void setAt(int entry, int row, int column, double value) {
    if (entry < 0) {
      if (value != 0) {
        append(row, column, value);
      }
    } else if (value == 0) {
      rows.remove(row, entry, columns);
      entryCount--;
    } else {
      rows.setValue(entry, value, columns);
    }
  }

  void clearRow(int row) {
    meter.spend(rows.length(row));
    entryCount -= rows.length(row);
    rows.clear(row, columns);
  }

  void clearColumn(int column) {
    meter.spend(columns.length(column));
    entryCount -= columns.length(column);
    columns.clear(column, rows);
  }

  private int search(MatrixLines lines, int line, int index, MatrixLines crossing) {
    int entry = lines.find(line, index);
    int steps = entry < 0 ? lines.length(line) : entry - lines.start(line);
    meter.spend(steps / 4);
    return entry >= 0 && steps > SHORT_SEARCH ? lines.promote(line, entry, crossing) : entry;
  }
}
