package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.BasisStatus;

/**
 * Fixes all columns of a row that can only be met with each of them at a bound (Andersen and
 * Andersen, 1995).
 *
 * <p>The columns may come back with reduced costs of the wrong sign. The undo gives the row the
 * smallest dual that puts them all right, and the column that needed the most becomes basic.
 *
 * @param direction 1 if the activity must be as large as it can be, −1 if as small
 */
record ForcingRow(int row, SparseRow entries, int direction) implements Undo {

  /** A forcing row is left empty, for {@link RedundantRow} to check. */
  static void apply(WorkingProgram problem, int row) {
    double lower = problem.rowLower[row];
    double upper = problem.rowUpper[row];
    int direction;
    if (problem.activities.least(row) >= upper - problem.tolerances.noise(row, upper)) {
      direction = -1;
    } else if (problem.activities.most(row) <= lower + problem.tolerances.noise(row, lower)) {
      direction = 1;
    } else {
      return;
    }
    SparseRow entries = problem.rows.copy(row);
    double blur = problem.tolerances.blur(row, direction > 0 ? lower : upper);
    for (int position = 0; position < entries.columns.length; position++) {
      double value = entries.values[position];
      double bound = problem.bound(entries.columns[position], direction * value);
      if (!ImpliedBounds.outweighs(value, bound, blur)) {
        return;
      }
    }
    problem.push(new ForcingRow(row, entries, direction));
    for (int position = 0; position < entries.columns.length; position++) {
      BasisStatus side = Bounds.side(direction * entries.values[position]);
      FixedColumn.fix(problem, entries.columns[position], side);
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    double dual = 0;
    int entering = -1;
    for (int position = 0; position < entries.columns.length; position++) {
      double needed = solution.reducedCosts[entries.columns[position]] / entries.values[position];
      if (direction * needed > direction * dual) {
        dual = needed;
        entering = entries.columns[position];
      }
    }
    for (int position = 0; position < entries.columns.length; position++) {
      int column = entries.columns[position];
      solution.reducedCosts[column] -= dual * entries.values[position];
      solution.columnStatus[column] = Bounds.side(direction * entries.values[position]);
    }
    if (entering >= 0) {
      solution.duals[row] = dual;
      solution.rowStatus[row] = Bounds.side(-direction);
      solution.makeBasic(entering);
    }
  }
}
