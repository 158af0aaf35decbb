package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Fixes columns whose reduced cost has a known sign, going by bounds on the duals (Andersen and
 * Andersen, 1995).
 *
 * <p>A column that never reaches its upper bound has z ≥ 0. The rows that do not block it from
 * rising have a·y ≥ 0. So a·y ≤ c holds for the one row that does, or for every row if none does.
 * The same holds downwards. A column whose z cannot be negative within these bounds goes to its
 * lower bound, even if z can be zero (weak domination): the columns that gave the bounds stay, so
 * the duals of the smaller problem obey them. Only continuous columns give bounds, since only they
 * can make up for any move of another.
 */
final class DominatedColumns {
  private DominatedColumns() {}

  static void sweep(WorkingProgram problem) {
    MatrixLines columns = problem.columns;
    DerivedBounds duals = dualSigns(problem);
    boolean derived = false;
    for (int column = 0; column < columns.count(); column++) {
      if (columns.length(column) > 0 && !problem.integer[column]) {
        derived |= derive(problem, duals, column, 1);
        derived |= derive(problem, duals, column, -1);
      }
    }
    for (int column = 0; derived && column < columns.count(); column++) {
      if (columns.length(column) > 0 && !fix(problem, duals, column, -1)) {
        fix(problem, duals, column, 1);
      }
    }
  }

  private static DerivedBounds dualSigns(WorkingProgram problem) {
    double[] lowers = new double[problem.rows.count()];
    double[] uppers = new double[lowers.length];
    for (int row = 0; row < lowers.length; row++) {
      lowers[row] = problem.blocks(row, 1) ? NEGATIVE_INFINITY : 0;
      uppers[row] = problem.blocks(row, -1) ? POSITIVE_INFINITY : 0;
    }
    return new DerivedBounds(problem.columns, lowers, uppers);
  }

  private static boolean derive(
      WorkingProgram problem, DerivedBounds duals, int column, int direction) {
    int locks = problem.locks.against(column, direction < 0);
    if (locks > 1 || !ImpliedBounds.isUnreachable(problem, column, direction)) {
      return false;
    }
    MatrixLines columns = problem.columns;
    int start = locks == 0 ? columns.start(column) : problem.lock(column, direction);
    int end = locks == 0 ? columns.end(column) : start + 1;
    for (int entry = start; entry < end; entry++) {
      double value = columns.value(entry);
      duals.offer(columns.index(entry), direction * value, problem.cost[column] / value, column);
    }
    return true;
  }

  /** Fixes a column at its bound in this direction if leaving that bound cannot pay. */
  private static boolean fix(
      WorkingProgram problem, DerivedBounds duals, int column, int direction) {
    problem.meter.spend(problem.columns.length(column));
    double reducedCost =
        EditableMatrix.sum(problem.cost[column], -duals.extreme(column, -direction));
    if (direction * reducedCost > 0 || Double.isInfinite(problem.bound(column, direction))) {
      return false;
    }
    FixedColumn.fix(problem, column, Bounds.side(direction));
    return true;
  }
}
