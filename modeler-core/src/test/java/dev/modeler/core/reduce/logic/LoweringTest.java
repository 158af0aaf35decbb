package dev.modeler.core.reduce.logic;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.minOf;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.verify.DeclarationCheck;
import dev.modeler.spi.LinearProgram;
import dev.modeler.textbook.Forms;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LoweringTest {
  private static final Piecewise DISCOUNT = Piecewise.rate(5).above(10, 2);

  private final Model model = Model.named("test");
  private final Var x = model.var("x");
  private final Var y = model.var("y");

  private void assertOptimum(double objective) {
    Solution solution = model.solve();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(objective, within(1e-9 * (1 + Math.abs(objective))));
  }

  /** Plain rows, as in a file, need the bounds that a solve does without. */
  private void assertRefused(String... parts) {
    assertThatThrownBy(
            () ->
                Lowering.exact(
                    model.compile(),
                    all -> true,
                    () -> false,
                    request -> new CheckedEngine().solve(request, null, false)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void convexUseNeedsNoBoundsAndShowsNoHelpers() {
    model.constraint("total", x.plus(y)).eq(10);
    model.minimize(abs(x.minus(3)).times(2).plus(abs(y)));
    assertThat(model.solve().toString().replaceAll(" +", " "))
        .isEqualTo(
            """
            test: OPTIMAL, objective 7

            variable value reduced cost
            x 3 0
            y 7 0

            constraint value slack dual
            total 10 0 1""");
  }

  @Test
  void convexModelsStartWarm() {
    Random random = new Random(1);
    VarMap<Integer> weight = model.vars("weight", IntStream.range(0, 12).boxed().toList());
    model.minimize(
        sum(
            IntStream.range(0, 150).boxed().toList(),
            i ->
                abs(
                    sum(weight, w -> w.times(random.nextGaussian()))
                        .minus(random.nextGaussian()))));
    Constraint total = model.constraint(sum(weight)).eq(1);
    long cold = model.solve().iterations();
    total.setRhs(1.001);
    model.constraint(abs(model.var("late"))).le(1);
    Solution warm = model.solve();
    assertThat(warm.iterations()).isLessThan(cold / 10);
    assertThat(warm.objective())
        .isCloseTo(
            model.solve(SolveOptions.defaults().withWarmStart(false)).objective(), within(1e-8));
  }

  @Test
  void deepRecurrenceNeedsNoRecursion() {
    Expr backlog = x.min(7);
    for (int week = 0; week < 20_000; week++) {
      backlog = maxOf(backlog.plus(week % 2 == 0 ? 2 : -1), 0);
    }
    model.minimize(backlog);
    assertThat(model.solve().value(backlog)).isEqualTo(10_007);
    assertThat(backlog.toString()).hasSizeLessThan(1000);
  }

  @Test
  void refusalNamesTheVariableAndTheSide() {
    x.min(0).max(5);
    y.max(3);
    model.maximize(abs(maxOf(x, 1).plus(y)));
    assertRefused(
        "The use of 'abs(y + maxOf(x, 1))' is not convex",
        "a lower bound on variable 'y'",
        "min()");
    model.maximize(DISCOUNT.of(maxOf(x, y.negate())).negate().plus(abs(x)));
    assertRefused("a lower bound on variable 'y'");
  }

  @Test
  void refusalSkipsVariablesWhoseDifferenceIsBounded() {
    Var z = model.var("z").min(0);
    model.constraint(x.minus(y)).between(-1, 1);
    model.constraint("rule", x.minus(y).plus(z)).le(0).when(model.var("on").binary());
    assertRefused("Constraint 'rule' is conditional", "an upper bound on variable 'z'", "max()");
  }

  @Test
  void semiContinuousVariablesNeedBoundsOnlyAsPlainRows() {
    x.min(2).orZero();
    assertRefused("Variable 'x' is semi-continuous", "upper bound on variable 'x'");
    x.max(4);
    model.sos1("either", List.of(x, y.min(0)));
    model.constraint(x.plus(y)).ge(1);
    model.minimize(x.plus(y.times(3)));
    assertOptimum(2);
  }

  @Test
  void boundOfADifferenceIsEnough() {
    model.constraint(x.minus(y)).between(-4, 3);
    model.maximize(abs(x.minus(y)));
    assertOptimum(4);
  }

  @Test
  void boundFollowsFromBothCasesOfACondition() {
    Var big = model.var("big").binary();
    model.constraint(x.min(0)).le(1e6).when(big);
    model.constraint(x).le(10).unless(big);
    model.maximize(x.minus(big.times(500)));
    assertOptimum(1e6 - 500);
  }

  @Test
  void boundFollowsFromABudget() {
    model.constraint(DISCOUNT.of(x.min(0))).le(70);
    model.maximize(x);
    assertOptimum(20);
  }

  @Test
  void boundOfAConvexFunctionFollowsFromALinearProgram() {
    model.constraint(x.plus(y)).between(-2, 2);
    model.constraint(x.minus(y)).between(-4, 4);
    Var calm = model.var("calm").binary();
    model.constraint(abs(x)).le(1).when(calm);
    model.maximize(x.plus(calm));
    assertOptimum(3);
  }

  @Test
  void pieceThatAlwaysWinsNeedsNoBound() {
    model.maximize(abs(x.min(0)));
    assertThat(model.solve().status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void infeasibleRowsAreNoMissingBound() {
    model.constraint(x.plus(y)).ge(2);
    model.constraint(x.plus(y)).le(1);
    model.maximize(abs(x));
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void wholeFunctionIsIntegerOnlyWithFiniteBounds() {
    x.integer().min(-3).max(2);
    model.minimize(abs(x).plus(abs(y.integer())));
    LinearProgram plain =
        Lowering.of(model.compile(), null, false, () -> false, Backends.revisedSimplex()::solve)
            .build();
    assertThat(plain.isInteger(2)).isTrue();
    assertThat(List.of(plain.columnLower(2), plain.columnUpper(2))).containsExactly(0.0, 3.0);
    assertThat(plain.isInteger(3)).isFalse();
  }

  @Test
  void manyCandidates() {
    x.min(0).max(30);
    model.minimize(
        minOf(
            IntStream.range(0, 25).boxed().toList(),
            i -> abs(x.minus(i)).plus((i - 17) * (i - 17) + 2)));
    assertOptimum(2);
  }

  @Test
  void hugeBoundLetsNothingLeak() {
    Var open = model.var("open").binary();
    model.constraint(x.min(0).max(1e9)).eq(0).unless(open);
    model.constraint(x.plus(y.min(0))).ge(1);
    model.minimize(open.times(10).plus(y.times(20)));
    assertOptimum(10);
  }

  /** The capacity is also the derived bound, and must keep its price all the same. */
  @Test
  void fixedIntegersPriceTheUsersRows() {
    Var open = model.var("open").binary();
    Constraint capacity = model.constraint(x.min(0)).le(30);
    Constraint closed = model.constraint(x).eq(0).unless(open);
    model.maximize(x.times(6).minus(DISCOUNT.of(x)).minus(open.times(7)));
    Solution plan = model.solve();
    assertThatThrownBy(() -> plan.dual(capacity)).hasMessageContaining("solveWithIntegersFixed()");
    capacity.setRhs(0);
    Solution prices = plan.solveWithIntegersFixed();
    assertThat(prices.objective()).isEqualTo(83);
    assertThat(prices.dual(capacity)).isEqualTo(4);
    assertThat(prices.dual(closed)).isZero();
    assertThat(prices.slack(closed)).isInfinite();
    assertThat(prices.reducedCost(open)).isEqualTo(-7);
    assertThat(prices.reducedCost(x)).isZero();
  }

  @Test
  void toolsForPlainRowsWorkOrRefuseByName() {
    model.maximize(abs(x.min(-3).max(2)));
    assertThat(model.solve(SolveOptions.defaults().withBackend(Backends.tableau())).objective())
        .isEqualTo(3);
    assertThatThrownBy(() -> Forms.dual(model)).hasMessageContaining("'abs(x)' is not linear");
  }

  @Test
  void meaningIgnoresWhatTheSolverSaysOfAFunction() {
    Var on = model.var("on").binary();
    model.constraint("far", abs(x.min(-5).max(5))).ge(2).when(on);
    model.sos1("either", List.of(x, y.min(3).max(4).orZero()));
    assertThat(flaw(2, 0, 1, 2)).isNull();
    assertThat(flaw(0, 3, 0, 9)).isNull();
    assertThat(flaw(1, 0, 1, 2)).contains("'far'");
    assertThat(flaw(0, 1, 0, 0)).contains("'y'");
    assertThat(flaw(2, 3, 1, 2)).contains("'either'");
  }

  private @Nullable String flaw(double... values) {
    return DeclarationCheck.flawInPoint(model.compile(), values, () -> false);
  }
}
