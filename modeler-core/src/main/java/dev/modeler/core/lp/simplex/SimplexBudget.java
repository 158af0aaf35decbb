package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;

/** What a solve may spend: iterations, time and threads. It also reports progress. */
final class SimplexBudget {
  /** The rows and entries below which a solve is over too soon to repay a thread. */
  private static final int LEAST_SIZE_FOR_THREADS = 10_000;

  private static final double CLEAR_VIOLATION = 1e-7;

  final WorkMeter meter;
  final long seed;
  final SecondThread secondThread;

  /** Whether the program is large enough for threads, however many there are. */
  final boolean large;

  private final IterationCount count;

  SimplexBudget(Request request, IterationCount count) {
    this.count = count;
    seed = request.seed();
    meter = new WorkMeter(request.monitor());
    LinearProgram program = request.program();
    large = program.rowCount() + program.entryCount() >= LEAST_SIZE_FOR_THREADS;
    secondThread = new SecondThread(large && request.threads() > 1);
  }

  /** One thread, no limit but the meter's, and no reports. */
  SimplexBudget(WorkMeter meter, long seed) {
    this.seed = seed;
    this.meter = meter;
    count = new IterationCount();
    large = false;
    secondThread = new SecondThread(false);
  }

  /** Counts an iteration that is about to change the vertex, or stops the solve instead. */
  void spendIteration(long work) {
    count.spend();
    meter.add(work);
  }

  /** Polls after a pass over a whole problem. */
  void pollAfterPass(ComputationalForm form) {
    meter.pollAfter(2L * form.matrix.values.length);
  }

  boolean isOutOfIterations() {
    return count.isUsedUp();
  }

  long iterations() {
    return count.spent();
  }

  void report(ComputationalForm form, double[] values) {
    count.report(form.callersObjective(Vectors.dot(form.costs, values)));
  }

  void report(SimplexState state) {
    ComputationalForm form = state.form;
    if (count.isReported()) {
      count.violations = state.values.violations(CLEAR_VIOLATION);
      count.report(form.callersObjective(state.values.objective(form.costs)));
    }
  }
}
