package dev.modeler.core.mip.tree;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.core.support.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** The threads of one search besides the caller's. Each is started when it is first needed. */
final class SearchThreads implements AutoCloseable {
  /** A search that is over sooner starts no thread. */
  static final long WORK_ALONE = 40_000_000;

  private final int count;
  private final List<Thread> threads = new ArrayList<>();
  private @Nullable ExecutorService executor;

  /** Takes the most threads, the caller's included. */
  SearchThreads(int count) {
    this.count = count;
  }

  Future<?> submit(Runnable task) {
    return executor().submit(task);
  }

  private ExecutorService executor() {
    if (executor == null) {
      executor =
          Executors.newFixedThreadPool(
              count - 1,
              each -> {
                Thread thread = new Thread(each, "modeler-search");
                thread.setDaemon(true);
                threads.add(thread);
                return thread;
              });
    }
    return executor;
  }

  /** Waits for a task, and throws what it threw. */
  static void await(Future<?> task) {
    try {
      Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(failure.getCause() == null ? failure : failure.getCause());
      throw new IllegalStateException(failure);
    }
  }

  /** Waits until all tasks and threads have ended. More may be submitted afterwards. */
  @Override
  public void close() {
    if (executor != null) {
      executor.shutdown();
      threads.forEach(Uninterruptibles::joinUninterruptibly);
      executor = null;
    }
  }

  /**
   * Runs the first task here and the others beside it, or after it if no thread has taken them by
   * then. It ends only when all have. It throws the first failure, and a stop only if there was no
   * other.
   */
  void runAll(List<Runnable> tasks) {
    List<FutureTask<Boolean>> ends =
        tasks.stream().map(task -> new FutureTask<>(task, true)).toList();
    ends.subList(1, ends.size()).forEach(end -> executor().execute(end));
    ends.forEach(FutureTask::run);
    Future<?> failed = null;
    boolean onlyStopped = true;
    for (Future<?> end : ends) {
      try {
        Uninterruptibles.getUninterruptibly(end);
      } catch (ExecutionException failure) {
        if (onlyStopped) {
          failed = end;
          onlyStopped = failure.getCause() instanceof Stopped;
        }
      }
    }
    if (failed != null) {
      await(failed);
    }
  }
}
