package dev.modeler.core.engine;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.Direction;
import dev.modeler.analysis.Proof;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary models from which no big-M follows. */
class DisjunctionSearchTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);
  private static final int[] DURATIONS = {4, 2, 7, 1, 5};

  /** Shortest first is best: the jobs start at 0, 1, 3, 7 and 12. */
  private static final double LEAST_WAIT = 23;

  private final Model model = Model.named("open");

  private List<Var> schedule(double horizon) {
    List<Var> starts = new ArrayList<>();
    for (int job = 0; job < DURATIONS.length; job++) {
      Var start = model.var("start" + job).min(0).max(horizon);
      for (int other = 0; other < job; other++) {
        Var later = model.var("later" + job + other).binary();
        model.constraint(start.minus(starts.get(other))).ge(DURATIONS[other]).when(later);
        model.constraint(starts.get(other).minus(start)).ge(DURATIONS[job]).unless(later);
      }
      starts.add(start);
    }
    model.minimize(sum(starts, start -> start));
    return starts;
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, Long.MAX_VALUE, 1e9})
  void scheduleNeedsNoHorizon(double horizon) {
    schedule(horizon);
    List<Solution> found = new ArrayList<>();
    Solution plan = model.solve(EXACT.withSolutionListener(found::add));
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isCloseTo(LEAST_WAIT, within(1e-9));
    assertThat(found.stream().map(Solution::objective).toList())
        .isNotEmpty()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(found).allMatch(each -> each.bestBound() <= LEAST_WAIT + 1e-9);
  }

  @Test
  @Tag("long")
  void everyNodeLimitLeavesATrueBound() {
    schedule(Double.POSITIVE_INFINITY);
    for (int limit = 1; limit < 25; limit++) {
      Solution plan = model.solve(EXACT.withNodeLimit(limit));
      assertThat(plan.stopReason()).isIn(StopReason.NODE_LIMIT, StopReason.COMPLETED);
      assertThat(plan.nodes()).isLessThanOrEqualTo(limit);
      assertThat(plan.bestBound()).isBetween(0.0, LEAST_WAIT + 1e-9);
    }
  }

  @Test
  void aCancellationAtAnyPollLeavesATruePlanAndBound() {
    schedule(Double.POSITIVE_INFINITY);
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int polls = 0; !seen.contains(Status.OPTIMAL); polls += 1 + polls / 2) {
      AtomicInteger left = new AtomicInteger(polls);
      Solution plan = model.copy().solve(EXACT.withCancellation(() -> left.getAndDecrement() <= 0));
      seen.add(plan.status());
      assertThat(plan.stopReason())
          .isEqualTo(plan.status() == Status.OPTIMAL ? StopReason.COMPLETED : StopReason.CANCELLED);
      assertThat(plan.bestBound()).isLessThanOrEqualTo(LEAST_WAIT + 1e-9);
      if (plan.status() != Status.UNKNOWN) {
        assertThat(plan.objective()).isGreaterThanOrEqualTo(LEAST_WAIT - 1e-9);
        assertThat(Proof.of(plan).verdict()).isNotEqualTo(Proof.Verdict.FAILS);
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.UNKNOWN, Status.FEASIBLE, Status.OPTIMAL);
  }

  @Test
  void startThatGivesOnlyTheOrderIsCompleted() {
    schedule(Double.POSITIVE_INFINITY);
    Map<Var, Integer> order = new HashMap<>();
    model.variables().stream().filter(Var::isInteger).forEach(later -> order.put(later, 1));
    assertThat(model.solve(EXACT.withStart(order).withNodeLimit(1)).objective()).isEqualTo(37);
  }

  @Test
  void lazyConstraintsHold() {
    Var first = schedule(Double.POSITIVE_INFINITY).get(2);
    Solution plan =
        model.solve(EXACT.withLazyConstraints((candidate, lazy) -> lazy.constraint(first).le(0)));
    assertThat(plan.objective()).isCloseTo(39, within(1e-9));
  }

  @Test
  void fixedChargeHasPrices() {
    Var made = model.var("made").min(0);
    Var bought = model.var("bought").min(0);
    Var open = model.var("open").binary();
    Constraint demand = model.constraint(made.plus(bought)).ge(9);
    model.constraint(made).le(0).unless(open);
    model.minimize(sum(made, open.times(6), bought.times(3)));
    Solution plan = model.solve();
    assertThat(plan.objective()).isEqualTo(15);
    assertThat(plan.solveWithIntegersFixed().dual(demand)).isEqualTo(1);
  }

  @Test
  void leastBatchNeedsNoGreatest() {
    Var batch = model.var("batch").min(10).orZero();
    Var single = model.var("single").min(0);
    model.constraint(batch.plus(single)).ge(7);
    model.minimize(batch.times(2).plus(single.times(3)));
    assertThat(model.solve().objective()).isEqualTo(20);
    model.maximize(batch.minus(single));
    assertThat(Direction.of(model.solve()).steps()).isEqualTo(Map.of(batch, 1.0));
  }

  @Test
  void unboundedRelaxationIsNoVerdict() {
    Var x = model.var("x");
    model.maximize(abs(x.minus(3)).minus(abs(x).times(2)));
    assertThat(model.solve().objective()).isEqualTo(3);
  }
}
