package dev.modeler.presolve;

/**
 * Applies the rules for a program with integer columns until they stop paying, cheap ones first.
 *
 * <p>Continuous columns keep their bounds until the rules that draw conclusions from missing bounds
 * have had their turn.
 */
final class IntegerSchedule {
  private static final int WORK_PER_ENTRY = 400;
  private static final int ROUNDS = 20;

  /** Another round follows one that changed this share of the rows and columns. */
  private static final double PROGRESS = 0.01;

  /** A longer row waits until the short ones have settled, so that a chain does not rescan it. */
  private static final int LONG_ROW = 100;

  private final Problem problem;
  private final IndexQueue shortRows;
  private final IndexQueue longRows;
  private final long workLimit;
  private boolean tightensContinuous;

  IntegerSchedule(Problem problem) {
    this.problem = problem;
    shortRows = new IndexQueue(problem.rows.count());
    longRows = new IndexQueue(problem.rows.count());
    workLimit = WORK_PER_ENTRY * problem.size();
  }

  void reduce() {
    IntegerBounds.sweep(problem);
    // First, so that it is heard even where the relaxation is unbounded.
    for (int row = 0; row < problem.rows.count(); row++) {
      Divisibility.apply(problem, row);
    }
    settle();
    repeat(this::sweepLinear);
    tightensContinuous = true;
    for (int row = 0; row < problem.rows.count(); row++) {
      queueScan(row);
    }
    settle();
    repeat(this::sweepLinear);
  }

  private void sweepLinear() {
    for (Sweep sweep : Sweep.values()) {
      run(() -> sweep.apply(problem));
    }
  }

  private void repeat(Runnable round) {
    for (int count = 0; count < ROUNDS; count++) {
      long before = changes();
      round.run();
      if (changes() - before <= PROGRESS * (problem.rowsLeft() + problem.columnsLeft())) {
        return;
      }
    }
  }

  private void run(Runnable sweep) {
    if (withinLimit() && problem.columnsLeft() > 0) {
      sweep.run();
      settle();
    }
  }

  /** Grows with every reduction. */
  private long changes() {
    return problem.edits() - problem.rowsLeft() - problem.columnsLeft();
  }

  private void settle() {
    settleShortLines();
    while (!longRows.isEmpty() && withinLimit()) {
      while (!longRows.isEmpty()) {
        scan(longRows.remove());
      }
      settleShortLines();
    }
  }

  private void settleShortLines() {
    IndexQueue rows = problem.changedRows;
    IndexQueue columns = problem.changedColumns;
    while (!(rows.isEmpty() && columns.isEmpty() && shortRows.isEmpty()) && withinLimit()) {
      while (!rows.isEmpty() && withinLimit()) {
        int row = rows.remove();
        LineRules.examineRow(problem, row);
        queueScan(row);
      }
      while (!columns.isEmpty() && withinLimit()) {
        LineRules.examineColumn(problem, columns.remove());
      }
      if (rows.isEmpty()) {
        while (!shortRows.isEmpty()) {
          scan(shortRows.remove());
        }
      }
    }
  }

  private void queueScan(int row) {
    if (!problem.rowRemoved[row]) {
      (problem.rows.length(row) > LONG_ROW ? longRows : shortRows).add(row);
    }
  }

  /** Applies the rules that pass over the entries of a row. */
  private void scan(int row) {
    if (problem.rows.length(row) > 1) {
      Propagation.apply(problem, row, tightensContinuous);
      CoefficientTightening.apply(problem, row);
      Divisibility.apply(problem, row);
    }
  }

  private boolean withinLimit() {
    return problem.meter.spent() < workLimit;
  }
}
