package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.MarketSplit;
import dev.modeler.testing.StrictBackend;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Backends that lie, fail, or say less than they might. */
class UnreliableBackendTest {
  private final Model model = Model.named("unreliable");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);
  private final Constraint sum = model.constraint("sum", x.plus(y)).le(4);
  private StrictBackend backend;

  UnreliableBackendTest() {
    model.minimize(x.times(-2).minus(y));
  }

  private Solution solve(Function<Request, Result> solver, Feature... features) {
    backend = new StrictBackend(Form.BOUNDED, solver, features);
    return model.solve(SolveOptions.defaults().withBackend(backend).withIterationLimit(100));
  }

  private static Result optimum(double x, double y, double dual) {
    return Result.of(Outcome.OPTIMAL)
        .withValues(new double[] {x, y})
        .withDuals(new double[] {dual});
  }

  static Stream<Result> liesWithoutAPoint() {
    return Stream.of(
        optimum(5, 0, -2),
        optimum(Double.NaN, 0, -2),
        Result.of(Outcome.INFEASIBLE).withRay(new double[] {-1}),
        Result.of(Outcome.UNBOUNDED).withRay(new double[] {1, 0}),
        Result.of(Outcome.FAILED).withValues(new double[] {9, 9}));
  }

  static Stream<Result> liesWithAPoint() {
    return Stream.of(
        optimum(0, 4, -1),
        optimum(0, 4, -2),
        optimum(0, 4, Double.NaN),
        Result.of(Outcome.UNBOUNDED).withValues(new double[] {0, 4}).withRay(new double[] {1, -1}),
        Result.of(Outcome.FAILED).withValues(new double[] {0, 4}));
  }

  @ParameterizedTest
  @MethodSource
  void liesWithoutAPoint(Result lie) {
    Solution solution = solve(request -> lie);
    assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
    assertThat(solution.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
  }

  @ParameterizedTest
  @MethodSource
  void liesWithAPoint(Result lie) {
    Solution solution = solve(request -> lie);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
    assertThat(solution.objective()).isEqualTo(-4);
  }

  @Test
  void infeasibleWithoutARayIsNotBelievedAfterAnOptimum() {
    Solution solution =
        solve(
            request ->
                request.tolerance() < 1e-9 ? Result.of(Outcome.INFEASIBLE) : optimum(4.001, 0, -2));
    assertThat(solution.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
  }

  @Test
  void aBrokenContractIsNamed() {
    assertThatThrownBy(() -> solve(request -> optimum(4, 0, -2).withValues(new double[3])))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("'strict'", "3 values, not 2");
    assertThatThrownBy(() -> solve(request -> Result.of(Outcome.OPTIMAL).withValues(new double[2])))
        .hasMessageContaining("no duals");
    assertThatThrownBy(() -> solve(request -> Result.of(Outcome.INFEASIBLE).withRay(new double[2])))
        .hasMessageContaining("2 numbers in the ray, not 1");
  }

  @Test
  void roundingIsClampedAway() {
    Solution solution = solve(request -> optimum(4, -1e-12, -2));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value(y)).isEqualTo(0.0);
  }

  @Test
  void theLadderTightensUnscalesAndGoesColdWithinOneIterationLimit() {
    sum.setCoefficient(x, 1e6);
    BasisStatus[] columns = {BasisStatus.AT_LOWER, BasisStatus.AT_LOWER};
    Basis basis = Basis.of(columns, new BasisStatus[] {BasisStatus.BASIC});
    Solution solution =
        solve(
            request -> Result.of(Outcome.FAILED).withBasis(basis).withIterations(7),
            Feature.SCALING,
            Feature.WARM_START);
    List<Request> requests = backend.requests();
    assertThat(solution.iterations()).isEqualTo(35);
    assertThat(requests).map(Request::iterationLimit).containsExactly(100L, 93L, 86L, 79L, 72L);
    assertThat(requests)
        .map(request -> Math.round(Math.log10(request.tolerance())))
        .containsExactly(-9L, -11L, -9L, -13L, -11L);
    assertThat(requests)
        .map(request -> request.program().entryValue(0) == 1e6)
        .containsExactly(false, false, true, false, false);
    assertThat(requests)
        .map(request -> request.start().isPresent())
        .containsExactly(false, true, true, true, false);
  }

  @Test
  void aTighterToleranceMendsASloppyAnswer() {
    Solution solution = solve(request -> optimum(4 + 1000 * request.tolerance(), 0, -2));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-8, within(1e-7));
    assertThat(backend.requests()).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"UNBOUNDED", "INFEASIBLE_OR_UNBOUNDED"})
  void aSecondSolveTellsInfeasibleFromUnbounded(Outcome vague) {
    model.minimize(model.var("free"));
    Function<Request, Result> solver =
        request ->
            request.program().cost(2) != 0 ? Result.of(vague) : StrictBackend.solveTruly(request);
    assertThat(solve(solver).status()).isEqualTo(Status.UNBOUNDED);
    sum.setRhs(-1);
    assertThat(solve(solver).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void noOptimumWithoutAnObjectiveIsInfeasible() {
    sum.setRhs(-1);
    assertThat(solve(request -> Result.of(Outcome.INFEASIBLE_OR_UNBOUNDED)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(names = {"INFEASIBLE", "UNBOUNDED", "INFEASIBLE_OR_UNBOUNDED"})
  void aVerdictWithoutProofIsPutRight(Outcome claimed) {
    for (int round = 0; round < 2; round++, x.integer()) {
      Function<Request, Result> liar = request -> Result.of(claimed);
      sum.setRhs(4);
      sum.setCoefficient(y, 1);
      assertThat(solve(liar, Feature.INTEGERS).objective()).isEqualTo(-8);
      sum.setRhs(-1);
      assertThat(solve(liar, Feature.INTEGERS).status()).isEqualTo(Status.INFEASIBLE);
      sum.setCoefficient(y, -1);
      assertThat(solve(liar, Feature.INTEGERS).status()).isEqualTo(Status.UNBOUNDED);
    }
  }

  @Test
  void aHardIntegerModelWithAnEasyPointIsNotCalledInfeasible() {
    backend =
        new StrictBackend(Form.BOUNDED, request -> Result.of(Outcome.INFEASIBLE), Feature.INTEGERS);
    SolveOptions options = SolveOptions.defaults().withBackend(backend).withNodeLimit(150);
    Solution solution = MarketSplit.of(4).model().solve(options);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPTIMAL", "STOPPED"})
  void anIntegerPointWithinAWiderToleranceIsMended(Outcome outcome) {
    x.integer().max(3);
    Result sloppy = Result.of(outcome).withValues(new double[] {3, 1 + 9e-7});
    assertThat(solve(request -> sloppy, Feature.INTEGERS).value(y)).isEqualTo(1);
    assertThat(backend.requests()).hasSize(1);
  }

  @Test
  void anOptimumThatRoundingSpoilsIsOnlyFeasible() {
    x.integer();
    model.minimize(y.negate());
    model.constraint(y.minus(x.times(1e7))).le(0);
    Result leak = Result.of(Outcome.OPTIMAL).withValues(new double[] {3e-7, 3}).withBound(-3);
    assertThat(solve(request -> leak, Feature.INTEGERS).status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void theGapCountsTheConstantThatTheBackendNeverSees() {
    x.integer();
    sum.setRhs(100_000);
    model.minimize(x.negate().plus(100_010));
    Function<Request, Result> lazy =
        request -> {
          double value = Math.ceil(100_000 / (1 + request.relativeGap()));
          return Result.of(Outcome.OPTIMAL).withValues(new double[] {value, 0}).withBound(-100_000);
        };
    assertThat(solve(lazy, Feature.INTEGERS).objective()).isEqualTo(10);
  }

  @Test
  void crossedBoundsNeedNoBackend() {
    x.max(-1);
    assertThat(solve(request -> optimum(4, 0, -2)).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(backend.requests()).isEmpty();
  }

  @Test
  void aStoppedSolveKeepsOnlyAFeasiblePoint() {
    Result stopped = Result.of(Outcome.STOPPED);
    assertThat(solve(request -> stopped.withValues(new double[] {1, 1})).objective()).isEqualTo(-3);
    assertThat(solve(request -> stopped.withValues(new double[] {4, 1})).status())
        .isEqualTo(Status.UNKNOWN);
  }
}
