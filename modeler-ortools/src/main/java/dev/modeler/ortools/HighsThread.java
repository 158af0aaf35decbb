package dev.modeler.ortools;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread of one solve by HiGHS.
 *
 * <p>HiGHS keeps one task scheduler for each thread. The first run there fixes its number of
 * workers, a run that asks for another number fails, and {@code Highs_destroy} frees it even under
 * a running search. So a solve shares its thread neither with a nested solve nor with the
 * application's own use of HiGHS.
 *
 * <p>The user's code runs only on the calling thread, which serves the callbacks and watches for a
 * stop. HiGHS waits for each callback, so what a listener does takes effect at the same step of
 * every run.
 */
final class HighsThread {
  /** The stack that a C program usually has. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 8 << 20;

  private final Supervisor supervisor;
  private final Semaphore posted = new Semaphore(0);
  private final Semaphore served = new Semaphore(0);

  /** The last that was posted, or null once HiGHS has ended. The semaphores publish it. */
  private @Nullable Runnable callback;

  private volatile boolean stop;

  HighsThread(Supervisor supervisor) {
    this.supervisor = supervisor;
  }

  /** Runs the solver on a new thread, which has ended on return, and throws what it throws. */
  <T> T run(Supplier<T> solver) {
    FutureTask<T> task = new FutureTask<>(solver::get);
    Runnable work =
        () -> {
          task.run();
          post(null);
        };
    Thread thread = new Thread(null, work, "modeler-ortools-highs", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    serve();
    Uninterruptibles.joinUninterruptibly(thread);
    try {
      return Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw new IllegalStateException("HiGHS failed.", failure);
    }
  }

  /** Has the calling thread run a callback, and waits for it. Only the solver's thread may ask. */
  void onCaller(Runnable callback) {
    post(callback);
    served.acquireUninterruptibly();
  }

  /** What the monitor last said. Any thread may ask. */
  boolean shouldStop() {
    return stop;
  }

  private void post(@Nullable Runnable next) {
    callback = next;
    posted.release();
  }

  private void serve() {
    while (true) {
      if (!Uninterruptibles.tryAcquireUninterruptibly(
          posted, Supervisor.POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        stop = supervisor.shouldStop();
      } else if (callback == null) {
        return;
      } else {
        supervisor.guard(callback);
        stop = supervisor.shouldStop();
        served.release();
      }
    }
  }
}
