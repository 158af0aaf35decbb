package dev.modeler.core.presolve;

import dev.modeler.core.presolve.PresolveRule.Timing;
import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.Techniques;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Applies the rules of presolve until they stop paying.
 *
 * <p>Rules that look at one row or column run from queues of those that changed. Sweeps take turns,
 * each when the program has changed enough since its last. Continuous columns keep their bounds
 * until the rules that draw conclusions from missing bounds have had their turn.
 */
final class RuleSchedule {
  private static final int MOST_ROUNDS = 20;

  /** A sweep runs again after as many reductions as this share of the rows and columns. */
  private static final double PROGRESS = 0.01;

  /** The same, for a sweep that found nothing the last time. */
  private static final double PROGRESS_AFTER_FAILURE = 0.05;

  /** A longer row waits until the short ones have settled, so that a chain does not rescan it. */
  private static final int LONG_ROW = 100;

  /** A rule in this run. */
  private final class Turn {
    final PresolveRule rule;
    long calls;
    long work;
    long successes;

    /** The count of reductions at which a sweep runs again. */
    long due = Long.MIN_VALUE;

    Turn(PresolveRule rule) {
      this.rule = rule;
    }

    void run(int line) {
      long changes = problem.changes();
      long before = problem.meter.work();
      rule.action().apply(problem, line);
      calls++;
      work += problem.meter.work() - before;
      successes += problem.changes() != changes ? 1 : 0;
    }
  }

  private final WorkingProgram problem;
  private final List<Turn> turns = new ArrayList<>();
  private final Turn[] onRows;
  private final Turn[] onColumns;
  private final Turn[] scans;
  private final IndexQueue shortRows;
  private final IndexQueue longRows;

  private RuleSchedule(WorkingProgram problem, Techniques techniques) {
    this.problem = problem;
    boolean quadratic = !problem.curved.isEmpty();
    for (PresolveRule rule : PresolveRules.ALL) {
      if (rule.scope().covers(problem.mixed, quadratic) && techniques.isOn(rule.name())) {
        turns.add(new Turn(rule));
      }
    }
    turns.sort(
        Comparator.comparing((Turn turn) -> turn.rule.timing())
            .thenComparingInt(turn -> turn.rule.priority())
            .thenComparing(turn -> turn.rule.name()));
    onRows = at(Timing.ROW);
    onColumns = at(Timing.COLUMN);
    scans = at(Timing.ROW_SCAN);
    shortRows = new IndexQueue(scans.length == 0 ? 0 : problem.rows.count());
    longRows = new IndexQueue(scans.length == 0 ? 0 : problem.rows.count());
  }

  static void run(WorkingProgram problem, Techniques techniques) {
    RuleSchedule schedule = new RuleSchedule(problem, techniques);
    try {
      schedule.reduce();
    } finally {
      for (Turn turn : schedule.turns) {
        techniques.count(turn.rule.name(), turn.calls, turn.work, turn.successes);
      }
    }
  }

  private void reduce() {
    once(Timing.FIRST);
    settle();
    repeat(at(Timing.EARLY));
    BoundRelease release = problem.mixed ? new BoundRelease(problem) : null;
    problem.tightensContinuous = true;
    for (int row = 0; row < problem.rows.count(); row++) {
      queueScan(row);
    }
    settle();
    repeat(at(Timing.EARLY, Timing.MIDDLE));
    once(Timing.ONCE);
    repeat(at(Timing.EARLY, Timing.MIDDLE, Timing.LATE));
    if (release != null) {
      release.sweep();
    }
    once(Timing.LAST);
  }

  private Turn[] at(Timing... timings) {
    List<Timing> wanted = List.of(timings);
    return turns.stream().filter(turn -> wanted.contains(turn.rule.timing())).toArray(Turn[]::new);
  }

  private void once(Timing timing) {
    for (Turn turn : at(timing)) {
      turn.run(-1);
      problem.meter.pollNow();
    }
  }

  private void repeat(Turn[] sweeps) {
    boolean ran = true;
    for (int round = 0; ran && round < MOST_ROUNDS; round++) {
      ran = false;
      for (Turn turn : sweeps) {
        long before = problem.changes();
        if (before >= turn.due && problem.hasWorkLeft() && problem.columnsLeft() > 0) {
          problem.meter.pollNow();
          turn.run(-1);
          settle();
          double share = problem.changes() == before ? PROGRESS_AFTER_FAILURE : PROGRESS;
          turn.due = before + 1 + (long) (share * (problem.rowsLeft() + problem.columnsLeft()));
          ran = true;
        }
      }
    }
  }

  private void settle() {
    IndexQueue rows = problem.changedRows;
    IndexQueue columns = problem.changedColumns;
    while (problem.hasWorkLeft()) {
      if (rows.isEmpty() && columns.isEmpty()) {
        IndexQueue waiting = shortRows.isEmpty() ? longRows : shortRows;
        if (waiting.isEmpty()) {
          return;
        }
        while (!waiting.isEmpty()) {
          int row = waiting.remove();
          if (problem.rows.length(row) > 1) {
            examine(scans, row, problem.rowRemoved);
          }
        }
      }
      while (!rows.isEmpty() && problem.hasWorkLeft()) {
        int row = rows.remove();
        examine(onRows, row, problem.rowRemoved);
        queueScan(row);
      }
      while (!columns.isEmpty() && problem.hasWorkLeft()) {
        int column = columns.remove();
        problem.refresh(column);
        examine(onColumns, column, problem.columnRemoved);
      }
    }
  }

  private void examine(Turn[] rules, int line, boolean[] removed) {
    problem.meter.spend(1);
    for (int next = 0; next < rules.length && !removed[line]; next++) {
      rules[next].run(line);
    }
  }

  private void queueScan(int row) {
    if (scans.length > 0 && !problem.rowRemoved[row]) {
      (problem.rows.length(row) > LONG_ROW ? longRows : shortRows).add(row);
    }
  }
}
