package dev.modeler.core.presolve;

/**
 * Moves a column as far as it can go in a direction that does not raise the objective (Achterberg
 * et al., 2020). With no row in the way it reaches its bound; an empty column is a special case.
 * With no bound and no cost it is a {@link ForcingColumn}, and with one row in the way that may be
 * a {@link TightRow}.
 */
final class DualFixing {
  private DualFixing() {}

  /** Tells whether it removed the column. */
  static boolean apply(WorkingProgram problem, int column) {
    if (problem.curved.get(column)) {
      return false;
    }
    double cost = problem.cost[column];
    if (cost == 0 && problem.columns.length(column) == 0) {
      FixedColumn.fix(problem, column, problem.columnBounds(column).rest());
      return true;
    }
    return (cost >= 0 && move(problem, column, -1)) || (cost <= 0 && move(problem, column, 1));
  }

  private static boolean move(WorkingProgram problem, int column, int direction) {
    int locks = problem.locks.against(column, direction < 0);
    if (locks > 0) {
      if (locks == 1) {
        TightRow.apply(problem, column, problem.lock(column, direction), direction);
      }
      return false;
    }
    if (problem.cost[column] == 0 && Double.isInfinite(problem.bound(column, direction))) {
      ForcingColumn.apply(problem, column, direction);
    } else {
      FixedColumn.fix(problem, column, Bounds.side(direction));
    }
    return true;
  }
}
