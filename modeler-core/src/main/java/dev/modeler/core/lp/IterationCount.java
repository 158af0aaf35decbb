package dev.modeler.core.lp;

import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import org.jspecify.annotations.Nullable;

/** The iterations of one solve, by whatever methods. They share the limit and the reports. */
public final class IterationCount {
  private final @Nullable Monitor monitor;
  private final long limit;
  private long spent;

  /** The basic variables that were out of their bounds when the simplex last reported. */
  public int violations;

  /** Takes the limit and the monitor of a request. */
  public IterationCount(Request request) {
    monitor = request.monitor();
    limit = request.iterationLimit();
  }

  /** Has no limit and makes no reports. */
  public IterationCount() {
    monitor = null;
    limit = Long.MAX_VALUE;
  }

  /** Counts an iteration that is about to start, or throws {@link Stopped} instead. */
  public void spend() {
    if (isUsedUp()) {
      throw new Stopped();
    }
    spent++;
  }

  /** Returns the iterations so far. */
  public long spent() {
    return spent;
  }

  /** Returns whether the limit is reached. */
  public boolean isUsedUp() {
    return spent == limit;
  }

  /** Returns whether {@link #report} does anything. */
  public boolean isReported() {
    return monitor != null;
  }

  /** Tells the monitor the count and the objective at the current iterate. */
  public void report(double objective) {
    if (monitor != null) {
      monitor.report(spent, objective);
    }
  }
}
