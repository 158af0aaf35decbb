package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Drops each bound of a row that its activity cannot pass, and the row once it has none. Empty and
 * free rows are special cases. The feasible set stays the same, so there is nothing to undo.
 */
final class RedundantRow {
  private RedundantRow() {}

  static void apply(WorkingProgram problem, int row) {
    Tolerances tolerances = problem.tolerances;
    double lower = problem.rowLower[row];
    double upper = problem.rowUpper[row];
    boolean empty = problem.rows.length(row) == 0;
    double least = empty ? 0 : problem.activities.least(row);
    double most = empty ? 0 : problem.activities.most(row);
    if (least > upper + tolerances.violation(row, upper)
        || most < lower - tolerances.violation(row, lower)) {
      throw Tolerances.contradiction(
          least > upper + tolerances.doubt(row, upper)
              || most < lower - tolerances.doubt(row, lower));
    }
    if (empty
        || (least >= lower - tolerances.noise(row, lower)
            && most <= upper + tolerances.noise(row, upper))) {
      problem.removeRow(row);
    } else if (lower < upper && Double.isFinite(upper - lower)) {
      if (least >= lower - tolerances.noise(row, lower)) {
        problem.setRowBounds(row, NEGATIVE_INFINITY, upper);
      } else if (most <= upper + tolerances.noise(row, upper)) {
        problem.setRowBounds(row, lower, POSITIVE_INFINITY);
      }
    }
  }
}
