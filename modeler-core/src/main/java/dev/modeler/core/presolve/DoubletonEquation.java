package dev.modeler.core.presolve;

import dev.modeler.spi.BasisStatus;

/**
 * Removes an equation with two entries by {@link Substitution}, after handing the bounds of the
 * column that goes to the one that stays. If that one ends up at such a bound, it is really the
 * other that is held, and the two swap places in the basis.
 */
record DoubletonEquation(
    int row, int kept, double keptValue, int gone, double goneValue, BoundIntersection intersection)
    implements Undo {

  /** Removes an equation with two entries, if either makes a stable pivot. */
  static void apply(WorkingProgram problem, int row) {
    MatrixLines rows = problem.rows;
    if (rows.length(row) != 2 || !problem.isEquation(row)) {
      return;
    }
    int first = rows.start(row);
    int second = first + 1;
    // Merging the shorter column into the longer moves each entry a logarithmic number of times.
    int longer =
        problem.columns.length(rows.index(first)) - problem.columns.length(rows.index(second));
    boolean firstGoes =
        longer == 0 ? Math.abs(rows.value(first)) >= Math.abs(rows.value(second)) : longer < 0;
    int preferred = firstGoes ? first : second;
    int other = firstGoes ? second : first;
    if (!eliminate(problem, row, preferred, other)) {
      eliminate(problem, row, other, preferred);
    }
  }

  private static boolean eliminate(WorkingProgram problem, int row, int goneEntry, int keptEntry) {
    int gone = problem.rows.index(goneEntry);
    double goneValue = problem.rows.value(goneEntry);
    if (!Substitution.isStable(problem, row, gone, goneValue)) {
      return false;
    }
    int kept = problem.rows.index(keptEntry);
    double keptValue = problem.rows.value(keptEntry);
    Bounds implied =
        problem.rowBounds(row).plus(problem.columnBounds(gone).times(-goneValue)).over(keptValue);
    BoundIntersection intersection =
        BoundIntersection.ofColumn(problem, kept, implied, row, keptValue);
    if (intersection == null) {
      return false;
    }
    if (intersection.moved()) {
      problem.tightenColumn(kept, intersection.bounds());
      problem.push(new DoubletonEquation(row, kept, keptValue, gone, goneValue, intersection));
    }
    Substitution.apply(problem, row, gone, goneValue);
    return true;
  }

  @Override
  public void undo(PostsolveSolution solution) {
    BasisStatus status = solution.columnStatus[kept];
    if (intersection.holds(status)) {
      double change = solution.reducedCosts[kept] / keptValue;
      solution.holdEquation(row, solution.duals[row] + change);
      solution.reducedCosts[gone] = -change * goneValue;
      solution.columnStatus[gone] = Bounds.scaled(status, -keptValue / goneValue);
      solution.makeBasic(kept);
    }
  }
}
