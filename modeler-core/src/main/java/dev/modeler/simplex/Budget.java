package dev.modeler.simplex;

import dev.modeler.lu.WorkMeter;
import dev.modeler.spi.Monitor;

/** Counts iterations and work against their limits, and reports progress. */
final class Budget {
  final WorkMeter meter;
  private final Monitor monitor;
  private final long iterationLimit;
  private long iterations;

  Budget(WorkMeter meter, Monitor monitor, long iterationLimit) {
    this.meter = meter;
    this.monitor = monitor;
    this.iterationLimit = iterationLimit;
  }

  /** Counts an iteration that is about to change the vertex, or stops the solve instead. */
  void spendIteration(long work) {
    if (iterations == iterationLimit) {
      throw new WorkMeter.Stopped();
    }
    iterations++;
    meter.add(work);
  }

  long iterations() {
    return iterations;
  }

  void report(Vertex vertex) {
    monitor.report(iterations, vertex.values.objective(vertex.problem.costs));
  }
}
