package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.render.report.Findings.Attempt;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class AnalysesTest {
  private final AtomicReference<Thread> worker = new AtomicReference<>();

  private Attempt<String> endless() {
    worker.set(Thread.currentThread());
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    return fail();
  }

  private Attempt<String> fail() {
    worker.set(Thread.currentThread());
    throw new IllegalStateException("The basis is singular.");
  }

  @Test
  void endlessWorkIsStoppedAndLeavesNoThread() {
    Analyses analyses = new Analyses(Duration.ofMillis(20));
    assertThat(analyses.runInterruptibly("It", this::endless).excuse())
        .endsWith("the time ran out.");
    assertThat(worker.get().isAlive()).isFalse();
    assertThat(analyses.left()).isZero();
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anInterruptIsPassedOnAndKept() {
    Thread.currentThread().interrupt();
    Attempt<String> attempt =
        new Analyses(Duration.ofDays(1)).runInterruptibly("It", this::endless);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(attempt.excuse()).endsWith("it was interrupted.");
  }

  @Test
  void aFailureBecomesASentence() {
    Analyses analyses = new Analyses(Duration.ofDays(1));
    assertThat(analyses.run("It", this::fail))
        .isEqualTo(analyses.runInterruptibly("It", this::fail))
        .isEqualTo(Attempt.none("It could not be worked out. The basis is singular."));
  }
}
