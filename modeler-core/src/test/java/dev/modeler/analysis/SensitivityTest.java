package dev.modeler.analysis;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.maxOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.spi.BasisStatus;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SensitivityTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model farm = Model.named("farm");
  private final Var potatoes = farm.var("potatoes").min(0);
  private final Var grain = farm.var("grain").min(0);
  private final Constraint money =
      farm.constraint("money", potatoes.times(10).plus(grain.times(20))).le(1100);
  private final Constraint labour =
      farm.constraint("labour", potatoes.plus(grain.times(4))).le(160);
  private final Constraint land = farm.constraint("land", potatoes.plus(grain)).le(100);

  SensitivityTest() {
    farm.maximize(potatoes.times(40).plus(grain.times(120)));
  }

  private static void expect(Interval interval, double lower, double upper) {
    expect(List.of(interval.lower(), interval.upper()), lower, upper);
  }

  private static void expect(List<Double> numbers, Double... expected) {
    assertThat(numbers)
        .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : Double.compare(a, b))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.analysis.SensitivityPropertiesTest#backends")
  void theCropRanges(SolveOptions options) {
    Sensitivity ranges = Sensitivity.of(farm.solve(options));
    expect(ranges.rhs(money).range(), 800, 1200);
    expect(ranges.rhs(labour).range(), 130, 220);
    expect(ranges.rhs(land).range(), 85, INFINITY);
    expect(ranges.cost(potatoes).range(), 30, 60);
    expect(ranges.cost(grain).range(), 80, 160);
    expect(ranges.lowerBound(grain).range(), -INFINITY, 25);
    expect(ranges.upperBound(grain).range(), 25, INFINITY);
    expect(List.of(ranges.slack(land), ranges.rhs(labour).price()), 15.0, 20.0);
    assertThat(ranges.status(money)).isEqualTo(BasisStatus.AT_UPPER);
    assertThat(ranges.status(land)).isEqualTo(BasisStatus.BASIC);
    assertThat(ranges.rhs(money).mayBeOneSided()).isFalse();
  }

  @Test
  void theCurveOfLabour() {
    WhatIf days = Sensitivity.of(farm.solve()).rhs(labour);
    ObjectiveCurve curve = days.curve();
    expect(curve.domain(), 0, INFINITY);
    expect(curve.breakpoints(), 100.0, 130.0, 220.0);
    expect(curve.slopes(), 40.0, 80.0 / 3, 20.0, 0.0);
    expect(
        List.of(curve.objectiveAt(50), curve.objectiveAt(INFINITY), curve.objectiveAt(-1)),
        2000.0,
        6600.0,
        -INFINITY);
    assertThat(curve.statusAt(-1)).isEqualTo(Status.INFEASIBLE);

    ObjectiveCurve part = days.curve(120, 200);
    expect(part.domain(), 120, 200);
    expect(part.breakpoints(), 130.0);
    assertThat(part.isComplete()).isTrue();
    assertThat(part.statusAt(-1)).isEqualTo(Status.UNKNOWN);
    assertThatThrownBy(() -> part.objectiveAt(210)).hasMessageContaining("wider interval");
    expect(days.curve(100, 220).breakpoints(), 130.0);
    assertThatThrownBy(() -> days.curve(2, 1)).hasMessageContaining("empty");
    assertThatThrownBy(() -> days.curve(Double.NaN, 1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aBoundThatDoesNotExistHasACurveToo() {
    WhatIf cap = Sensitivity.of(farm.solve()).upperBound(grain);
    expect(cap.curve().breakpoints(), 10.0, 25.0);
    expect(cap.priceRange(), 25, INFINITY);
    expect(cap.curve(30, 40).domain(), 30, INFINITY);
    expect(List.of(cap.curve(30, 40).objectiveAt(35)), 5400.0);
  }

  @Test
  void aCurveStopsAtItsTimeLimitOrAnInterrupt() {
    WhatIf days = Sensitivity.of(farm.solve()).rhs(labour);
    ObjectiveCurve none = days.curve(0, 500, Duration.ZERO);
    assertThat(none.isComplete()).isFalse();
    assertThat(none.statusAt(300)).isEqualTo(Status.UNKNOWN);
    expect(List.of(none.objectiveAt(160)), 5400.0);
    Thread.currentThread().interrupt();
    boolean complete = days.curve().isComplete();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(complete).isFalse();
  }

  @Test
  void aDegenerateOptimumHasOneSidedPrices() {
    land.setRhs(85);
    Sensitivity ranges = Sensitivity.of(farm.solve());
    WhatIf days = ranges.rhs(labour);
    assertThat(days.isOneSided()).isTrue();
    expect(List.of(days.priceOfLess(), days.priceOfMore()), 80.0 / 3, 20.0);
    expect(days.priceRange(), 85, 220);
    assertThat(ranges.toString())
        .contains("The dual of labour is one-sided: 20 for more, 26.66666667 for less.");
  }

  /** The costs of Beale's example, on which the textbook's pivot rule goes round in a circle. */
  @Test
  void aCurveLeavesAVertexThatInvitesCycling() {
    Model model = Model.named("Beale");
    List<Var> x =
        List.of(
            model.var("a").min(0),
            model.var("b").min(0),
            model.var("c").min(0),
            model.var("d").min(0));
    model
        .constraint(
            x.get(0).times(0.25).minus(x.get(1).times(8)).minus(x.get(2)).plus(x.get(3).times(9)))
        .le(0);
    model
        .constraint(
            x.get(0)
                .times(0.5)
                .minus(x.get(1).times(12))
                .minus(x.get(2).times(0.5))
                .plus(x.get(3).times(3)))
        .le(0);
    model.constraint(x.get(2)).le(0);
    model.minimize(
        x.get(0)
            .times(-0.75)
            .plus(x.get(1).times(20))
            .minus(x.get(2).times(0.5))
            .plus(x.get(3).times(6)));
    Knob.all(model, Sensitivity.of(model.solve())).forEach(knob -> knob.checkCurve(1e-9, 10));
  }

  @Test
  void numbersAreThoseWrittenAtTheSolve() {
    farm.remove(labour);
    Constraint days = farm.constraint("days", potatoes.plus(40)).le(grain.times(-4).plus(200));
    Solution plan = farm.solve();
    days.setRhs(7);
    farm.remove(money);
    Sensitivity ranges = Sensitivity.of(plan);
    assertThat(ranges.rhs(days))
        .hasToString("right-hand side of days: 200, price 20 from 170 to 260");
    expect(ranges.rhs(days).curve().breakpoints(), 140.0, 170.0, 260.0);
    expect(ranges.rhs(money).range(), 800, 1200);
    assertThatThrownBy(() -> ranges.rhs(labour)).hasMessageContaining("removed before");
  }

  @Test
  void integersAreRefusedOrHeld() {
    Var hire = farm.var("hire").binary();
    labour.setCoefficient(hire, -20);
    farm.setObjectiveCoefficient(hire, -100);
    Constraint off = farm.constraint("off", grain).le(1).unless(hire);
    Constraint on = farm.constraint("on", grain).le(38).when(hire);
    Solution plan = farm.solve();
    assertThatThrownBy(() -> Sensitivity.of(plan)).hasMessageContaining("withIntegersFixed");
    Sensitivity ranges = Sensitivity.withIntegersFixed(plan);
    expect(ranges.rhs(labour).range(), 110, 166);
    expect(ranges.rhs(on).range(), 35, INFINITY);
    assertThat(ranges.isHeld(off)).isTrue();
    assertThatThrownBy(() -> ranges.cost(hire)).hasMessageContaining("'hire'", "held");
    assertThat(ranges.toString()).contains("with the choices held");
  }

  @Test
  void convexFunctionsHaveRangesAndOthersAreRefused() {
    Constraint balance = farm.constraint("balance", abs(potatoes.minus(grain))).le(20);
    farm.maximize(potatoes.times(40).plus(grain.times(120)).minus(maxOf(potatoes, grain).times(5)));
    Sensitivity ranges = Sensitivity.of(farm.solve());
    for (Knob knob : Knob.all(farm, ranges)) {
      knob.checkRanges(1e-9);
      knob.checkCurve(1e-9, 10);
    }
    assertThatThrownBy(() -> ranges.lowerBound(balance)).hasMessageContaining("non-convex");
    balance.setBounds(10, 20);
    Solution plan = farm.solve();
    assertThatThrownBy(() -> Sensitivity.of(plan))
        .hasMessageContaining("functions", "withIntegersFixed");
  }

  @Test
  void aSoftConstraintIsWorthAtMostItsPenalty() {
    labour.soft(25);
    Sensitivity ranges = Sensitivity.of(farm.solve());
    expect(ranges.rhs(labour).curve().slopes(), 25.0, 20.0, 0.0);
    expect(ranges.rhs(labour).range(), 130, 220);
    assertThat(ModelCheck.of(farm).warnings()).isEmpty();
  }

  @Test
  void noOptimumAndLazyConstraintsAreRefused() {
    Solution lazy = farm.solve(SolveOptions.defaults().withLazyConstraints((plan, rows) -> {}));
    assertThatThrownBy(() -> Sensitivity.of(lazy)).hasMessageContaining("lazy constraints");
    land.setRhs(-1);
    Solution none = farm.solve();
    assertThatThrownBy(() -> Sensitivity.of(none)).isInstanceOf(NoSolutionException.class);
  }

  @Test
  void threadsGetTheSameAnswersAndALargeTableIsCutShort() throws Exception {
    Model model = Programs.toModel(RandomPrograms.solvable(1, 120, 200));
    Sensitivity ranges = Sensitivity.of(model.solve());
    Callable<List<Interval>> all =
        () ->
            model.variables().stream()
                .flatMap(
                    x ->
                        List.of(ranges.cost(x).range(), ranges.lowerBound(x).priceRange()).stream())
                .toList();
    List<Interval> alone = all.call();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    for (Future<List<Interval>> answer : threads.invokeAll(List.of(all, all, all))) {
      assertThat(answer.get()).isEqualTo(alone);
    }
    threads.shutdown();
    assertThat(ranges.toString()).contains("... 170 more", "... 90 more");
  }
}
