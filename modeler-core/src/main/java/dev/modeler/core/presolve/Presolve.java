package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.support.IndexQueue;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.Arrays;

/**
 * Applies the rules of presolve until they stop paying.
 *
 * <p>Rules that look at one row or column run from queues of those that changed. Rules that look at
 * the whole matrix take turns, each when the problem has shrunk enough since its last. A limit on
 * the counted work, proportional to the size of the program, keeps the time linear on any input.
 */
public final class Presolve {
  private static final int WORK_PER_ENTRY = 400;

  /** A sweep runs again once the problem has lost this share of its size. */
  private static final double PROGRESS = 0.02;

  /** The same, for a sweep that found nothing the last time. */
  private static final double PROGRESS_AFTER_FAILURE = 0.1;

  /** The size below which each sweep is due. */
  private final double[] due = new double[Sweep.values().length];

  private final WorkingProgram problem;
  private final long workLimit;

  private Presolve(LinearProgram program, Monitor monitor) {
    problem = new WorkingProgram(program, new Meter(monitor));
    workLimit =
        WORK_PER_ENTRY * ((long) program.entryCount() + program.rowCount() + program.columnCount());
  }

  /**
   * Reduces a program. The same program always gives the same result, unless the monitor stops it.
   *
   * @param program a continuous minimisation with no crossed bounds
   * @param monitor asked about once a millisecond whether to stop
   * @return the smaller program and the way back; the program itself if nothing could be removed,
   *     if the monitor said to stop, or if the program turned out to have no optimum
   */
  public static Presolved run(LinearProgram program, Monitor monitor) {
    if (program.sense() != Sense.MINIMIZE || program.hasIntegers()) {
      throw new IllegalArgumentException("Presolve takes a continuous minimisation.");
    }
    try {
      Presolve presolve = new Presolve(program, monitor);
      presolve.reduce();
      return Presolved.of(program, presolve.problem);
    } catch (Abandoned abandoned) {
      return Presolved.unchanged(program);
    }
  }

  private void reduce() {
    drainQueues();
    Arrays.fill(due, POSITIVE_INFINITY);
    sweepWhileDue();
    DependentEquations.sweep(problem);
    // Late, because an equation that takes in its slack is no longer there for a substitution.
    do {
      SlackColumns.sweep(problem, true);
      drainQueues();
    } while (sweepWhileDue());
    problem.meter.poll();
    LooseBounds.sweep(problem);
    problem.meter.poll();
  }

  /** Tells whether any sweep ran. */
  private boolean sweepWhileDue() {
    Sweep[] sweeps = Sweep.values();
    boolean ran = false;
    int skipped = 0;
    for (int turn = 0; skipped < sweeps.length; turn = (turn + 1) % sweeps.length) {
      long before = problem.size();
      if (before < due[turn] && withinLimit()) {
        problem.meter.poll();
        sweeps[turn].apply(problem);
        drainQueues();
        due[turn] = before * (1 - (problem.size() == before ? PROGRESS_AFTER_FAILURE : PROGRESS));
        ran = true;
        skipped = 0;
      } else {
        skipped++;
      }
    }
    return ran;
  }

  private void drainQueues() {
    IndexQueue rows = problem.changedRows;
    IndexQueue columns = problem.changedColumns;
    while (!(rows.isEmpty() && columns.isEmpty()) && withinLimit()) {
      while (!rows.isEmpty() && withinLimit()) {
        LineRules.examineRow(problem, rows.remove());
      }
      while (!columns.isEmpty() && withinLimit()) {
        LineRules.examineColumn(problem, columns.remove());
      }
    }
  }

  private boolean withinLimit() {
    return problem.meter.spent() < workLimit;
  }
}
