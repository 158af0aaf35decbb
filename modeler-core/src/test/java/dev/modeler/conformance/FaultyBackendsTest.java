package dev.modeler.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each fault, added to a sound backend, fails the test of the kit that is meant to find it. */
class FaultyBackendsTest {
  private static final Backend SOUND = Backends.revisedSimplex();

  private record Faulty(
      String name, Form form, Set<Feature> features, Function<Request, Result> solver)
      implements Backend {
    @Override
    public Result solve(Request request) {
      return solver.apply(request);
    }
  }

  private static BackendConformance kit(
      Form form, Function<Request, Result> solver, Feature... features) {
    return new BackendConformance() {
      @Override
      protected Backend backend() {
        return new Faulty("faulty", form, Set.of(features), solver);
      }
    };
  }

  private static BackendConformance kit(Function<Request, Result> solver, Feature... features) {
    return kit(Form.BOUNDED, solver, features);
  }

  private static BackendConformance spoiling(
      Outcome outcome, UnaryOperator<Result> fault, Feature... features) {
    return kit(
        request -> {
          Result result = SOUND.solve(request);
          return result.outcome() == outcome ? fault.apply(result) : result;
        },
        features);
  }

  /** The built-in search as a backend that takes integers itself. */
  private static Result search(Request request) {
    return new CheckedEngine().solve(request, null, true);
  }

  private static BackendConformance searching(Function<Request, Result> solver) {
    return kit(solver, Feature.INTEGERS, Feature.LAZY_ROWS);
  }

  private static double[] times(double factor, double[] numbers) {
    return Arrays.stream(numbers).map(number -> factor * number).toArray();
  }

  private static void assertFails(ThrowingCallable test, String words) {
    assertThatThrownBy(test).isInstanceOf(AssertionError.class).hasMessageContaining(words);
  }

  @Test
  void wrongValuesOrDuals() {
    assertFails(
        spoiling(Outcome.OPTIMAL, r -> r.withValues(times(1.00001, r.values().orElseThrow())))
            ::findsValuesAndDuals,
        "violation");
    assertFails(
        spoiling(Outcome.OPTIMAL, r -> r.withDuals(times(-1, r.duals().orElseThrow())))
            ::findsValuesAndDuals,
        "multiplier");
  }

  @Test
  void wrongRays() {
    UnaryOperator<Result> reversed = r -> r.withRay(times(-1, r.ray().orElseThrow()));
    assertFails(
        spoiling(Outcome.INFEASIBLE, reversed)::tellsInfeasibleFromUnbounded, "no conflict");
    assertFails(
        spoiling(Outcome.UNBOUNDED, reversed)::tellsInfeasibleFromUnbounded, "into a bound");
  }

  @Test
  void wrongStatus() {
    assertFails(
        spoiling(Outcome.UNBOUNDED, r -> Result.of(Outcome.INFEASIBLE))::solvesRandomModels,
        "expected: <UNBOUNDED> but was: <INFEASIBLE>");
    assertFails(
        spoiling(Outcome.OPTIMAL, r -> Result.of(Outcome.STOPPED))::solvesDegeneratePrograms,
        "there is no limit");
  }

  @Test
  void aFaultThatASecondAttemptWouldHide() {
    assertFails(
        kit(r -> r.tolerance() < 1e-10 ? SOUND.solve(r) : Result.of(Outcome.FAILED))
            ::solvesRandomModels,
        "gave up");
  }

  @Test
  void aCrashWithoutRows() {
    assertFails(
        kit(r -> SOUND.solve(r).withIterations(9 / r.program().rowCount()))::solvesEmptyPrograms,
        "no rows: / by zero");
  }

  @Test
  void ignoredLimits() {
    assertFails(
        kit(r -> SOUND.solve(r.withIterationLimit(Long.MAX_VALUE)))::keepsTheIterationLimit,
        "with a limit of 0");
    assertFails(
        kit(r -> SOUND.solve(r).withIterations(0))::keepsTheIterationLimit, "no iterations");
    assertFails(kit(r -> SOUND.solve(r.withMonitor(() -> false)))::stopsWhenAsked, "never stops");
  }

  @Test
  void aCountThatOutlivesItsSolve() {
    AtomicLong total = new AtomicLong();
    assertFails(
        spoiling(Outcome.OPTIMAL, r -> r.withIterations(total.addAndGet(r.iterations())))
            ::isDeterministic,
        "the same backend");
  }

  @Test
  void aRequestKeptInAField() {
    Thread alone = Thread.currentThread();
    AtomicReference<Request> field = new AtomicReference<>();
    CountDownLatch overlap = new CountDownLatch(2);
    BackendConformance kit =
        kit(
            request -> {
              field.set(request);
              if (!Thread.currentThread().equals(alone)) {
                overlap.countDown();
                Uninterruptibles.awaitUninterruptibly(overlap);
              }
              return SOUND.solve(field.get());
            });
    assertFails(kit::servesSeveralThreads, "while others ran");
  }

  @Test
  void aSoundSearchPasses() {
    BackendConformance kit = searching(FaultyBackendsTest::search);
    kit.solvesRandomIntegerModels();
    kit.tellsInfeasibleFromUnboundedWithIntegers();
    kit.keepsTheNodeLimitIfDeclared();
    kit.takesStartsIfDeclared();
    kit.heedsLazyRows();
  }

  @Test
  void faultsOfASearch() {
    assertFails(
        searching(r -> search(r.withNodeLimit(r.nodeLimit() + 5)))::keepsTheNodeLimitIfDeclared,
        "nodes, with a limit of");
    assertFails(
        searching(r -> search(r).withBound(Double.NaN))::keepsTheNodeLimitIfDeclared,
        "needs a bound");
    assertFails(
        searching(r -> search(r).withBound(1e9))::solvesRandomIntegerModels, "beats the bound");
    assertFails(
        searching(r -> Result.of(Outcome.INFEASIBLE))::tellsInfeasibleFromUnboundedWithIntegers,
        "expected: <UNBOUNDED> but was: <INFEASIBLE>");
    BackendConformance forgetful = searching(r -> search(r.withProgram(r.program())));
    assertFails(forgetful::takesStartsIfDeclared, "worse than its feasible start");
    assertFails(forgetful::heedsLazyRows, "lazy rows broken");
  }

  @Test
  void featuresThatItLacks() {
    assertFails(kit(SOUND::solve, Feature.INTEGERS)::solvesIntegers, "an integer column");
    assertFails(
        kit(Form.EQUALITY, SOUND::solve, Feature.WARM_START)::declaresItself, "bounded form");
    assertFails(
        kit(r -> SOUND.solve(r.withProgram(r.program())), Feature.WARM_START)
            ::solvesAgainAfterEdits,
        "saves no iteration");
    UnaryOperator<Result> withoutBasis =
        r ->
            Result.of(r.outcome())
                .withValues(r.values().orElseThrow())
                .withDuals(r.duals().orElseThrow());
    assertFails(
        spoiling(Outcome.OPTIMAL, withoutBasis, Feature.WARM_START)
            ::solvesPresolvedModelsIfDeclared,
        "needs a basis");
    spoiling(Outcome.OPTIMAL, withoutBasis, Feature.PRESOLVE).solvesPresolvedModelsIfDeclared();
  }
}
