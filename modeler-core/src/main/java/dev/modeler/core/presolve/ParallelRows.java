package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;

import dev.modeler.spi.BasisStatus;

/**
 * Removes a row that is a multiple of another, which takes over its bounds (Andersen and Andersen,
 * 1995). If the row that stays ends up at such a bound, it hands back its dual and becomes basic.
 *
 * @param scale the row that goes, divided by the row that stays
 */
record ParallelRows(int kept, int gone, double scale, BoundIntersection intersection)
    implements Undo {

  static void sweep(WorkingProgram problem) {
    ParallelLines classes = new ParallelLines(problem.rows, problem.columns.count(), problem.meter);
    for (int kept = 0; kept < problem.rows.count(); kept++) {
      if (classes.leads(kept)) {
        for (int gone = classes.next(kept); gone >= 0; gone = classes.next(gone)) {
          merge(problem, kept, gone, classes.scale(gone) / classes.scale(kept));
        }
      }
    }
  }

  private static void merge(WorkingProgram problem, int kept, int gone, double scale) {
    Bounds implied = problem.rowBounds(gone).over(scale);
    BoundIntersection intersection =
        BoundIntersection.of(problem, problem.rowBounds(kept), implied, gone, scale);
    problem.removeRow(gone);
    if (intersection.moved()) {
      problem.setRowBounds(kept, intersection.bounds().lower(), intersection.bounds().upper());
      problem.push(new ParallelRows(kept, gone, scale, intersection));
    }
  }

  @Override
  public void undo(PostsolveSolution solution) {
    BasisStatus status = solution.rowStatus[kept];
    if (intersection.holds(status)) {
      solution.duals[gone] = solution.duals[kept] / scale;
      solution.rowStatus[gone] = Bounds.scaled(status, scale);
      solution.duals[kept] = 0;
      solution.rowStatus[kept] = BASIC;
    }
  }
}
