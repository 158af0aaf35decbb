package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * Shrinks the entry of an integer column in an inequality that is redundant as soon as the column
 * leaves its worst bound (Savelsbergh, 1994). With y binary and x ≤ 5, x ≤ 100y becomes x ≤ 5y. The
 * integer points stay the same, and the relaxation loses some of its others.
 */
final class CoefficientTightening {
  /** An entry must change by this share of its size, and keep this many times the row's doubt. */
  private static final double LEAST_CHANGE = 1e-6;

  private static final double CLEARANCE = 100;

  private CoefficientTightening() {}

  static void apply(WorkingProgram problem, int row) {
    int side = problem.onlySide(row);
    if (side == 0) {
      return;
    }
    double limit = problem.side(row, side);
    double excess =
        side > 0 ? problem.activities.most(row) - limit : limit - problem.activities.least(row);
    problem.meter.spend(problem.rows.length(row) / 4);
    if (excess >= (1 - LEAST_CHANGE) * problem.rows.largest(row)
        || excess < CLEARANCE * problem.tolerances.doubt(row, limit)) {
      return;
    }
    SparseRow entries = problem.rows.copy(row);
    for (int position = 0; position < entries.columns.length; position++) {
      int column = entries.columns[position];
      double value = entries.values[position];
      if (problem.integer[column] && excess < (1 - LEAST_CHANGE) * Math.abs(value)) {
        double worst = problem.bound(column, side * value);
        replace(problem, row, column, value, Math.copySign(excess, value), worst);
      }
    }
  }

  /** Changes an entry, and the row's bound so that the row says the same at this value. */
  static void replace(
      WorkingProgram problem, int row, int column, double before, double after, double pivot) {
    problem.setEntry(row, column, after);
    problem.shiftRow(row, before * pivot);
    problem.shiftRow(row, -after * pivot);
  }
}
