package dev.modeler.core.presolve;

import dev.modeler.core.support.IndexQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Applies the rules for a program with integer columns until they stop paying, cheap ones first.
 *
 * <p>Continuous columns keep their bounds until the rules that draw conclusions from missing bounds
 * have had their turn.
 */
final class IntegerSchedule {
  private static final int WORK_PER_ENTRY = 400;
  private static final int ROUNDS = 20;

  private static final int WIDE = 50;

  /** A sweep runs again after as many reductions as this share of the rows and columns. */
  private static final double PROGRESS = 0.01;

  /** The same, for a sweep that found nothing the last time. */
  private static final double PROGRESS_AFTER_FAILURE = 0.05;

  /** A longer row waits until the short ones have settled, so that a chain does not rescan it. */
  private static final int LONG_ROW = 100;

  /** A sweep, and the count of reductions at which it runs again. */
  private static final class Turn {
    final Consumer<WorkingProgram> sweep;
    long due = Long.MIN_VALUE;

    Turn(Consumer<WorkingProgram> sweep) {
      this.sweep = sweep;
    }
  }

  private final WorkingProgram problem;
  private final IndexQueue shortRows;
  private final IndexQueue longRows;
  private final long workLimit;
  private boolean tightensContinuous;

  IntegerSchedule(WorkingProgram problem) {
    this.problem = problem;
    shortRows = new IndexQueue(problem.rows.count());
    longRows = new IndexQueue(problem.rows.count());
    workLimit = WORK_PER_ENTRY * problem.size();
  }

  void reduce() {
    // First, so that it is heard even where the relaxation is unbounded.
    for (int row = 0; row < problem.rows.count(); row++) {
      Divisibility.apply(problem, row);
    }
    settle();
    List<Turn> turns = new ArrayList<>();
    for (Sweep sweep : Sweep.values()) {
      turns.add(new Turn(sweep::apply));
    }
    takeTurns(turns);
    BoundRelease release = new BoundRelease(problem);
    tightensContinuous = true;
    for (int row = 0; row < problem.rows.count(); row++) {
      queueScan(row);
    }
    settle();
    turns.add(new Turn(ImpliedIntegers::sweep));
    turns.add(new Turn(DualBounds::sweep));
    turns.add(new Turn(CliqueMerging::sweep));
    turns.add(new Turn(PairDominance::sweep));
    turns.add(new Turn(same -> Probing.sweep(same, workLimit, this::settleShortLines)));
    turns.add(new Turn(ShortKnapsacks::sweep));
    takeTurns(turns);
    // Among many more columns than rows, a dependent row costs less than the search for it.
    if (problem.columnsLeft() < WIDE * (long) problem.rowsLeft()) {
      run(DependentEquations::sweep);
    }
    // Late, because an equation that takes in its slack is no longer there for a substitution.
    run(same -> SlackColumns.sweep(same, true));
    takeTurns(turns);
    release.sweep();
  }

  private void takeTurns(List<Turn> turns) {
    boolean ran = true;
    for (int round = 0; ran && round < ROUNDS; round++) {
      ran = false;
      for (Turn turn : turns) {
        long before = problem.changes();
        if (before >= turn.due) {
          run(turn.sweep);
          double share = problem.changes() == before ? PROGRESS_AFTER_FAILURE : PROGRESS;
          turn.due = before + 1 + (long) (share * (problem.rowsLeft() + problem.columnsLeft()));
          ran = true;
        }
      }
    }
  }

  private void run(Consumer<WorkingProgram> sweep) {
    if (withinLimit() && problem.columnsLeft() > 0) {
      sweep.accept(problem);
      settle();
    }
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
