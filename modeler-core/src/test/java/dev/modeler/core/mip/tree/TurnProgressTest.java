package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.support.Stopped;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TurnProgressTest {
  @Test
  @Timeout(60)
  void theAnswerDependsOnTheWorkAndNotOnWhetherTheTurnHasEnded() {
    TurnProgress progress = new TurnProgress(Stopped.NEVER);
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    progress.worked(101);
    assertThat(progress.endsWithin(turn, 100)).isFalse();
    turn.complete(true);
    assertThat(progress.endsWithin(turn, 100)).isFalse();
    assertThat(progress.endsWithin(turn, 101)).isTrue();
    progress.reset();
    assertThat(progress.endsWithin(turn, 0)).isTrue();
  }
}
