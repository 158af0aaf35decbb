package dev.modeler.core.reduce.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.Direction;
import dev.modeler.testing.PlainBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The property {@code models} multiplies the number of models, for a longer run. */
class BruteForceTest {
  private static final int SCALE = Integer.getInteger("models", 1);
  private static final SolveOptions EXACT = SolveOptions.defaults().withRelativeGap(0);

  @ParameterizedTest
  @CsvSource({"false,2000", "true,1000"})
  @Tag("long")
  void agreesOnEverythingThatCanBeStated(boolean continuous, int count) {
    int feasible = 0;
    for (int seed = 0; seed < count * SCALE; seed++) {
      RandomModel random = new RandomModel(seed, continuous);
      double optimum = random.bruteForce();
      feasible += Double.isNaN(optimum) ? 0 : 1;
      try {
        check(random, optimum, EXACT);
        check(random, optimum, EXACT.withPresolve(false));
        if (seed % 4 == 0) {
          check(random, optimum, EXACT.withBackend(new PlainBackend()));
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed + "\n" + random.model, failure);
      }
    }
    assertThat(feasible).isBetween(count * SCALE / 2, count * SCALE * 19 / 20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 1e12, 1e18})
  @Tag("long")
  void agreesWithoutUsefulBounds(double far) {
    int unbounded = 0;

    for (int seed = 0; seed < 500 * SCALE; seed++) {
      RandomModel random = new RandomModel(seed, true, far);
      double optimum = random.bruteForce();
      try {
        if (Double.isInfinite(optimum)) {
          unbounded++;
          checkUnbounded(random);

        } else if (!(Math.abs(optimum) > 1e6)) {
          check(random, optimum, EXACT);
          check(random, optimum, EXACT.withPresolve(false));
          if (seed % 4 == 0) {
            check(random, optimum, EXACT.withBackend(new PlainBackend()));
          }
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed + "\n" + random.model, failure);
      }
    }
    assertThat(unbounded > 50).isEqualTo(Double.isInfinite(far));
  }

  /** The direction must be that of a ray within one cell. */
  private static void checkUnbounded(RandomModel random) {
    Solution solution = random.model.solve(EXACT);
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    Direction direction = Direction.of(solution);
    assertThat(random.sign * direction.objectiveRate()).isNegative();
    assertThat(random.allowsDirection(direction.steps())).isTrue();
  }

  /** The optimum is convex in each limit, so a price is right if its tangent supports it. */
  @Test
  @Tag("long")
  void convexModelsHaveTrueDualsAndReducedCosts() {
    int priced = 0;
    for (int seed = 0; seed < 400 * SCALE; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Model model = Model.named("convex " + seed);
      model.vars("x", List.of(1, 2, 3)).min(-3).max(2);
      RandomFormulas formulas = new RandomFormulas(random, model.variables(), List.of(), 0);
      int sign = random.nextBoolean() ? 1 : -1;
      RandomFormulas.Node objective = formulas.curved(sign, 2);
      if (sign > 0) {
        model.minimize(objective.expr());
      } else {
        model.maximize(objective.expr());
      }
      Constraint most = model.constraint(formulas.curved(1, 2).expr()).le(4);
      Constraint least = model.constraint(formulas.curved(-1, 1).expr()).ge(-1);
      Solution base = model.solve();
      if (base.status() == Status.OPTIMAL) {
        assertThat(objective.value().applyAsDouble(point(model, base)))
            .isCloseTo(base.objective(), within(1e-8));
        priced += base.dual(most) != 0 ? 1 : 0;
        supports(model, sign, base, base.dual(most), step -> most.setRhs(4 + step));
        supports(model, sign, base, base.dual(least), step -> least.setRhs(step - 1));
        for (Var x : model.variables()) {
          double price = base.reducedCost(x);
          supports(model, sign, base, sign * price > 0 ? price : 0, step -> x.min(step - 3));
          supports(model, sign, base, sign * price < 0 ? price : 0, step -> x.max(step + 2));
        }
      }
    }
    assertThat(priced).isGreaterThan(40);
  }

  private static void supports(
      Model model, int sign, Solution base, double price, DoubleConsumer move) {
    for (double step : new double[] {0.01, -0.01}) {
      move.accept(step);
      Solution moved = model.solve();
      if (moved.status() != Status.INFEASIBLE) {
        assertThat(sign * (moved.objective() - base.objective() - step * price))
            .as("%s", model)
            .isGreaterThan(-1e-8);
      }
    }
    move.accept(0);
  }

  private static void check(RandomModel random, double optimum, SolveOptions options) {
    List<Solution> found = new ArrayList<>();
    Solution solution = random.model.solve(options.withSolutionListener(found::add));
    assertThat(solution.status())
        .isEqualTo(Double.isNaN(optimum) ? Status.INFEASIBLE : Status.OPTIMAL);
    if (Double.isNaN(optimum)) {
      assertThat(found).isEmpty();
      return;
    }
    assertThat(found.get(found.size() - 1).objective()).isCloseTo(optimum, within(1e-6));
    Solution fixed = solution.solveWithIntegersFixed();
    for (Solution best : List.of(solution, fixed)) {
      assertThat(best.objective()).isCloseTo(optimum, within(1e-6));
      assertThat(best.gap())
          .satisfiesAnyOf(
              gap -> assertThat(gap).isLessThan(1e-5),
              gap -> assertThat(Math.abs(best.bestBound())).isLessThan(1e-6));
      found.add(best);
    }
    assertThat(fixed.dual(random.model.constraints().get(0))).isFinite();
    for (Solution each : found) {
      double[] point = point(random.model, each);
      double value = random.objective.value().applyAsDouble(point);
      assertThat(random.allows(point)).as("%s", each).isTrue();
      assertThat(each.objective()).isCloseTo(value, within(1e-9));
      assertThat(each.value(random.objective.expr())).isCloseTo(value, within(1e-9));
      assertThat(random.sign * (each.bestBound() - optimum)).isLessThan(1e-6);
    }
  }

  private static double[] point(Model model, Solution solution) {
    return model.variables().stream().mapToDouble(solution::value).toArray();
  }
}
