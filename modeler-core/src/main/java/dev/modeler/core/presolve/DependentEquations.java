package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IndexQueue;
import java.util.Arrays;

/**
 * Removes equations that are combinations of others (Andersen, 1995), such as the last flow balance
 * of a network. They come back basic with a dual of zero.
 *
 * <p>Gaussian elimination runs on a copy of the equations, shortest columns first, and a row that
 * cancels to nothing is dependent. It stops at a limit on its work, keeping what it has found.
 */
final class DependentEquations {
  // Networks need less, and a dense elimination would cost more than it saves.
  private static final int WORK_PER_ENTRY = 10;

  /** With integers and this many columns to a row, a dependent row costs less than the search. */
  private static final int WIDE = 50;

  private static final int LONGEST_COLUMN = 16;
  private static final double PIVOT_THRESHOLD = 0.1;

  private final WorkingProgram problem;
  private final EditableMatrix matrix;
  private final double[] rightHandSides;
  private final IndexQueue changedColumns;
  private final long workLimit;

  private DependentEquations(WorkingProgram problem, int[] rowLengths, int[] columnLengths) {
    this.problem = problem;
    matrix = new EditableMatrix(rowLengths, columnLengths, problem.meter);
    rightHandSides = problem.rowLower.clone();
    changedColumns = new IndexQueue(columnLengths.length);
    MatrixLines rows = problem.rows;
    long entries = 0;
    for (int row = 0; row < rowLengths.length; row++) {
      entries += rowLengths[row];
      problem.meter.spend(rowLengths[row]);
      for (int entry = rows.start(row); entry < rows.start(row) + rowLengths[row]; entry++) {
        matrix.append(row, rows.index(entry), rows.value(entry));
      }
    }
    workLimit = problem.meter.work() + WORK_PER_ENTRY * entries;
  }

  static void sweep(WorkingProgram problem) {
    if (problem.mixed && problem.columnsLeft() >= WIDE * (long) problem.rowsLeft()) {
      return;
    }
    MatrixLines rows = problem.rows;
    int[] rowLengths = new int[rows.count()];
    int[] columnLengths = new int[problem.columns.count()];
    for (int row = 0; row < rows.count(); row++) {
      if (problem.isEquation(row)) {
        rowLengths[row] = rows.length(row);
        problem.meter.spend(rowLengths[row]);
        for (int entry = rows.start(row); entry < rows.end(row); entry++) {
          columnLengths[rows.index(entry)]++;
        }
      }
    }
    if (peel(problem, rowLengths, columnLengths)) {
      new DependentEquations(problem, rowLengths, columnLengths).eliminate();
    }
  }

  /**
   * Sets aside, again and again, each equation that has a column to itself and so is in no
   * dependency. Tells whether any is left.
   */
  private static boolean peel(WorkingProgram problem, int[] rowLengths, int[] columnLengths) {
    MatrixLines rows = problem.rows;
    MatrixLines columns = problem.columns;
    IndexQueue lonely = new IndexQueue(columnLengths.length);
    for (int column = 0; column < columnLengths.length; column++) {
      if (columnLengths[column] == 1) {
        lonely.add(column);
      }
    }
    while (!lonely.isEmpty()) {
      int column = lonely.remove();
      for (int down = columns.start(column); columnLengths[column] == 1; down++) {
        int row = columns.index(down);
        problem.meter.spend(rowLengths[row]);
        for (int across = rows.start(row); rowLengths[row] > 0; across++, rowLengths[row]--) {
          if (--columnLengths[rows.index(across)] == 1) {
            lonely.add(rows.index(across));
          }
        }
      }
    }
    return Arrays.stream(rowLengths).anyMatch(length -> length > 0);
  }

  private void eliminate() {
    MatrixLines columns = matrix.columns;
    for (int longest = 2; longest <= LONGEST_COLUMN; longest += longest / 2) {
      for (int column = 0; column < columns.count(); column++) {
        if (columns.length(column) > 0) {
          changedColumns.add(column);
        }
      }
      while (!changedColumns.isEmpty()) {
        if (problem.meter.work() > workLimit) {
          return;
        }
        int column = changedColumns.remove();
        if (columns.length(column) > 0 && columns.length(column) <= longest) {
          eliminate(column);
        }
      }
    }
  }

  private void eliminate(int column) {
    double least = PIVOT_THRESHOLD * matrix.columns.largest(column);
    SparseRow down = matrix.columns.copy(column);
    int best = -1;
    for (int position = 0; position < down.columns.length; position++) {
      if (Math.abs(down.values[position]) >= least
          && (best < 0
              || matrix.rows.length(down.columns[position])
                  < matrix.rows.length(down.columns[best]))) {
        best = position;
      }
    }
    int pivotRow = down.columns[best];
    matrix.clearColumn(column);
    SparseRow across = matrix.rows.copy(pivotRow);
    matrix.clearRow(pivotRow);
    for (int position = 0; position < across.columns.length; position++) {
      changedColumns.add(across.columns[position]);
    }
    for (int position = 0; position < down.columns.length; position++) {
      if (position != best) {
        subtract(
            down.columns[position], down.values[position] / down.values[best], pivotRow, across);
      }
    }
  }

  private void subtract(int row, double multiple, int pivotRow, SparseRow across) {
    for (int position = 0; position < across.columns.length; position++) {
      int column = across.columns[position];
      int entry = matrix.find(row, column);
      double value = EditableMatrix.sum(matrix.valueAt(entry), -multiple * across.values[position]);
      matrix.setAt(entry, row, column, value);
    }
    rightHandSides[row] =
        EditableMatrix.sum(rightHandSides[row], -multiple * rightHandSides[pivotRow]);
    // An equation that contradicts the others stays, for the simplex method to prove it.
    if (matrix.rows.length(row) == 0
        && Math.abs(rightHandSides[row])
            <= problem.tolerances.violation(row, problem.rowLower[row])) {
      problem.removeRow(row);
    }
  }
}
