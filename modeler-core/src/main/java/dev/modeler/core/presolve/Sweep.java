package dev.modeler.core.presolve;

/** The rules that pass over the whole matrix and are worth repeating, in the order of a round. */
enum Sweep {
  PARALLEL_ROWS,
  PARALLEL_COLUMNS,
  SLACK_COLUMNS,
  DOMINATED_COLUMNS,
  IMPLIED_FREE_COLUMNS,
  BOUND_TIGHTENING;

  void apply(WorkingProgram problem) {
    switch (this) {
      case PARALLEL_ROWS -> ParallelRows.sweep(problem);
      case PARALLEL_COLUMNS -> ParallelColumns.sweep(problem);
      case SLACK_COLUMNS -> SlackColumns.sweep(problem, false);
      case DOMINATED_COLUMNS -> DominatedColumns.sweep(problem);
      case IMPLIED_FREE_COLUMNS -> ImpliedFreeColumn.sweep(problem);
      case BOUND_TIGHTENING -> BoundTightening.sweep(problem);
    }
  }
}
