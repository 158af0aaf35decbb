package dev.modeler.core.mip.tree;

import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Monitor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The monitor of the heuristics' meter, through which the tree follows a turn on another thread.
 */
final class TurnProgress implements WorkMeter.WorkListener {
  private static final long NAP_NANOS = 50_000;

  private final Monitor monitor;
  private final AtomicLong work = new AtomicLong();

  TurnProgress(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts from zero, for a turn that is about to start. */
  void reset() {
    work.set(0);
  }

  /**
   * Whether a turn takes no more than an amount of work. It waits only until that is certain, so
   * the answer does not depend on timing, and a turn that runs over does not hold up the tree.
   */
  boolean endsWithin(Future<?> turn, long allowed) {
    while (!turn.isDone() && work.get() <= allowed) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    return work.get() <= allowed;
  }

  @Override
  public void worked(long units) {
    work.addAndGet(units);
  }

  @Override
  public boolean shouldStop() {
    return monitor.shouldStop();
  }
}
