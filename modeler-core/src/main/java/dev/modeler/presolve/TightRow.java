package dev.modeler.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.BasisStatus;

/**
 * Makes an equation of an inequality that is all that stops a column from improving the objective.
 *
 * <p>The column's dual constraint then implies the sign of the row's dual, so the equation's dual
 * is right for the inequality. That needs the column to have no bound in its direction, so a bound
 * that the row implies is dropped.
 *
 * @param side the bound that the row is held at
 */
record TightRow(int row, BasisStatus side) implements Undo {

  /** Looks at the only entry that blocks a column in a direction that does not raise the cost. */
  static void apply(Problem problem, int column, int entry, int direction) {
    int row = problem.columns.index(entry);
    double value = problem.columns.value(entry);
    if (problem.isEquation(row)
        || (Double.isFinite(problem.bound(column, direction))
            && ImpliedBounds.margin(problem, row, column, value, direction) < 0)) {
      return;
    }
    // Without a cost the row need not be tight, so make it so only for the sake of a substitution.
    if (problem.cost[column] == 0
        && problem.rows.length(row) > 2
        && !ImpliedBounds.isImplied(problem, column, -direction)) {
      return;
    }
    problem.setColumnBounds(
        column,
        direction > 0
            ? new Interval(problem.lower[column], POSITIVE_INFINITY)
            : new Interval(NEGATIVE_INFINITY, problem.upper[column]));
    hold(problem, row, Interval.side(direction * value));
  }

  /** Makes an equation of a row whose dual is known to have the sign that goes with this side. */
  static void hold(Problem problem, int row, BasisStatus side) {
    double bound = problem.rowBounds(row).at(side);
    problem.setRowBounds(row, bound, bound);
    problem.push(new TightRow(row, side));
  }

  @Override
  public void undo(Restoration solution) {
    if (solution.rowStatus[row] != BASIC) {
      solution.rowStatus[row] = side;
    }
  }
}
