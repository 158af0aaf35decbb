package dev.modeler.core.presolve;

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
record ForcingRow(int row, Slice entries, int direction) implements Undo {

  /** Tells whether the row was forcing. It is left empty, for {@link RedundantRow} to check. */
  static boolean apply(WorkingProgram problem, int row) {
    double lower = problem.rowLower[row];
    double upper = problem.rowUpper[row];
    int direction;
    if (problem.activities.least(row) >= upper - problem.tolerances.noise(row, upper)) {
      direction = -1;
    } else if (problem.activities.most(row) <= lower + problem.tolerances.noise(row, lower)) {
      direction = 1;
    } else {
      return false;
    }
    Slice entries = problem.rows.copy(row);
    double blur = problem.tolerances.blur(row, direction > 0 ? lower : upper);
    for (int position = 0; position < entries.length(); position++) {
      double value = entries.value(position);
      double bound = problem.bound(entries.index(position), direction * value);
      if (!ImpliedBounds.outweighs(value, bound, blur)) {
        return false;
      }
    }
    problem.push(new ForcingRow(row, entries, direction));
    for (int position = 0; position < entries.length(); position++) {
      BasisStatus side = Bounds.side(direction * entries.value(position));
      FixedColumn.fix(problem, entries.index(position), side);
    }
    return true;
  }

  @Override
  public void undo(PostsolveSolution solution) {
    double dual = 0;
    int entering = -1;
    for (int position = 0; position < entries.length(); position++) {
      double needed = solution.reducedCosts[entries.index(position)] / entries.value(position);
      if (direction * needed > direction * dual) {
        dual = needed;
        entering = entries.index(position);
      }
    }
    for (int position = 0; position < entries.length(); position++) {
      int column = entries.index(position);
      solution.reducedCosts[column] -= dual * entries.value(position);
      solution.columnStatus[column] = Bounds.side(direction * entries.value(position));
    }
    if (entering >= 0) {
      solution.duals[row] = dual;
      solution.rowStatus[row] = Bounds.side(-direction);
      solution.makeBasic(entering);
    }
  }
}
