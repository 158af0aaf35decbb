package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * Removes, by {@link Substitution}, a column whose bounds follow from its rows (Andersen and
 * Andersen, 1995, for singletons; Achterberg et al., 2020, for longer columns). It takes the
 * shortest equation with a stable pivot, and only if the matrix stays about as sparse.
 */
final class ImpliedFreeColumn {
  /** The most entries by which one substitution may grow the matrix. */
  private static final int FILL_LIMIT = 10;

  /** The longest column of each sweep. Short ones go first, as in Markowitz's rule. */
  private static final int[] LENGTHS = {2, 3, 5, Integer.MAX_VALUE};

  private ImpliedFreeColumn() {}

  /** Tries every column. */
  static void sweep(WorkingProgram problem) {
    MatrixLines columns = problem.columns;
    int shortest = 1;
    for (int longest : LENGTHS) {
      problem.meter.spend(columns.count() / 4);
      for (int column = 0; column < columns.count(); column++) {
        int length = columns.length(column);
        if (length >= shortest && length <= longest && !DualFixing.apply(problem, column)) {
          apply(problem, column);
        }
      }
      shortest = longest + 1;
    }
  }

  static void applyToSingleton(WorkingProgram problem, int column) {
    if (problem.columns.length(column) == 1) {
      apply(problem, column);
    }
  }

  /** Tries one column. */
  static void apply(WorkingProgram problem, int column) {
    MatrixLines columns = problem.columns;
    int best = problem.curved.get(column) ? -1 : shortestEquation(problem, column, false);
    if (best < 0
        || !ImpliedBounds.isImplied(problem, column, -1)
        || !ImpliedBounds.isImplied(problem, column, 1)) {
      return;
    }
    if (!Substitution.isStable(problem, columns.index(best), column, columns.value(best))) {
      best = shortestEquation(problem, column, true);
      if (best < 0) {
        return;
      }
    }
    int row = columns.index(best);
    double pivot = columns.value(best);
    if (staysSparse(problem, row, column)) {
      Substitution.apply(problem, row, column, pivot);
    }
  }

  /** The column's entry in its shortest equation, or −1. */
  private static int shortestEquation(WorkingProgram problem, int column, boolean stableOnly) {
    MatrixLines columns = problem.columns;
    int best = -1;
    int bestLength = Integer.MAX_VALUE;
    int trials = 0;
    for (int entry = columns.start(column); entry < columns.end(column) && trials < 8; entry++) {
      int row = columns.index(entry);
      if (!problem.isEquation(row) || problem.rows.length(row) >= bestLength) {
        continue;
      }
      if (stableOnly && !Substitution.isStable(problem, row, column, columns.value(entry))) {
        trials++;
      } else {
        best = entry;
        bestLength = problem.rows.length(row);
      }
    }
    return best;
  }

  private static boolean staysSparse(WorkingProgram problem, int row, int column) {
    int rowLength = problem.rows.length(row);
    int columnLength = problem.columns.length(column);
    int allowed = rowLength + columnLength - 1 + FILL_LIMIT;
    if ((rowLength - 1L) * (columnLength - 1L) <= allowed) {
      return true;
    }
    // Searching reorders lines, so walk copies.
    SparseRow across = problem.rows.copy(row);
    SparseRow down = problem.columns.copy(column);
    for (int first = 0; first < columnLength && allowed >= 0; first++) {
      if (down.columns[first] == row) {
        continue;
      }
      for (int second = 0; second < rowLength && allowed >= 0; second++) {
        if (across.columns[second] != column
            && problem.matrix.find(down.columns[first], across.columns[second]) < 0) {
          allowed--;
        }
      }
    }
    return allowed >= 0;
  }
}
