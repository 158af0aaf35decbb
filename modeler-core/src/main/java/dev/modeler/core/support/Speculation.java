package dev.modeler.core.support;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A result that may be wanted soon, which a spare thread computes meanwhile. Its work counts only
 * if it is wanted, so the counts are those of one thread.
 */
public final class Speculation<T> implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

  private final Function<WorkMeter, T> computation;
  private final WorkMeter own;
  private final FutureTask<T> task;
  private final @Nullable Thread thread;
  private volatile boolean closed;

  /** Without a spare thread, the computation waits until it is wanted. */
  public Speculation(Function<WorkMeter, T> computation, boolean hasSpareThread) {
    this.computation = computation;
    own = new WorkMeter(() -> closed);
    task = new FutureTask<>(() -> computation.apply(own));
    thread = hasSpareThread ? new Thread(task, "modeler-ordering") : null;
    if (thread != null) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Returns the result, and counts its work. */
  public T get(WorkMeter meter) {
    if (thread == null) {
      return computation.apply(meter);
    }
    while (thread.isAlive()) {
      Stopped.poll(meter.monitor());
      Uninterruptibles.joinUninterruptibly(thread, POLL_INTERVAL);
    }
    meter.add(own.work());
    try {
      return Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(failure.getCause() == null ? failure : failure.getCause());
      throw new IllegalStateException(failure);
    }
  }

  /** Returns when the thread has ended. */
  @Override
  public void close() {
    closed = true;
    if (thread != null) {
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }
}
