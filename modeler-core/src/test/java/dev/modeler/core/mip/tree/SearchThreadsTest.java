package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.core.support.Stopped;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** How a round of several workers ends when some of them throw. */
class SearchThreadsTest {
  private static void stop() {
    throw new Stopped();
  }

  private static void fail() {
    throw new IllegalStateException("from a listener");
  }

  @Test
  void aStopHidesNoFailure() {
    try (SearchThreads threads = new SearchThreads(2)) {
      List<Runnable> tasks = List.of(SearchThreadsTest::fail, SearchThreadsTest::stop);
      assertThatThrownBy(() -> threads.runAll(tasks)).hasMessage("from a listener");
      assertThatThrownBy(() -> threads.runAll(Lists.reverse(tasks))).hasMessage("from a listener");
    }
  }

  @Test
  void aStopWaitsForEveryWorker() {
    CountDownLatch stopping = new CountDownLatch(1);
    AtomicBoolean ended = new AtomicBoolean();
    Runnable early =
        () -> {
          stopping.countDown();
          stop();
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
