package dev.modeler.core.presolve;

/**
 * Bounds a column at the value from which on all the rows that push it are redundant, if going
 * further cannot lower the objective (Achterberg et al., 2020). With x ≥ 0 and a cost on y, the row
 * x + 2y ≥ 5 alone gives an integer y the bound 3.
 */
final class DualBounds {
  private DualBounds() {}

  static void sweep(WorkingProgram problem) {
    for (int column = 0; column < problem.columns.count(); column++) {
      if (problem.columns.length(column) > 0 && !problem.isBinary(column)) {
        for (int direction = -1; direction <= 1; direction += 2) {
          if (direction * problem.cost[column] >= 0) {
            tighten(problem, column, direction);
          }
        }
      }
    }
  }

  private static void tighten(WorkingProgram problem, int column, int direction) {
    MatrixLines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    double enough = Double.NEGATIVE_INFINITY;
    double old = direction * problem.bound(column, direction);
    for (int entry = columns.start(column); entry < columns.end(column) && enough < old; entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      int side = value > 0 ? -direction : direction;
      if (problem.blocks(row, side)) {
        double limit = problem.side(row, side);
        double rest = problem.activities.without(row, column, value, side);
        double noise = problem.integer[column] ? problem.tolerances.noise(row, limit) : 0;
        enough = Math.max(enough, (side * (rest - limit) - noise) / Math.abs(value));
      }
    }
    if (Double.isFinite(enough)) {
      double bound = problem.integer[column] ? Math.ceil(enough) : enough;
      Propagation.offer(problem, column, direction, direction * bound);
    }
  }
}
