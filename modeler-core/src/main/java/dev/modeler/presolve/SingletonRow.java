package dev.modeler.presolve;

import dev.modeler.spi.BasisStatus;

/**
 * Turns a row with one entry into bounds on its column. If the column ends up at such a bound, it
 * is really the row that holds it: the two swap places in the basis, and y = z / a.
 */
record SingletonRow(int row, int column, double value, Narrowing narrowing) implements Undo {

  /** Removes a row that has one entry. */
  static void apply(Problem problem, int row) {
    int entry = problem.rows.start(row);
    int column = problem.rows.index(entry);
    double value = problem.rows.value(entry);
    Interval implied = problem.rowBounds(row).over(value);
    Narrowing narrowing = Narrowing.ofColumn(problem, column, implied, row, value);
    if (narrowing == null) {
      return;
    }
    problem.removeRow(row);
    if (narrowing.moved()) {
      problem.tightenColumn(column, narrowing.bounds());
      problem.push(new SingletonRow(row, column, value, narrowing));
    }
  }

  @Override
  public void undo(Restoration solution) {
    BasisStatus status = solution.columnStatus[column];
    if (narrowing.holds(status)) {
      solution.duals[row] = solution.reducedCosts[column] / value;
      solution.rowStatus[row] = Interval.scaled(status, value);
      solution.makeBasic(column);
    }
  }
}
