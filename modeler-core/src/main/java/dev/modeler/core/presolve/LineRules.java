package dev.modeler.core.presolve;

/** The rules that look at one row or one column, with or without integers. */
final class LineRules {
  private LineRules() {}

  static void examineRow(WorkingProgram problem, int row) {
    problem.meter.spend(1);
    if (problem.rowRemoved[row]) {
      return;
    }
    int length = problem.rows.length(row);
    if (length == 1) {
      SingletonRow.apply(problem, row);
    } else if (!RedundantRow.apply(problem, row)
        && !ForcingRow.apply(problem, row)
        && length == 2
        && problem.isEquation(row)) {
      DoubletonEquation.apply(problem, row);
    }
  }

  static void examineColumn(WorkingProgram problem, int column) {
    problem.meter.spend(1);
    if (problem.columnRemoved[column]
        || FixedColumn.apply(problem, column)
        || DualFixing.apply(problem, column)) {
      return;
    }
    problem.refresh(column);
    if (problem.columns.length(column) == 1) {
      ImpliedFreeColumn.apply(problem, column);
    }
  }
}
