package dev.modeler.ortools;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.spi.Monitor;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries the monitor's word into a native solve. An exception cannot cross native frames, so what
 * a listener throws is kept, stops the solve, and is thrown again once the solver has returned.
 */
final class Supervisor {
  static final long POLL_MILLISECONDS = 5;

  private final Monitor monitor;
  private volatile @Nullable Throwable thrown;

  Supervisor(Monitor monitor) {
    this.monitor = monitor;
  }

  /** The time limit for the solver's own clock, which also runs where it asks nobody. */
  double secondsLeft() {
    return monitor.timeLeft().map(left -> left.toNanos() / 1e9).orElse(Magnitudes.INFINITE);
  }

  /** Runs code that may reach the user's, unless some has thrown already. */
  void guard(Runnable callback) {
    if (thrown == null) {
      try {
        callback.run();
      } catch (Throwable failure) {
        thrown = failure;
      }
    }
  }

  /** Never throws, and may be asked from any thread. */
  boolean shouldStop() {
    try {
      return thrown != null || monitor.shouldStop();
    } catch (Throwable failure) {
      thrown = failure;
      return true;
    }
  }

  /** Runs a solver that asks {@link #shouldStop} by itself. */
  <T> T run(Supplier<T> solver) {
    T result = solver.get();
    Throwable failure = thrown;
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
      throw new IllegalStateException("A listener failed.", failure);
    }
    return result;
  }

  /**
   * Runs a solver that must be interrupted from another thread. That is repeated, because a solver
   * clears its flag as it starts. The thread has ended on return, so the solver may be freed.
   */
  <T> T run(Supplier<T> solver, Runnable interrupt) {
    CountDownLatch done = new CountDownLatch(1);
    Runnable watch =
        () -> {
          while (!Uninterruptibles.awaitUninterruptibly(
              done, POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            if (shouldStop()) {
              interrupt.run();
            }
          }
        };
    Thread watcher = new Thread(watch, "modeler-ortools-watcher");
    return run(
        () -> {
          watcher.start();
          try {
            return solver.get();
          } finally {
            done.countDown();
            Uninterruptibles.joinUninterruptibly(watcher);
          }
        });
  }
}
