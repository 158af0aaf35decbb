package dev.modeler.core.engine;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Request;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Measures the units of the original program on a second thread while presolve runs on the first.
 * The check needs them only at the end, and presolve leaves the other cores idle.
 */
final class EarlyUnits {
  // With fewer, starting a thread takes longer than measuring.
  private static final int LEAST_ENTRIES = 20_000;

  private final Thread thread;

  private EarlyUnits(AnswerCheck check) {
    // The task's failure is not looked at: the check then measures again, and fails on the caller.
    thread = new Thread(new FutureTask<>(check::units), "modeler-units");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns null if the request has one thread or a small program. */
  static @Nullable EarlyUnits start(Request request, AnswerCheck check) {
    boolean pays = request.threads() > 1 && request.program().entryCount() >= LEAST_ENTRIES;
    return pays ? new EarlyUnits(check) : null;
  }

  /** Returns when the thread has ended. Until then, nothing else may use the check. */
  void await() {
    Uninterruptibles.joinUninterruptibly(thread);
  }
}
