package dev.modeler;

import dev.modeler.spi.Monitor;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches one solve for a reason to stop, and passes its progress on at a readable pace. */
final class SolveMonitor implements Monitor {
  private static final long REPORT_NANOS = 100_000_000;

  private final SolveOptions options;
  private final Thread caller = Thread.currentThread();
  private final long startNanos;
  private long nextReportNanos;
  private volatile @Nullable StopReason reason;

  /** The elapsed time at the last better plan, or −1 before the first. */
  private volatile long improvedNanos = -1;

  SolveMonitor(SolveOptions options) {
    this.options = options;
    startNanos = System.nanoTime();
  }

  @Override
  public boolean shouldStop() {
    if (reason != null) {
      return true;
    }
    BooleanSupplier cancellation = options.cancellation();
    if (caller.isInterrupted()) {
      reason = StopReason.INTERRUPTED;
    } else if (cancellation != null && cancellation.getAsBoolean()) {
      reason = StopReason.CANCELLED;
    } else if (isTimed() && elapsedNanos() >= options.timeLimitNanos()) {
      reason = StopReason.TIME_LIMIT;
    } else if (hasStalled()) {
      reason = StopReason.STALL_LIMIT;
    }
    return reason != null;
  }

  @Override
  public Optional<Duration> timeLeft() {
    return isTimed()
        ? Optional.of(Duration.ofNanos(Math.max(0, options.timeLimitNanos() - elapsedNanos())))
        : Optional.empty();
  }

  @Override
  public void report(long iterations, double objective) {
    report(iterations, 0, objective, Double.NaN);
  }

  @Override
  public void report(long iterations, long nodes, double objective, double bound) {
    Consumer<? super Progress> listener = options.listener();
    if (listener != null) {
      long elapsed = elapsedNanos();
      if (elapsed >= nextReportNanos) {
        nextReportNanos = elapsed + REPORT_NANOS;
        listener.accept(
            new Progress(iterations, nodes, objective, bound, Duration.ofNanos(elapsed)));
      }
    }
  }

  @Override
  public void improved(double[] values, double bound) {
    if (limitsStalls()) {
      improvedNanos = elapsedNanos();
    }
  }

  StopReason reasonFor(Result result) {
    return switch (result.outcome()) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> StopReason.COMPLETED;
      case FAILED, INFEASIBLE_OR_UNBOUNDED -> StopReason.NUMERICAL_TROUBLE;
      case STOPPED -> {
        StopReason seen = reason;
        if (seen != null) {
          yield seen;
        }
        if (result.nodes() >= options.nodeLimit()
            && result.iterations() < options.iterationLimit()) {
          yield StopReason.NODE_LIMIT;
        }
        // A backend with its own clock may stop for time without asking.
        boolean forTime = isTimed() && result.iterations() < options.iterationLimit();
        yield forTime ? StopReason.TIME_LIMIT : StopReason.ITERATION_LIMIT;
      }
    };
  }

  private boolean hasStalled() {
    long since = improvedNanos;
    return since >= 0 && elapsedNanos() - since >= options.stallLimitNanos();
  }

  private boolean limitsStalls() {
    return options.stallLimitNanos() != Long.MAX_VALUE;
  }

  private boolean isTimed() {
    return options.timeLimitNanos() != Long.MAX_VALUE;
  }

  long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }
}
