package dev.modeler.core.engine;

import static dev.modeler.Expr.square;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.analysis.Proof;
import dev.modeler.backend.Backends;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class QuadraticSolveTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final Model model = Model.named("quadratic");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);

  private static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  /** The optimum is x = 2 and y = 0, where the gradient is (−2, 1). */
  private Constraint budgeted(int sign) {
    Expr loss = square(x.minus(3)).plus(square(y)).plus(y);
    if (sign > 0) {
      model.minimize(loss);
    } else {
      model.maximize(loss.times(-1));
    }
    return model.constraint(x.plus(y)).le(2);
  }

  @Test
  void pricesAreTheSlopesOfTheOptimumInEitherSense() {
    for (int sign : new int[] {1, -1}) {
      Constraint budget = budgeted(sign);
      for (boolean presolve : new boolean[] {true, false}) {
        Solution solution = model.solve(DEFAULTS.withPresolve(presolve));
        assertThat(solution.value(y)).isZero();
        assertThat(solution.objective()).isCloseTo(sign, within(1e-12));
        assertThat(solution.dual(budget)).isCloseTo(-2 * sign, within(1e-12));
        assertThat(solution.reducedCost(y)).isCloseTo(3 * sign, within(1e-12));
      }
      model.remove(budget);
    }
  }

  @Test
  void aRowThatPresolveRemovesKeepsItsPrice() {
    Constraint fixing = model.constraint(y.times(2)).between(2, 2);
    model.minimize(square(x).plus(square(y)).minus(x.times(y)));
    Solution solution = model.solve();
    assertThat(solution.value(x)).isCloseTo(0.5, within(1e-12));
    assertThat(solution.dual(fixing)).isCloseTo(0.75, within(1e-12));
  }

  @Test
  void theCheckRefusesAPointThatIsOptimalForTheLinearCostsAlone() {
    model.constraint(x.plus(y)).le(2);
    model.minimize(square(x).minus(x.times(2)).plus(y));
    AnswerCheck check = new AnswerCheck(model.compile(), Stopped.NEVER);
    assertThat(check.flawInOptimum(new double[] {1, 0}, new double[] {0})).isNull();
    assertThat(check.flawInOptimum(new double[] {2, 0}, new double[] {-2})).contains("'x'");
    assertThat(check.flawInOptimum(new double[] {1.001, 0}, new double[] {0})).contains("'x'");
  }

  @Test
  void onlyADirectionWithoutCurvatureIsARay() {
    model.minimize(square(x).plus(square(y)).minus(x.times(y).times(2)).minus(x));
    AnswerCheck check = new AnswerCheck(model.compile(), Stopped.NEVER);
    assertThat(check.flawInDirection(new double[] {1, 1})).isNull();
    assertThat(check.flawInDirection(new double[] {1, 0})).contains("bends");
    assertThat(check.flawInOptimum(new double[] {1e17, 1e17}, new double[0])).isNotNull();
    assertThat(model.solve().status()).isEqualTo(Status.UNBOUNDED);
    model.constraint(x.minus(y)).ge(1);
    model.constraint(x.minus(y)).le(0);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aDistantBoundStillHolds() {
    y.max(1e9);
    model.constraint(x).ge(1);
    model.minimize(square(x).minus(y));
    assertThat(model.solve(DEFAULTS.withPresolve(false)).value(y)).isEqualTo(1e9);
  }

  @Test
  void theRefusalNamesOnlyTheVariablesThatBend() {
    Var a = model.var("a");
    Var b = model.var("b");
    // Each pair of x, a and b is convex, and the three together are not.
    Expr products = x.times(a).plus(x.times(b)).plus(a.times(b)).times(-1.5);
    model.minimize(square(x).plus(square(y)).plus(square(a)).plus(square(b)).plus(products));
    assertThatThrownBy(model::solve)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining(
            "not convex: it bends downwards along a joint move of 'x', 'a' and 'b'.");
    model.maximize(square(y).times(1e-9).minus(square(x)));
    assertThatThrownBy(model::solve)
        .hasMessageContaining("not concave: it bends upwards along 'y'.");
  }

  @Test
  void aHeavySquareHidesNoSaddle() {
    for (double weight : new double[] {5e4, 1e6 + 0.5, 1e9}) {
      model.maximize(x.times(y).minus(x.times(3)).minus(square(x.minus(y)).times(weight)));
      assertThatThrownBy(model::solve).hasMessageContaining("not concave");
      model.minimize(square(x.minus(y)).times(weight).minus(square(x)));
      assertThatThrownBy(model::solve).hasMessageContaining("not convex");
    }
    model.minimize(square(x).plus(square(y)).times(5e5).minus(x.times(y).times(1e6 + 1)));
    assertThatThrownBy(model::solve).hasMessageContaining("not convex");
  }

  @Test
  void theProofOfARoundedCovarianceIsIncompleteAndDoesNotFail() {
    double[][] covariance = {{1, -0.666667}, {-0.666667, 0.444444}};
    VarMap<Integer> share = model.vars("share", range(2)).min(0);
    model.constraint(sum(share)).eq(1);
    model.minimize(share.quadraticForm((a, b) -> covariance[a][b]));
    Solution solution = model.solve();
    assertThat(solution.value(share.get(0))).isCloseTo(0.4, within(1e-5));
    assertThat(Proof.of(solution).verdict()).isEqualTo(Proof.Verdict.INCOMPLETE);
  }

  @Test
  @Tag("long")
  void aSingularCovarianceMayBeRoundedToSixDecimals() {
    Random random = new Random(1);
    double[][] returns = new double[40][];
    Arrays.setAll(returns, asset -> random.doubles(10, -0.1, 0.1).toArray());
    VarMap<Integer> share = model.vars("share", range(40)).min(-0.5);
    model.constraint(sum(range(40), share::get)).between(1, 1);
    model.minimize(
        share.quadraticForm((a, b) -> Math.rint(1e6 * Vectors.dot(returns[a], returns[b])) / 1e6));
    for (int round = 0; round < 2; round++) {
      Solution solution = model.solve(DEFAULTS.withAbsoluteGap(1e-6));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(0, within(1e-5));
      share.get(0).min(1).integer();
    }
  }

  @Test
  @Tag("long")
  void aSingularCovarianceWithShortSalesIsUnbounded() {
    Random random = new Random(1);
    double[][] returns = new double[100][];
    Arrays.setAll(returns, asset -> random.doubles(50, -0.1, 0.1).toArray());
    VarMap<Integer> share = model.vars("share", range(100)).min(Double.NEGATIVE_INFINITY);
    model.constraint(sum(range(100), share::get)).between(1, 1);
    Expr gain = sum(range(100), asset -> share.get(asset).times(random.nextDouble()));
    model.maximize(gain.minus(share.quadraticForm((a, b) -> Vectors.dot(returns[a], returns[b]))));
    assertThat(model.solve().status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void otherBackendsAreRefusedByName() {
    budgeted(1);
    for (Backend backend : List.of(Backends.revisedSimplex(), Backends.tableau())) {
      assertThatThrownBy(() -> model.solve(DEFAULTS.withBackend(backend)))
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContainingAll("quadratic", backend.name());
    }
    assertThat(model.solve(DEFAULTS.withBackend(Backends.interiorPoint())).objective())
        .isCloseTo(1, within(1e-12));
    x.binary();
    y.binary();
    assertThat(model.solve(DEFAULTS.withBackend(Backends.revisedSimplex())).objective())
        .isEqualTo(4);
  }

  @Test
  void limitsAndCancellationStopIt() {
    budgeted(1);
    Solution limited = model.solve(DEFAULTS.withIterationLimit(2));
    assertThat(limited.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(limited.iterations()).isEqualTo(2);
    assertThat(model.solve(DEFAULTS.withCancellation(() -> true)).stopReason())
        .isEqualTo(StopReason.CANCELLED);
  }

  @Test
  @Tag("long")
  void oneSquareOfAHundredThousandTermsStaysSparse() {
    List<Integer> keys = range(100_000);
    VarMap<Integer> part = model.vars("part", keys).min(0).max(1);
    model.minimize(
        square(sum(keys, part::get).minus(10)).plus(sum(keys, key -> part.get(key).times(key))));
    // Part k is worth taking while 2(10 − total) exceeds k, which ends at a total of 7.
    assertThat(model.solve().objective()).isCloseTo(9 + 21, within(1e-9));
  }
}
