package dev.modeler.core.presolve;

import dev.modeler.spi.BasisStatus;

/**
 * Turns a row with one entry into bounds on its column. If the column ends up at such a bound, it
 * is really the row that holds it: the two swap places in the basis, and y = z / a.
 */
record SingletonRow(int row, int column, double value, BoundIntersection intersection)
    implements Undo {

  /** Removes a row if it has one entry. */
  static void apply(WorkingProgram problem, int row) {
    if (problem.rows.length(row) != 1) {
      return;
    }
    int entry = problem.rows.start(row);
    int column = problem.rows.index(entry);
    double value = problem.rows.value(entry);
    Bounds implied = problem.rowBounds(row).over(value);
    BoundIntersection intersection =
        BoundIntersection.ofColumn(problem, column, implied, row, value);
    if (intersection == null) {
      return;
    }
    problem.removeRow(row);
    if (intersection.moved()) {
      problem.tightenColumn(column, intersection.bounds());
      problem.push(new SingletonRow(row, column, value, intersection));
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    BasisStatus status = solution.columnStatus[column];
    if (intersection.holds(status)) {
      solution.duals[row] = solution.reducedCosts[column] / value;
      solution.rowStatus[row] = Bounds.scaled(status, value);
      solution.makeBasic(column);
    }
  }
}
