package dev.modeler.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
  private static Run run(Run.Verdict verdict, double seconds) {
    return new Run(verdict, seconds, seconds, 1, "a note");
  }

  @Test
  void chargesAQuickWrongAnswerTheLimit() {
    Scoreboard board =
        new Scoreboard(ImmutableSet.of(Entrant.MODELER, Entrant.HIGHS, Entrant.CLP), 9.99);
    Run.Verdict right = Run.Verdict.RIGHT;
    board.add(
        "a",
        Map.of(
            Entrant.MODELER,
            run(right, 0.03),
            Entrant.HIGHS,
            run(right, 0.01),
            Entrant.CLP,
            run(Run.Verdict.WRONG, 0.001)));
    board.add(
        "b",
        Map.of(
            Entrant.MODELER,
            run(right, 0.08),
            Entrant.HIGHS,
            run(right, 0.31),
            Entrant.CLP,
            run(right, 0.09)));
    // √(40·90) − 10 = 50, √(20·320) − 10 = 70, √(10000·100) − 10 = 990, √(20·100) − 10 = 34.7.
    assertThat(board.summary().replaceAll(" +", " "))
        .contains(
            "clp on a: WRONG, a note",
            "modeler 50.00 ms 2 of 2 right",
            "clp 990.00 ms 1 of 2 right and proven, 1 wrong",
            "highs 0.71x 0.71x where both are right worst 3.00x on a",
            "clp 0.05x 0.89x where both are right worst 0.89x on b",
            "the fastest peer, highs 0.71x",
            "the fastest on each instance 1.44x");
    assertThat(board.modelerIsAlwaysRight()).isTrue();
  }

  @Test
  void noticesWhenModelerIsNotRight() {
    Scoreboard board = new Scoreboard(ImmutableSet.of(Entrant.MODELER_TWO_THREADS), 1);
    board.add("a", Map.of(Entrant.MODELER_TWO_THREADS, Run.unfinished(Run.Verdict.OVERRUN, "")));
    assertThat(board.modelerIsAlwaysRight()).isFalse();
  }
}
