package dev.modeler.simplex;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task at a time beside the thread of a solve.
 *
 * <p>A task lasts microseconds, far less than waking a thread takes, so this one spins for a while
 * before it sleeps. A task that it has not begun when the result is needed runs on the caller, so a
 * busy machine delays nothing. Either way the same arithmetic is done, and the answer is that of
 * one thread, bit for bit.
 */
final class SecondThread {
  private static final int YIELDS_BEFORE_SLEEP = 20_000;
  private static final int SPINS_PER_YIELD = 256;

  private final boolean allowed;
  private final AtomicReference<@Nullable Runnable> offered = new AtomicReference<>();
  private volatile boolean finished;
  private volatile boolean sleeping;
  private volatile boolean closed;
  private @Nullable Throwable failure;
  private @Nullable Thread thread;
  private @Nullable Runnable pending;
  private boolean shared;

  /** The thread starts with the first task that is worth sharing, and never if not allowed. */
  SecondThread(boolean allowed) {
    this.allowed = allowed;
  }

  /** Sets the task that {@link #join} completes. */
  void fork(Runnable task, boolean worthSharing) {
    pending = task;
    shared = allowed && worthSharing;
    if (!shared) {
      return;
    }
    finished = false;
    offered.set(task);
    if (thread == null) {
      thread = new Thread(this::serve, "modeler-simplex");
      thread.setDaemon(true);
      thread.start();
    } else if (sleeping) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns when the task is done. */
  void join() {
    Runnable task = pending;
    pending = null;
    if (task == null) {
      return;
    }
    if (!shared || offered.compareAndSet(task, null)) {
      task.run();
      return;
    }
    for (int spins = 0; !finished; spins++) {
      pause(spins);
    }
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
    }
  }

  /** Returns when the thread has ended. */
  void close() {
    if (thread != null) {
      closed = true;
      LockSupport.unpark(thread);
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it, where both share a core.
  private static void pause(int spins) {
    if ((spins + 1) % SPINS_PER_YIELD == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private void serve() {
    int spins = 0;
    while (!closed) {
      Runnable task = offered.get();
      if (task != null && offered.compareAndSet(task, null)) {
        try {
          task.run();
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        finished = true;
        spins = 0;
      } else if (++spins < YIELDS_BEFORE_SLEEP * SPINS_PER_YIELD) {
        pause(spins);
      } else {
        sleeping = true;
        if (offered.get() == null && !closed) {
          LockSupport.park(this);
        }
        sleeping = false;
        spins = 0;
      }
    }
  }
}
