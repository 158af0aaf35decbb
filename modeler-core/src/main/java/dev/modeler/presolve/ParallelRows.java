package dev.modeler.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;

import dev.modeler.spi.BasisStatus;

/**
 * Removes a row that is a multiple of another, which takes over its bounds (Andersen and Andersen,
 * 1995). If the row that stays ends up at such a bound, it hands back its dual and becomes basic.
 *
 * @param scale the row that goes, divided by the row that stays
 */
record ParallelRows(int kept, int gone, double scale, Narrowing narrowing) implements Undo {

  static void sweep(Problem problem) {
    ParallelLines classes = new ParallelLines(problem.rows, problem.columns.count(), problem.meter);
    for (int kept = 0; kept < problem.rows.count(); kept++) {
      if (classes.leads(kept)) {
        for (int gone = classes.next(kept); gone >= 0; gone = classes.next(gone)) {
          merge(problem, kept, gone, classes.scale(gone) / classes.scale(kept));
        }
      }
    }
  }

  private static void merge(Problem problem, int kept, int gone, double scale) {
    Interval implied = problem.rowBounds(gone).over(scale);
    Narrowing narrowing = Narrowing.of(problem, problem.rowBounds(kept), implied, gone, scale);
    problem.removeRow(gone);
    if (narrowing.moved()) {
      problem.setRowBounds(kept, narrowing.bounds().lower(), narrowing.bounds().upper());
      problem.push(new ParallelRows(kept, gone, scale, narrowing));
    }
  }

  @Override
  public void undo(Restoration solution) {
    BasisStatus status = solution.rowStatus[kept];
    if (narrowing.holds(status)) {
      solution.duals[gone] = solution.duals[kept] / scale;
      solution.rowStatus[gone] = Interval.scaled(status, scale);
      solution.duals[kept] = 0;
      solution.rowStatus[kept] = BASIC;
    }
  }
}
