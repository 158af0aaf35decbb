package dev.modeler.spi;

import java.time.Duration;
import java.util.Optional;

/** A running backend's line to the caller: when to stop, and where to report progress. */
@FunctionalInterface
public interface Monitor {
  /**
   * Whether the time is up, the solve is cancelled, the calling thread is interrupted, or the
   * solutions and bounds that were reported suffice. Ask every few milliseconds, from any thread.
   * Once true, it stays true.
   *
   * @return true if the backend should return {@link Outcome#STOPPED} now
   */
  boolean shouldStop();

  /** {@return the time until the limit, if there is one, for a backend that keeps its own clock} */
  default Optional<Duration> timeLeft() {
    return Optional.empty();
  }

  /**
   * Reports progress. Call it as often as is convenient, from the thread that called the backend.
   *
   * @param iterations the iterations so far
   * @param objective the objective of the request's program at the current iterate, feasible or not
   */
  default void report(long iterations, double objective) {}

  /**
   * Reports the progress of a search for integer values, from the thread that called the backend.
   *
   * @param iterations the iterations so far
   * @param nodes the nodes so far
   * @param objective the objective of the best solution so far, or NaN if there is none
   * @param bound the objective that no solution can beat; infinite if none is known
   */
  default void report(long iterations, long nodes, double objective, double bound) {}

  /**
   * Reports a solution that is better than all before it, from the thread that called the backend.
   *
   * @param values a value for each column of the request's program; neither kept nor changed
   * @param bound the objective that no solution can beat; infinite if none is known
   */
  default void improved(double[] values, double bound) {}
}
