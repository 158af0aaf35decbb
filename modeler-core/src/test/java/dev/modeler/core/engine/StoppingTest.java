package dev.modeler.core.engine;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.VarTable;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stop at any poll gives an honest status, and leaves the model as solvable as it was. */
class StoppingTest {
  private final Set<Status> seen = EnumSet.noneOf(Status.class);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("long")
  void atEveryPollOfAColdOrAWarmSolve(boolean warm) {
    LinearProgram program = Programs.rescaled(RandomPrograms.solvable(7, 300, 400), 7, 2, 1, 1);
    double optimum = Programs.toModel(program).solve().objective();
    int poll = 0;
    Model model;
    do {
      model = Programs.toModel(program);
      if (warm) {
        model.solve(SolveOptions.defaults().withIterationLimit(50));
        model.variables().get(0).min(program.columnLower(0));
      }
    } while (stopsAt(poll++, model, optimum));
    assertThat(poll).isGreaterThan(10);
  }

  /** Enough entries for polls while compiling, and wide enough for the primal simplex. */
  @Test
  @Tag("long")
  void atEveryPollOfAWideModel() {
    double optimum = transport(40, 100).solve().objective();
    int poll = 0;
    while (stopsAt(poll, transport(40, 100), optimum)) {
      poll++;
    }
    assertThat(seen).contains(Status.UNKNOWN, Status.FEASIBLE);
  }

  /** Large enough that the last point and basis may be given up. */
  @Test
  @Tag("long")
  void atPollsThroughoutALargeModel() {
    double optimum = transport(320, 320).solve().objective();
    AtomicInteger polls = new AtomicInteger();
    transport(320, 320)
        .solve(SolveOptions.defaults().withCancellation(() -> polls.incrementAndGet() < 0));
    for (int left = polls.get(); left > 0; left /= 8) {
      assertThat(stopsAt(polls.get() - left, transport(320, 320), optimum)).isTrue();
    }
    assertThat(seen).contains(Status.UNKNOWN);
  }

  /** Returns false if the solve was over before that poll. */
  private boolean stopsAt(int poll, Model model, double optimum) {
    AtomicInteger left = new AtomicInteger(poll);
    Solution stopped =
        model.solve(SolveOptions.defaults().withCancellation(() -> left.getAndDecrement() <= 0));
    seen.add(stopped.status());
    double tolerance = 1e-8 * Math.max(1, Math.abs(optimum));
    if (stopped.status() == Status.OPTIMAL) {
      assertThat(stopped.objective()).as("poll %s", poll).isCloseTo(optimum, within(tolerance));
    } else {
      assertThat(stopped.status()).as("poll %s", poll).isIn(Status.UNKNOWN, Status.FEASIBLE);
      assertThat(stopped.stopReason()).as("poll %s", poll).isEqualTo(StopReason.CANCELLED);
    }
    if (stopped.status() != Status.UNKNOWN) {
      Optimality.assertFeasible(
          model.compile(), model.variables().stream().mapToDouble(stopped::value).toArray());
    }
    // An edit that changes nothing, so that the next solve starts from whatever the stop left.
    model.variables().get(0).min(model.variables().get(0).lowerBound());
    assertThat(model.solve().objective()).as("poll %s", poll).isCloseTo(optimum, within(tolerance));
    return left.get() < 0;
  }

  private static Model transport(int plantCount, int marketCount) {
    List<Integer> plants = IntStream.range(0, plantCount).boxed().toList();
    List<Integer> markets = IntStream.range(0, marketCount).boxed().toList();
    Model model = Model.named("transport");
    VarTable<Integer, Integer> ship = model.vars("ship", plants, markets).min(0);
    model.constraints("supply", plants, plant -> sum(ship.row(plant))).le(1.01 * marketCount);
    model.constraints("demand", markets, market -> sum(ship.column(market))).ge(plantCount);
    model.minimize(sum(plants, p -> sum(markets, m -> ship.get(p, m).times(1 + p * m % 97 + p))));
    return model;
  }
}
