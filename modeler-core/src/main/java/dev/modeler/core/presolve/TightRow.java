package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_ZERO;
import static dev.modeler.spi.BasisStatus.BASIC;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.BasisStatus;

/**
 * Makes an equation of an inequality that is all that stops a column from improving the objective.
 *
 * <p>The column's dual constraint then implies the sign of the row's dual, so the equation's dual
 * is right for the inequality. That needs the column to have no bound in its direction, so a bound
 * that the row implies is dropped, unless the program has integers and so no duals.
 *
 * @param side the bound that the row is held at
 * @param rest the status of the column, under its old bounds, if it comes back non-basic and free
 */
record TightRow(int row, BasisStatus side, int column, BasisStatus rest) implements Undo {

  /** Looks at the only entry that blocks a column in a direction that does not raise the cost. */
  static void apply(WorkingProgram problem, int column, int entry, int direction) {
    int row = problem.columns.index(entry);
    double value = problem.columns.value(entry);
    if (problem.isEquation(row) || !canLoseBound(problem, row, column, value, direction)) {
      return;
    }
    // Without a cost the row need not be tight, so make it so only for the sake of a substitution.
    if (problem.cost[column] == 0
        && problem.rows.length(row) > 2
        && !ImpliedBounds.isImplied(problem, column, -direction)) {
      return;
    }
    // With integers, an equation that is not substituted would only shield a big-M from the rules.
    if (problem.mixed && !Substitution.isStable(problem, row, column, value)) {
      return;
    }
    BasisStatus rest = problem.columnBounds(column).rest();
    if (!problem.mixed) {
      problem.setColumnBounds(
          column,
          direction > 0
              ? new Bounds(problem.lower[column], POSITIVE_INFINITY)
              : new Bounds(NEGATIVE_INFINITY, problem.upper[column]));
    }
    BasisStatus side = Bounds.side(direction * value);
    double bound = problem.rowBounds(row).at(side);
    problem.setRowBounds(row, bound, bound);
    problem.push(new TightRow(row, side, column, rest));
  }

  private static boolean canLoseBound(
      WorkingProgram problem, int row, int column, double value, int direction) {
    double bound = problem.bound(column, direction);
    if (Double.isInfinite(bound)) {
      return true;
    }
    // A column left free may end up non-basic at zero, which must then be a vertex of the original.
    // A singleton does not, because it is substituted next.
    boolean keepsVertices =
        bound == 0
            || Double.isFinite(problem.bound(column, -direction))
            || problem.columns.length(column) == 1;
    return keepsVertices && ImpliedBounds.margin(problem, row, column, value, direction) >= 0;
  }

  @Override
  public void undo(PostsolveSolution solution) {
    if (solution.rowStatus[row] != BASIC) {
      solution.rowStatus[row] = side;
    }
    if (solution.columnStatus[column] == AT_ZERO) {
      solution.columnStatus[column] = rest;
    }
  }
}
