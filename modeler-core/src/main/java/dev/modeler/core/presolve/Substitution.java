package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * Solves an equation for a column whose bounds do not matter, and puts the result in the column's
 * place in the objective and the other rows: one step of Gaussian elimination. The column comes
 * back basic, and its reduced cost of zero gives the equation's dual.
 */
record Substitution(
    int row,
    int column,
    double pivot,
    double rightHandSide,
    double cost,
    SparseRow rowEntries,
    SparseRow columnEntries)
    implements Undo {

  /** The least size of a pivot, relative to the largest entry of its row. */
  private static final double THRESHOLD = 1e-3;

  /** A row of two entries is only a change of units, in which nothing cancels. */
  private static final double DOUBLETON_THRESHOLD = 1e-5;

  /**
   * Whether the pivot is large enough, the other rows can take the entries it would add, an integer
   * column would come back whole, and the objective is linear in the column.
   */
  static boolean isStable(WorkingProgram problem, int row, int column, double pivot) {
    if (problem.curved.get(column)) {
      return false;
    }
    if (problem.integer[column] && !Integrality.movesInSteps(problem, row, column, pivot)) {
      return false;
    }
    // The row may have lost the large entries whose rounding errors its bounds still carry.
    if (THRESHOLD * Math.abs(pivot) < problem.tolerances.blur(row, 0)) {
      return false;
    }
    MatrixLines columns = problem.columns;
    problem.meter.spend(problem.rows.length(row) + columns.length(column));
    double most = problem.rows.largest(row) / Math.abs(pivot);
    if (most * threshold(problem, row, column) > 1) {
      return false;
    }
    double least = problem.rows.smallest(row) / Math.abs(pivot);
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int other = columns.index(entry);
      double size = Math.abs(columns.value(entry));
      if (other != row && !problem.tolerances.admits(other, size * least, size * most)) {
        return false;
      }
    }
    return true;
  }

  /** Integer columns come back exact, so a small pivot has no error of theirs to magnify. */
  private static double threshold(WorkingProgram problem, int row, int column) {
    MatrixLines rows = problem.rows;
    boolean exact = problem.mixed;
    for (int entry = rows.start(row); exact && entry < rows.end(row); entry++) {
      exact = rows.index(entry) == column || problem.integer[rows.index(entry)];
    }
    return exact || rows.length(row) == 2 ? DOUBLETON_THRESHOLD : THRESHOLD;
  }

  /** Removes an equation and a column of it, ignoring the column's bounds. */
  static void apply(WorkingProgram problem, int row, int column, double pivot) {
    SparseRow rowEntries = problem.rows.copy(row);
    SparseRow columnEntries = problem.columns.copy(column);
    double rightHandSide = problem.rowLower[row];
    double cost = problem.cost[column];
    problem.push(
        new Substitution(row, column, pivot, rightHandSide, cost, rowEntries, columnEntries));
    problem.priceOut(row, cost / pivot);
    problem.removeRow(row);
    problem.removeColumn(column);
    for (int down = 0; down < columnEntries.columns.length; down++) {
      int other = columnEntries.columns[down];
      if (other == row) {
        continue;
      }
      double multiple = columnEntries.values[down] / pivot;
      problem.shiftRow(other, multiple * rightHandSide);
      for (int across = 0; across < rowEntries.columns.length; across++) {
        if (rowEntries.columns[across] != column) {
          problem.addToEntry(
              other, rowEntries.columns[across], -multiple * rowEntries.values[across]);
        }
      }
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    solution.values[column] = (rightHandSide - rowEntries.activity(solution.values)) / pivot;
    solution.holdEquation(row, (cost - columnEntries.activity(solution.duals)) / pivot);
    solution.makeBasic(column);
  }
}
