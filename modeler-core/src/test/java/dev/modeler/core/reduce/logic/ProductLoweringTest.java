package dev.modeler.core.reduce.logic;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.analysis.Proof;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.PlainBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The property {@code models} multiplies the number of random models, for a longer run. */
class ProductLoweringTest {
  private static final int SCALE = Integer.getInteger("models", 1);
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);

  private static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static Expr combination(Random random, List<? extends Expr> parts) {
    return sum(parts, part -> part.times(random.nextInt(7) - 3)).plus(random.nextInt(5) - 2);
  }

  private static Expr product(Random random, List<Expr> bits, List<Var> amounts) {
    Expr one = bits.get(random.nextInt(3));
    Expr other = bits.get(random.nextInt(3));
    Expr amount = amounts.get(random.nextInt(3));
    Expr first =
        List.of(
                one,
                Logic.not(one),
                Logic.or(one, other),
                one.times(Logic.not(other)),
                combination(random, bits))
            .get(random.nextInt(5));
    Expr second =
        List.of(
                amount,
                combination(random, amounts),
                abs(amount.minus(1)),
                other.times(amount),
                combination(random, bits))
            .get(random.nextInt(5));
    return first.times(second).times(random.nextInt(7) - 3);
  }

  /** With a choice of zero or more, its bits are constants, and so no product has a binary. */
  private static Model switched(int seed, double far, boolean squares, int choice) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Model model = Model.named("switched");
    List<Var> amounts = new ArrayList<>();
    List<Expr> bits = new ArrayList<>();
    for (int index = 0; index < 3; index++) {
      amounts.add(
          model
              .var("x" + index)
              .min(random.nextInt(3) == 0 ? -far : random.nextInt(4) - 2)
              .max(random.nextBoolean() ? far : 3));
      bits.add(choice < 0 ? model.var("b" + index).binary() : constant(choice >> index & 1));
    }
    for (int row = 0; row < 3; row++) {
      Expr left = product(random, bits, amounts).plus(combination(random, amounts));
      model.constraint(left).between(random.nextInt(3) == 0 ? -2 : Double.NEGATIVE_INFINITY, 4);
    }
    Expr loss =
        sum(range(2), unused -> product(random, bits, amounts)).plus(combination(random, bits));
    if (squares) {
      Expr mixed = combination(random, amounts).plus(combination(random, bits));
      loss =
          sum(
              loss,
              square(mixed),
              square(product(random, bits, amounts)),
              amounts.get(0).plus(bits.get(0)).times(amounts.get(0).minus(bits.get(1))));
    }
    model.minimize(loss);
    return model;
  }

  @ParameterizedTest
  @CsvSource({"5,false,30", "Infinity,false,30", "5,true,10", "Infinity,true,10"})
  @Tag("long")
  void productsWithBinariesAgreeWithEnumeration(double far, boolean squares, int count) {
    int optimal = 0;
    for (int seed = 0; seed < count * SCALE; seed++) {
      double best = Double.POSITIVE_INFINITY;
      for (int choice = 0; choice < 8; choice++) {
        best = Math.min(best, least(switched(seed, far, squares, choice).solve(EXACT)));
      }
      Model model = switched(seed, far, squares, -1);
      boolean plain = !squares && seed % 4 == 0;
      Solution found = model.solve(plain ? EXACT.withBackend(new PlainBackend()) : EXACT);
      assertThat(least(found)).as("seed %s: %s", seed, model).isCloseTo(best, within(1e-5));
      if (found.status() == Status.OPTIMAL) {
        optimal++;
        assertThat(found.solveWithIntegersFixed().objective())
            .as("seed %s", seed)
            .isCloseTo(best, within(1e-5));
        assertThat(Proof.of(found).verdict())
            .as("seed %s", seed)
            .isEqualTo(Proof.Verdict.INCOMPLETE);
      }
    }
    assertThat(optimal).isGreaterThan(count * SCALE / 2);
  }

  private static double least(Solution solution) {
    return switch (solution.status()) {
      case OPTIMAL -> solution.objective();
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      case FEASIBLE, UNKNOWN -> Double.NaN;
    };
  }

  @Test
  @Tag("long")
  void everyWayToWriteAnObjectiveHasTheSameOptimumAndPrices() {
    for (int seed = 0; seed < 4 * SCALE; seed++) {
      Random random = new Random(seed);
      Model model = Model.named("ways");
      VarMap<Integer> x = model.vars("x", range(seed % 2 == 0 ? 4 : 40)).min(0).max(2);
      List<Var> all = model.variables();
      Constraint total = model.constraint(sum(x)).eq(2.5);
      Expr a = combination(random, all);
      Expr b = combination(random, all);
      Expr ridge = sum(x, each -> square(each.minus(random.nextDouble(-2, 2))));
      List<Expr> ways =
          List.of(
              square(a).plus(square(b)),
              square(a.plus(b)).minus(a.times(b).times(2)),
              a.plus(1).times(a.times(2).minus(2)).times(0.5).plus(b.times(b)).plus(1),
              square(a.plus(b)).plus(square(a.minus(b))).minus(square(a)).minus(square(b)));
      model.minimize(ways.get(0).plus(ridge));
      Solution expected = model.solve();
      for (Expr way : ways) {
        model.maximize(way.plus(ridge).negate());
        Solution found = model.solve();
        assertThat(found.objective()).isCloseTo(-expected.objective(), within(1e-8));
        assertThat(found.value(way)).isCloseTo(expected.value(ways.get(0)), within(1e-7));
        assertThat(found.dual(total)).isCloseTo(-expected.dual(total), within(1e-7));
        for (Var each : all) {
          assertThat(found.reducedCost(each)).isCloseTo(-expected.reducedCost(each), within(1e-7));
        }
        assertThat(Proof.of(found).holds()).as("%s", Proof.of(found)).isTrue();
      }
    }
  }

  @Test
  void theSquareOfAConvexFunctionWithOneSignNeedsNoBinary() {
    Model model = Model.named("late");
    Var x = model.var("x");
    Constraint least = model.constraint(x).ge(4);
    model.minimize(square(maxOf(x.minus(1), 0)).plus(square(abs(x).plus(1))));
    Solution plan = model.solve();
    assertThat(plan.objective()).isCloseTo(34, within(1e-9));
    assertThat(plan.dual(least)).isCloseTo(16, within(1e-8));
  }

  @Test
  void theSquareOfAFunctionWithBothSignsIsExact() {
    Model model = Model.named("ring");
    Var x = model.var("x").min(-1).max(10);
    model.minimize(square(abs(x).minus(3)).plus(x));
    assertThat(model.solve(EXACT).objective()).isCloseTo(2.75, within(1e-7));
  }

  @Test
  void aFactorWhoseWeightsAreAllZeroLeavesTheDuals() {
    Model model = Model.named("blank");
    Var x = model.var("x");
    Expr two = x.times(0).plus(2);
    Constraint least = model.constraint(x).ge(3);
    model.minimize(square(x).plus(square(two)));
    assertThat(Proof.of(model.solve()).holds()).isTrue();
    model.minimize(square(x).plus(square(two)).plus(x.times(two)));
    assertThat(model.solve().objective()).isCloseTo(19, within(1e-9));
    assertThat(model.solve().dual(least)).isCloseTo(8, within(1e-9));
  }

  @Test
  @Tag("long")
  void binariesMayBendEitherWay() {
    Model model = Model.named("cut");
    VarMap<Integer> side = model.vars("side", range(5)).binary();
    // Of a ring of five, a cut severs at most four edges.
    model.maximize(side.quadraticForm((i, j) -> i.equals(j) ? 2 : (i + 1) % 5 == j ? -2 : 0));
    assertThat(model.solve().objective()).isEqualTo(4);
    model.maximize(square(side.weightedSum(i -> i - 3).plus(2)));
    assertThat(model.solve().objective()).isEqualTo(16);
    VarMap<Integer> many = model.vars("many", range(40)).binary();
    model.constraint(sum(many)).le(3);
    model.maximize(square(many.weightedSum(i -> i)));
    assertThat(model.solve().objective()).isEqualTo(114 * 114);
  }

  @Test
  void aConvexObjectiveOverBinariesIsLinearForAnyBackend() {
    Model model = Model.named("split");
    VarMap<Integer> take = model.vars("take", List.of(2, 4, 8)).binary();
    model.minimize(square(take.weightedSum(i -> i).minus(7)).plus(take.quadraticForm((i, j) -> 1)));
    Solution plan = model.solve(EXACT.withBackend(new PlainBackend()));
    assertThat(plan.objective()).isEqualTo(2);
    assertThat(plan.solveWithIntegersFixed().objective()).isEqualTo(2);
  }

  @Test
  void aRefusalNamesTheUsersVariables() {
    Model model = Model.named("saddle");
    Var a = model.var("a");
    Var b = model.var("b");
    model.minimize(square(a.plus(b)).minus(square(a)));
    assertThatThrownBy(model::solve)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll("not convex", "'a' and 'b'");
  }

  @Test
  @Tag("long")
  void aLongSquareStaysOneRow() {
    Model model = Model.named("long");
    Expr total = model.vars("x", range(5000)).weightedSum(i -> 1 + i % 3);
    for (Expr objective : List.of(square(total.minus(5)), total.minus(1).times(total.times(3)))) {
      model.minimize(objective);
      LinearProgram plain = lowered(model);
      assertThat(plain.entryCount()).isLessThan(11_000);
      assertThat(Declared.Quadratic.of(plain).size()).isOne();
    }
    model.maximize(square(total));
    assertThatThrownBy(model::solve).hasMessageContainingAll("not concave", "'x[0] + 2 x[1] + ");
  }

  @Test
  void deviationsFromSharesOfATotalStaySparse() {
    Model model = Model.named("fair");
    VarMap<Integer> x = model.vars("x", range(60));
    Constraint first = model.constraint(x.get(0)).eq(3);
    Expr total = sum(x);
    model.minimize(sum(range(60), i -> square(x.get(i).minus(total.times((1 + i % 2) / 90.0)))));
    assertThat(lowered(model).entryCount()).isLessThan(5 * 60);
    Solution plan = model.solve();
    assertThat(plan.value(x.get(59))).isCloseTo(6, within(1e-8));
    assertThat(plan.dual(first)).isCloseTo(0, within(1e-8));
  }

  private static LinearProgram lowered(Model model) {
    return Lowering.of(
            model.compile(), null, false, Stopped.NEVER, request -> fail("No bound is needed."))
        .build();
  }

  @Test
  void theProductOfEqualFunctionsIsASquare() {
    Model model = Model.named("equal");
    Var x = model.var("x");
    model.minimize(abs(x.minus(1)).times(abs(x.minus(1))).plus(x));
    Solution solution = model.solve();
    assertThat(solution.objective()).isCloseTo(0.75, within(1e-9));
    assertThat(solution.value(x)).isCloseTo(0.5, within(1e-7));

    model.minimize(maxOf(abs(x), 2).plus(1).times(maxOf(abs(x), 2).plus(1)).plus(x));
    assertThat(model.solve().objective()).isCloseTo(7, within(1e-9));
    model.minimize(square(abs(x).minus(abs(x)).plus(3)));
    assertThat(model.solve().objective()).isCloseTo(9, within(1e-9));
  }
}
