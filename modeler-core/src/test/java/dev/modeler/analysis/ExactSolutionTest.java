package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.math.BigInteger;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactSolutionTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final Model model = Model.named("test");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);

  @Test
  void givesEveryNumberAsAFractionOfTheModelAsItWasSolved() {
    Constraint row = model.constraint("row", x.times(0.3).plus(y)).le(0.1);
    Constraint loose = model.constraint("loose", x.plus(100)).between(0, 101);
    model.maximize(x.plus(y).plus(0.5));
    Solution solution = model.solve();
    row.setRhs(7);
    ExactSolution exact = ExactSolution.of(solution);
    assertThat(exact).hasToString("OPTIMAL, objective 5/6");
    assertThat(exact.value(x)).isEqualTo(BigFraction.of(1, 3));
    assertThat(exact.value(x.times(0.1).plus(x.times(0.2)).minus(y).plus(0.7)))
        .hasToString("4 / 5");
    assertThatThrownBy(() -> exact.value(Expr.abs(x))).hasMessageContaining("not linear");
    assertThatThrownBy(() -> exact.value(Model.named("other").var("w").plus(1)))
        .hasMessageContaining("'other'");
    assertThat(exact.dual(row)).isEqualTo(BigFraction.of(10, 3));
    assertThat(exact.reducedCost(y)).hasToString("-7 / 3");
    assertThat(exact.slack(loose)).isEqualTo(BigFraction.of(2, 3));
    assertThat(exact.rounded().value(x)).isEqualTo(1.0 / 3);
    assertThat(exact.overturnsStatus()).isFalse();
    assertThatIllegalStateException().isThrownBy(() -> exact.ray(x));
  }

  @Test
  void saysSoWhenAnOptimumIsExactlyInfeasible() {
    Constraint need = model.constraint("need", x.plus(y)).ge(1.00000000000001);
    Constraint room = model.constraint("room", x.plus(y)).le(1);
    ExactSolution exact = ExactSolution.of(model.solve());
    assertThat(exact)
        .returns(true, ExactSolution::overturnsStatus)
        .hasToString("INFEASIBLE\nThe floating-point verdict, OPTIMAL, is exactly wrong.");
    assertThat(exact.ray(need)).isEqualTo(exact.ray(room).negate()).isGreaterThan(BigFraction.ZERO);
    assertThatThrownBy(exact::objective)
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContaining("INFEASIBLE");
  }

  @Test
  void saysSoWhenAnOptimumIsExactlyUnbounded() {
    model.constraint(x.minus(y)).le(1);
    model.maximize(x.minus(y.times(0.99999999999999)));
    ExactSolution exact = ExactSolution.of(model.solve());
    assertThat(exact.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(exact.overturnsStatus()).isTrue();
    assertThat(exact.ray(x)).isEqualTo(exact.ray(y)).isGreaterThan(BigFraction.ZERO);
  }

  @Test
  void saysWhenItTakesANumberForItsNeighbour() {
    x.min(0.1 * 3).max(0.3);
    model.minimize(x);
    assertThat(ExactSolution.of(model.solve()).toString())
        .contains("objective 3/10", "INFEASIBLE, is exactly wrong", "0.30000000000000004");
  }

  @Test
  void numbersBeyondDoublesAreExact() {
    Var last = x.min(1e-200);
    for (int step = 0; step < 3; step++) {
      Var next = model.var("v" + step);
      model.constraint(next.times(1e60).minus(last)).ge(0);
      last = next;
    }
    model.minimize(last);
    ExactSolution exact = ExactSolution.of(model.solve());
    assertThat(exact.objective())
        .isEqualTo(BigFraction.of(BigInteger.ONE, BigInteger.TEN.pow(380)));
  }

  @Test
  void stopsAtAnyPointAndClaimsNothing() {
    Solution solution = Programs.toModel(RandomPrograms.solvable(1, 12, 12)).solve();
    AtomicInteger polls = new AtomicInteger();
    ExactSolution.of(solution, DEFAULTS.withCancellation(() -> polls.incrementAndGet() < 0));
    for (int allowed = 0; allowed < polls.get(); allowed += 5) {
      AtomicInteger left = new AtomicInteger(allowed);
      assertThat(
              ExactSolution.of(
                  solution, DEFAULTS.withCancellation(() -> left.getAndDecrement() <= 0)))
          .hasToString("UNKNOWN (CANCELLED)");
    }
    assertThat(ExactSolution.of(solution, DEFAULTS.withTimeLimit(Duration.ZERO)).stopReason())
        .isEqualTo(StopReason.TIME_LIMIT);
    Thread.currentThread().interrupt();
    ExactSolution interrupted = ExactSolution.of(solution);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
  }

  @Test
  void aRepairKeepsToTheIterationLimit() {
    model.constraint(x.plus(y)).ge(1.00000000000001);
    model.constraint(x.plus(y)).le(1);
    assertThat(ExactSolution.of(model.solve(), DEFAULTS.withIterationLimit(0)))
        .hasToString("UNKNOWN (ITERATION_LIMIT)");
  }

  @Test
  void aStoppedSolveIsNotContinued() {
    assertThat(ExactSolution.of(model.solve(DEFAULTS.withTimeLimit(Duration.ZERO))))
        .hasToString("UNKNOWN (TIME_LIMIT)");
  }

  @Test
  void refusesWhatIsNoLinearProgram() {
    Solution lazy = model.solve(DEFAULTS.withLazyConstraints((plan, rows) -> {}));
    assertThatThrownBy(() -> ExactSolution.of(lazy)).hasMessageContaining("lazy");
    x.integer();
    assertThatThrownBy(() -> ExactSolution.of(model.solve()))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("'x' is integer");
  }
}
