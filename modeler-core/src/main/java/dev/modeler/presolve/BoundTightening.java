package dev.modeler.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Derives tighter bounds on the columns from each row, and removes the rows that those make
 * redundant (Gondzio, 1997).
 *
 * <p>The tighter bounds are then forgotten. Wherever one is active its row is too, so keeping it
 * would only add degenerate vertices, and bases that the original program does not have.
 */
final class BoundTightening {
  private BoundTightening() {}

  static void sweep(Problem problem) {
    Lines rows = problem.rows;
    Activities activities = problem.activities;
    DerivedBounds bounds = new DerivedBounds(rows, problem.lower, problem.upper);
    for (int row = 0; row < rows.count(); row++) {
      problem.meter.spend(rows.length(row));
      double lower = problem.rowLower[row];
      double upper = problem.rowUpper[row];
      for (int entry = rows.start(row); entry < rows.end(row); entry++) {
        int column = rows.index(entry);
        double value = rows.value(entry);
        double most = upper - activities.leastWithout(row, column, value);
        if (most < POSITIVE_INFINITY) {
          bounds.offer(column, value, most / value, row);
        }
        double least = lower - activities.mostWithout(row, column, value);
        if (least > NEGATIVE_INFINITY) {
          bounds.offer(column, -value, least / value, row);
        }
      }
    }
    for (int row = 0; row < rows.count(); row++) {
      if (rows.length(row) > 0 && !problem.isEquation(row)) {
        problem.meter.spend(rows.length(row));
        double least = problem.blocks(row, -1) ? bounds.extreme(row, -1) : NEGATIVE_INFINITY;
        double most = problem.blocks(row, 1) ? bounds.extreme(row, 1) : POSITIVE_INFINITY;
        if (RedundantRow.implied(problem, row, least, most)) {
          problem.removeRow(row);
        }
      }
    }
  }
}
