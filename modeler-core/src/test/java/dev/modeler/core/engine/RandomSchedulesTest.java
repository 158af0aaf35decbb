package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Resources against models that do without them. */
@Tag("long")
class RandomSchedulesTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);

  /** Returns the common status. */
  static Status check(int seed, int tasks, boolean asRowsToo) {
    RandomSchedule schedule = new RandomSchedule(seed, tasks);
    Solution expected = schedule.timeIndexed().solve(EXACT);
    boolean isFar = schedule.step % 1 == 0 && seed % 4 == 0;
    Model model = schedule.withResources(isFar ? Math.pow(10, 6 + seed % 7) : 0);
    Solution plan = model.solve(EXACT);
    assertThat(plan.status()).as("seed %s", seed).isEqualTo(expected.status());
    if (expected.hasPlan()) {
      double optimum = schedule.step * expected.objective();
      assertThat(plan.objective()).as("seed %s", seed).isCloseTo(optimum, within(1e-5));
      assertThat(plan.solveWithIntegersFixed().objective())
          .as("seed %s with its orders fixed", seed)
          .isCloseTo(optimum, within(1e-5));
    }
    if (asRowsToo) {
      checkAsRows(seed, model, plan);
    }
    return plan.status();
  }

  static Status checkWithoutSomeBounds(int seed) {
    Model model = new RandomSchedule(seed, 2 + seed % 3).withResources(0);
    Random random = new Random(seed * 31L);
    for (Var start : model.variables().subList(0, 2 + seed % 3)) {
      start.min(random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : start.lowerBound());
      start.max(random.nextInt(3) > 0 ? Double.POSITIVE_INFINITY : start.upperBound());
    }
    Solution plan = model.solve(EXACT);
    checkAsRows(seed, model, plan);
    return plan.status();
  }

  private static void checkAsRows(int seed, Model model, Solution plan) {
    Result rows =
        new CheckedEngine(Techniques.countedWithout(Set.of(ScheduleSolve.NAME)))
            .solve(Request.of(model.compile()).withRelativeGap(0), null, true);
    assertThat(rows.outcome().name()).as("seed %s as rows", seed).isEqualTo(plan.status().name());
    if (plan.status() == Status.OPTIMAL) {
      assertThat(rows.bound().orElseThrow())
          .as("seed %s as rows", seed)
          .isCloseTo(plan.objective(), within(1e-4));
    }
  }

  @Test
  void startsWithoutBoundsGetTheVerdictOfTheRows() {
    assertThat(Indices.range(60).stream().map(RandomSchedulesTest::checkWithoutSomeBounds))
        .containsOnly(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void fewTasksAgreeWithATimeIndexedModelWhenPropagatedAndAsRows() {
    Set<Status> seen = new HashSet<>();
    for (int seed = 0; seed < 80; seed++) {
      seen.add(check(seed, 2 + seed % 4, true));
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @Test
  void whatIsLearntFromConflictsLosesNoOptimum() {
    for (int seed = 0; seed < 8; seed++) {
      check(seed, 8, false);
    }
  }

  /** A spread of 1 gives binaries for the values, and one of 1,000 gives orders. */
  @Test
  void allDifferentAgreesWithEnumeration() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed * 7919L);
      int spread = seed % 2 == 0 ? 1 : 1000;
      int[] weights = random.ints(4, -3, 4).toArray();
      int[][] terms = new int[3 + random.nextInt(4)][];
      for (int term = 0; term < terms.length; term++) {
        terms[term] = new int[] {random.nextInt(4), random.nextInt(5), random.nextInt(3)};
      }
      double least = Double.POSITIVE_INFINITY;
      for (int code = 0; code < 81; code++) {
        int[] x = {code % 3, code / 3 % 3, code / 9 % 3, code / 27, 0};
        Set<Integer> values = new HashSet<>();
        for (int[] term : terms) {
          values.add(Math.abs(x[term[0]] - x[term[1]]) * spread + term[2]);
        }
        int cost = Indices.range(4).stream().mapToInt(at -> weights[at] * x[at]).sum();
        least = values.size() == terms.length ? Math.min(least, cost) : least;
      }
      Model model = Model.named("different");
      VarMap<Integer> x = model.vars("x", Indices.range(4)).integer().min(0).max(2);
      model.allDifferent(
          "all",
          List.of(terms).stream()
              .map(
                  term -> {
                    Var first = x.get(term[0]);
                    Expr gap = term[1] == 4 ? first : Expr.abs(first.minus(x.get(term[1])));
                    return gap.times(spread).plus(term[2]);
                  })
              .toList());
      model.minimize(x.weightedSum(at -> weights[at]));

      Solution plan = model.solve(EXACT);
      assertThat(plan.status()).as("seed %s", seed).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      assertThat(plan.hasPlan() ? plan.objective() : Double.POSITIVE_INFINITY)
          .as("seed %s", seed)
          .isCloseTo(least, within(0.0));
    }
  }
}
