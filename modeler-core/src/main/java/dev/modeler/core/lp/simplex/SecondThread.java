package dev.modeler.core.lp.simplex;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the independent steps of an iteration beside the thread of a solve (Huangfu and Hall, 2018).
 *
 * <p>A step lasts microseconds, far less than waking a thread takes, so this one spins for a while
 * before it sleeps. A step that it has not begun when the result is needed runs on the caller, so a
 * busy machine delays little, and this thread rests when it finds that another wants its core, as
 * the JIT compiler does in a young JVM. Either way the same arithmetic is done, and the answer is
 * that of one thread, bit for bit.
 */
final class SecondThread {
  /** The steps that can be under way at once, the most urgent first. */
  enum Lane {
    PRICES,
    PRODUCTS,
    FLIPS
  }

  /** A cheaper step is over before the other core has fetched its input. */
  private static final long LEAST_WORK_TO_SHARE = 1000;

  private static final int LANES = 3;
  private static final int SPINS_PER_YIELD = 256;
  private static final int YIELDS_BEFORE_SLEEP = 20_000;

  /** A yield that takes this long has given the core to another thread. */
  private static final long LONG_YIELD_NANOS = 500_000;

  private static final long REST_NANOS = 5_000_000;

  private static final int IDLE = 0;
  private static final int OFFERED = 1;
  private static final int RUNNING = 2;

  /** Cells on both sides of the states, so that spinning on them slows no writer of a neighbour. */
  private static final int PADDING = 32;

  private final boolean allowed;
  private final @Nullable Runnable[] steps = new Runnable[LANES];
  private final boolean[] shared = new boolean[LANES];
  private final AtomicIntegerArray states;
  private volatile boolean sleeping;
  private volatile boolean closed;
  private @Nullable Throwable failure;
  private @Nullable Thread thread;

  /** The thread starts with the first step that is worth sharing, and never if not allowed. */
  SecondThread(boolean allowed) {
    this.allowed = allowed;
    states = new AtomicIntegerArray(allowed ? 2 * PADDING + LANES : 0);
  }

  /** Sets the step that {@link #join} completes. */
  @SuppressWarnings("EnumOrdinal") // The lanes index arrays in the iteration.
  void fork(Lane lane, Runnable step, long expectedWork) {
    int index = lane.ordinal();
    steps[index] = step;
    shared[index] = allowed && expectedWork >= LEAST_WORK_TO_SHARE;
    if (!shared[index]) {
      return;
    }
    states.set(PADDING + index, OFFERED);
    if (thread == null) {
      thread = new Thread(this::serve, "modeler-simplex");
      thread.setDaemon(true);
      thread.start();
    } else if (sleeping) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns when the step that was last forked in a lane is done. */
  @SuppressWarnings("EnumOrdinal")
  void join(Lane lane) {
    int index = lane.ordinal();
    if (!shared[index] || states.compareAndSet(PADDING + index, OFFERED, IDLE)) {
      run(index);
      return;
    }
    for (int spins = 1; states.get(PADDING + index) != IDLE; spins++) {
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

  private void run(int index) {
    Runnable step = steps[index];
    if (step != null) {
      step.run();
    }
  }

  private void serve() {
    AtomicIntegerArray watched = states;
    for (int spins = 1; spins % SPINS_PER_YIELD != 0 || !closed; spins++) {
      if (serveOne(watched)) {
        spins = 0;
      } else if (spins % SPINS_PER_YIELD != 0) {
        Thread.onSpinWait();
      } else if (spins < YIELDS_BEFORE_SLEEP * SPINS_PER_YIELD) {
        long before = System.nanoTime();
        pause(spins);
        if (System.nanoTime() - before > LONG_YIELD_NANOS) {
          LockSupport.parkNanos(this, REST_NANOS);
        }
      } else {
        sleeping = true;
        if (!serveOne(watched) && !closed) {
          LockSupport.park(this);
        }
        sleeping = false;
        spins = 0;
      }
    }
  }

  private boolean serveOne(AtomicIntegerArray watched) {
    for (int index = 0; index < LANES; index++) {
      if (watched.get(PADDING + index) == OFFERED
          && watched.compareAndSet(PADDING + index, OFFERED, RUNNING)) {
        try {
          run(index);
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        watched.set(PADDING + index, IDLE);
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it, where both share a core.
  private static void pause(int spins) {
    if (spins % SPINS_PER_YIELD == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }
}
