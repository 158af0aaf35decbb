package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_LOWER;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Outcome;

/**
 * Removes a column whose value is known, moving its terms into the bounds of its rows and the
 * offset. It comes back non-basic.
 *
 * @param status where it is held, unless its bounds are equal and its reduced cost decides
 */
record FixedColumn(
    int column,
    double value,
    double cost,
    SparseRow entries,
    BasisStatus status,
    boolean equalBounds)
    implements Undo {

  /** Removes the column if its bounds are equal. */
  static void apply(WorkingProgram problem, int column) {
    if (problem.lower[column] == problem.upper[column]) {
      fix(problem, column, AT_LOWER);
    }
  }

  /** Holds a column at a bound. If that is infinite, the objective has no minimum. */
  static void fix(WorkingProgram problem, int column, BasisStatus status) {
    Bounds bounds = problem.columnBounds(column);
    double value = bounds.at(status);
    if (Double.isInfinite(value)) {
      throw new Stopped(Outcome.INFEASIBLE_OR_UNBOUNDED);
    }
    double cost = problem.cost[column];
    SparseRow entries = problem.columns.copy(column);
    problem.push(new FixedColumn(column, value, cost, entries, status, bounds.isPoint()));
    problem.removeColumn(column);
    if (value != 0) {
      problem.addToOffset(cost * value);
      for (int position = 0; position < entries.columns.length; position++) {
        problem.shiftRow(entries.columns[position], entries.values[position] * value);
      }
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    double reducedCost = cost + solution.slope(column) - entries.activity(solution.duals);
    solution.values[column] = value;
    solution.reducedCosts[column] = reducedCost;
    solution.columnStatus[column] = equalBounds ? Bounds.side(-reducedCost) : status;
  }
}
