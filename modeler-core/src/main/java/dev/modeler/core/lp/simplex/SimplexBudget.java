package dev.modeler.core.lp.simplex;

import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import org.jspecify.annotations.Nullable;

/** What a solve may spend: iterations, time and threads. It also reports progress. */
final class SimplexBudget {
  /** The rows and entries below which a solve is over too soon to repay a thread. */
  private static final int LEAST_SIZE_FOR_THREADS = 10_000;

  final WorkMeter meter;
  final long seed;
  final SecondThread secondThread;

  /** Whether the program is large enough for threads, however many there are. */
  final boolean large;

  private final @Nullable Monitor monitor;
  private final long iterationLimit;
  private long iterations;

  SimplexBudget(Request request) {
    monitor = request.monitor();
    seed = request.seed();
    iterationLimit = request.iterationLimit();
    meter = new WorkMeter(request.monitor());
    LinearProgram program = request.program();
    large = program.rowCount() + program.entryCount() >= LEAST_SIZE_FOR_THREADS;
    secondThread = new SecondThread(large && request.threads() > 1);
  }

  /** One thread, no limit but the meter's, and no reports. */
  SimplexBudget(WorkMeter meter, long seed) {
    this.seed = seed;
    this.meter = meter;
    monitor = null;
    iterationLimit = Long.MAX_VALUE;
    large = false;
    secondThread = new SecondThread(false);
  }

  /** Counts an iteration that is about to change the vertex, or stops the solve instead. */
  void spendIteration(long work) {
    if (iterations == iterationLimit) {
      throw new Stopped();
    }
    iterations++;
    meter.add(work);
  }

  /** Polls after a pass over a whole problem. */
  void pollAfterPass(ComputationalForm form) {
    meter.pollAfter(2L * form.matrix.values.length);
  }

  boolean isOutOfIterations() {
    return iterations == iterationLimit;
  }

  long iterations() {
    return iterations;
  }

  void report(SimplexState state) {
    ComputationalForm form = state.form;
    if (monitor != null) {
      monitor.report(iterations, form.callersObjective(state.values.objective(form.costs)));
    }
  }
}
