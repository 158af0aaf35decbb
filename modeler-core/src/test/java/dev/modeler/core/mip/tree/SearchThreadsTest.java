package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.core.support.Stopped;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** How a round of several workers ends when some of them throw. */
class SearchThreadsTest {
  private static final Runnable STOPS =
      () -> {
        throw new Stopped();
      };
  private static final Runnable FAILS =
      () -> {
        throw new IllegalStateException("from a listener");
      };

  @Test
  void aStopHidesNoFailure() {
    try (SearchThreads threads = new SearchThreads(2)) {
      assertThatThrownBy(() -> threads.runAll(List.of(FAILS, STOPS))).hasMessage("from a listener");
      assertThatThrownBy(() -> threads.runAll(List.of(STOPS, FAILS))).hasMessage("from a listener");
    }
  }

  @Test
  void aStopWaitsForEveryWorker() {
    CountDownLatch stopping = new CountDownLatch(1);
    AtomicBoolean ended = new AtomicBoolean();
    Runnable early =
        () -> {
          stopping.countDown();
          STOPS.run();
        };
    Runnable late =
        () -> {
          Uninterruptibles.awaitUninterruptibly(stopping);
          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
          ended.set(true);
        };
    try (SearchThreads threads = new SearchThreads(3)) {
      assertThatThrownBy(() -> threads.runAll(List.of(() -> {}, early, late)))
          .isInstanceOf(Stopped.class);
      assertThat(ended).isTrue();
    }
  }
}
