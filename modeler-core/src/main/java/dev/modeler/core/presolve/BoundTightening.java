package dev.modeler.core.presolve;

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

  static void sweep(WorkingProgram problem) {
    MatrixLines rows = problem.rows;
    DerivedBounds bounds = new DerivedBounds(rows, problem.lower, problem.upper);
    for (int row = 0; row < rows.count(); row++) {
      if (rows.length(row) > 0) {
        derive(problem, bounds, row, 1);
        derive(problem, bounds, row, -1);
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

  /** Derives bounds from a row's upper (direction 1) or lower (−1) bound. */
  private static void derive(WorkingProgram problem, DerivedBounds bounds, int row, int direction) {
    if (!problem.blocks(row, direction) || problem.activities.infiniteTerms(row, -direction) > 1) {
      return;
    }
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double blur = problem.tolerances.blur(row, problem.side(row, direction));
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      double value = rows.value(entry);
      double term = ImpliedBounds.term(problem, row, column, value, direction);
      if (ImpliedBounds.outweighs(value, term / value, blur)) {
        bounds.offer(column, direction * value, term / value, row);
      }
    }
  }
}
