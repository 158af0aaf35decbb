package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Progress;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.StrictBackend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, cancellation, interrupts, progress, the choice to presolve, and determinism. */
class ControlTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final LinearProgram program = RandomPrograms.solvable(7, 300, 400);
  private final Model model = Programs.toModel(program);

  private void assertStopped(SolveOptions options, StopReason reason) {
    Solution solution = model.solve(options);
    assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
    assertThat(solution.stopReason()).isEqualTo(reason);
    assertThat(solution.iterations()).isZero();
  }

  @Test
  void noTime() {
    assertStopped(DEFAULTS.withTimeLimit(Duration.ZERO), StopReason.TIME_LIMIT);
  }

  @Test
  void cancelled() {
    assertStopped(DEFAULTS.withCancellation(() -> true), StopReason.CANCELLED);
  }

  @Test
  void interrupted() {
    Thread.currentThread().interrupt();
    try {
      assertStopped(DEFAULTS, StopReason.INTERRUPTED);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 25})
  void iterationLimit(long limit) {
    Solution solution = model.solve(DEFAULTS.withIterationLimit(limit));
    assertThat(solution.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(limit);
  }

  @ParameterizedTest
  @EnumSource
  void progressIsInTermsOfTheUsersObjective(Form form) {
    LinearProgram small = RandomPrograms.solvable(4, 12, 14);
    Model other = Programs.toModel(Programs.rescaled(small, 1, 2, 1e-6, 1));
    other.maximize(
        Expr.sum(other.variables().get(0).min(-1).max(1).times(1e-6), Expr.constant(5e-6)));
    Function<Request, Result> solver =
        request -> {
          Result result = StrictBackend.solveTruly(request.withMonitor(() -> false));
          double[] values = result.values().orElseThrow();
          request.monitor().report(3, Optimality.objective(request.program(), values));
          return result;
        };
    List<Progress> reports = new ArrayList<>();
    Backend backend = new StrictBackend(form, solver, Feature.SCALING);
    Solution solution = other.solve(DEFAULTS.withBackend(backend).withListener(reports::add));
    assertThat(reports).map(Progress::iterations).containsExactly(3L);
    assertThat(reports.get(0).objective()).isCloseTo(solution.objective(), within(1e-15));
  }

  @Test
  void aListenerHearsTheDefaultBackend() {
    List<Progress> reports = new ArrayList<>();
    Solution solution = model.solve(DEFAULTS.withListener(reports::add));
    assertThat(reports).isNotEmpty();
    assertThat(reports)
        .map(Progress::iterations)
        .isSorted()
        .allMatch(n -> n <= solution.iterations());
  }

  private static boolean presolves(Request request, boolean allowed, Feature... features) {
    StrictBackend backend = StrictBackend.of(Form.BOUNDED, features);
    assertThat(new CheckedEngine().solve(request, backend, allowed).outcome())
        .isEqualTo(Outcome.OPTIMAL);
    return backend.requests().get(0).program().rowCount() < request.program().rowCount();
  }

  @Test
  void presolveRunsOnlyWhenAllowedDeclaredColdAndWorthIt() {
    Request request = Request.of(program);
    Basis start = new CheckedEngine().solve(request, null, false).basis().orElseThrow();
    assertThat(presolves(request, true, Feature.PRESOLVE)).isTrue();
    assertThat(presolves(request, false, Feature.PRESOLVE)).isFalse();
    assertThat(presolves(request, true)).isFalse();
    assertThat(presolves(request.withStart(start), true, Feature.PRESOLVE, Feature.WARM_START))
        .isFalse();
    assertThat(presolves(Request.of(RandomPrograms.solvable(1, 9, 9)), true, Feature.PRESOLVE))
        .isFalse();
  }

  @Test
  void theSameModelGivesTheSameAnswerOnAnyThread() throws Exception {
    Callable<List<Object>> answer =
        () -> {
          Result result = new CheckedEngine().solve(Request.of(program), null, true);
          return List.of(
              result.iterations(),
              Arrays.toString(result.values().orElseThrow()),
              Arrays.toString(result.duals().orElseThrow()));
        };
    var other = new FutureTask<>(answer);
    new Thread(other).start();
    assertThat(answer.call()).isEqualTo(other.get()).isEqualTo(answer.call());
  }
}
