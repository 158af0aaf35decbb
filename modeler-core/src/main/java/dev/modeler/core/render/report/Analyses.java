package dev.modeler.core.render.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.StopReason;
import dev.modeler.core.render.report.Findings.Attempt;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs analyses within one allowance of time, and turns the failure of one into a sentence. */
public final class Analyses {
  private long nanosLeft;

  /** Creates an allowance, which is spent only while an analysis runs. */
  public Analyses(Duration allowance) {
    nanosLeft = TimeUnit.NANOSECONDS.convert(allowance);
  }

  /** Returns the time that is not yet spent. */
  public synchronized Duration left() {
    return Duration.ofNanos(Math.max(0, nanosLeft));
  }

  /** Returns the sentence for work that ended early, whose subject begins with a capital. */
  public static String unfinished(String subject, StopReason reason) {
    return subject + " could not be worked out, because " + FirstScreen.cause(reason) + ".";
  }

  /** Runs work that keeps to the time {@link #left} by itself, or takes one pass over the model. */
  public synchronized <T> Attempt<T> run(String subject, Supplier<Attempt<T>> work) {
    long start = System.nanoTime();
    Attempt<T> attempt = guarded(subject, work);
    nanosLeft -= System.nanoTime() - start;
    return attempt;
  }

  /**
   * Runs work that takes no time limit but heeds an interrupt. It gets a thread of its own, so that
   * the caller's is never interrupted, and that thread has ended on return.
   */
  public synchronized <T> Attempt<T> runInterruptibly(String subject, Supplier<Attempt<T>> work) {
    if (nanosLeft <= 0) {
      return Attempt.none(unfinished(subject, StopReason.TIME_LIMIT));
    }
    return run(subject, () -> supervise(subject, work));
  }

  private <T> Attempt<T> supervise(String subject, Supplier<Attempt<T>> work) {
    FutureTask<Attempt<T>> task = new FutureTask<>(work::get);
    Thread worker = new Thread(task, "modeler-report");
    worker.start();
    StopReason reason;
    try {
      TimeUnit.NANOSECONDS.timedJoin(worker, nanosLeft);
      reason = worker.isAlive() ? StopReason.TIME_LIMIT : StopReason.COMPLETED;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      reason = StopReason.INTERRUPTED;
    }
    worker.interrupt();
    Uninterruptibles.joinUninterruptibly(worker);
    try {
      Attempt<T> attempt = Futures.getDone(task);
      if (attempt.value() != null || reason == StopReason.COMPLETED) {
        return attempt;
      }
    } catch (ExecutionException failure) {
      Throwable cause = requireNonNull(failure.getCause());
      Throwables.throwIfInstanceOf(cause, Error.class);
      if (reason == StopReason.COMPLETED) {
        return failed(subject, cause);
      }
    }
    return Attempt.none(unfinished(subject, reason));
  }

  static <T> Attempt<T> guarded(String subject, Supplier<Attempt<T>> work) {
    try {
      return work.get();
    } catch (RuntimeException failure) {
      return failed(subject, failure);
    }
  }

  private static <T> Attempt<T> failed(String subject, Throwable failure) {
    return Attempt.none(
        subject + " could not be worked out. " + requireNonNullElse(failure.getMessage(), failure));
  }
}
