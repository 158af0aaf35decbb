package dev.modeler.core.engine;

import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.time.Duration;
import java.util.Optional;

/**
 * Limits the work that follows a stop. Undoing and checking the last point takes several passes
 * over a program. If it is large, they get a short time, and the point is given up when that ends.
 */
final class StopDeadline implements WorkMeter.WorkListener {
  /** With fewer columns, rows and entries, the passes are quick even before they are compiled. */
  private static final int LEAST_SIZE = 100_000;

  private static final long NANOS = 20_000_000;

  private final Monitor monitor;
  private long stopNanos;
  private volatile boolean stopped;

  StopDeadline(Monitor monitor) {
    this.monitor = monitor;
  }

  /** The best point of an integer search may have taken hours, so it is never given up. */
  static boolean isLimitedFor(LinearProgram program) {
    long size = (long) program.columnCount() + program.rowCount() + program.entryCount();
    return size >= LEAST_SIZE && !program.hasIntegers();
  }

  /** Returns a monitor that says stop only once that short time is over. */
  Monitor overdue() {
    return new Monitor() {
      @Override
      public boolean shouldStop() {
        return StopDeadline.this.shouldStop() && System.nanoTime() - stopNanos > NANOS;
      }
    };
  }

  @Override
  public boolean shouldStop() {
    if (!stopped && monitor.shouldStop()) {
      stopNanos = System.nanoTime();
      stopped = true;
    }
    return stopped;
  }

  @Override
  public void worked(long units) {
    WorkMeter.tell(monitor, units);
  }

  @Override
  public Optional<Duration> timeLeft() {
    return monitor.timeLeft();
  }

  @Override
  public void report(long iterations, double objective) {
    monitor.report(iterations, objective);
  }
}
