package dev.modeler;

import static dev.modeler.ScriptedEngine.answering;
import static dev.modeler.ScriptedEngine.script;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolvingTest {
  private static final SolveOptions OBEDIENT =
      script(
          request ->
              Result.of(request.monitor().shouldStop() ? Outcome.STOPPED : Outcome.INFEASIBLE));

  private final Model model = Model.named("m");
  private final Var x = model.var("x");
  private final Constraint cap = model.constraint("cap", x).le(3);

  private static void throwsNaming(Status status, ThrowingCallable call) {
    assertThatExceptionOfType(NoSolutionException.class)
        .isThrownBy(call)
        .withMessageContaining("it is " + status)
        .matches(e -> e.status() == status);
  }

  @ParameterizedTest
  @CsvSource({
    "INFEASIBLE, false, INFEASIBLE, COMPLETED",
    "UNBOUNDED, true, UNBOUNDED, COMPLETED",
    "STOPPED, false, UNKNOWN, ITERATION_LIMIT",
    "STOPPED, true, FEASIBLE, ITERATION_LIMIT",
    "FAILED, false, UNKNOWN, NUMERICAL_TROUBLE",
    "FAILED, true, FEASIBLE, NUMERICAL_TROUBLE"
  })
  void onlyEstablishedNumbersExist(
      Outcome outcome, boolean hasValues, Status status, StopReason reason) {
    Result result = Result.of(outcome).withIterations(6).withDuals(new double[] {1});
    Solution solution =
        model.solve(answering(hasValues ? result.withValues(new double[] {2}) : result));
    assertThat(solution.status()).isEqualTo(status);
    assertThat(solution.stopReason()).isEqualTo(reason);
    assertThat(solution.iterations()).isEqualTo(6);
    throwsNaming(status, () -> solution.dual(cap));
    throwsNaming(status, () -> solution.reducedCost(x));
    if (status == Status.FEASIBLE) {
      assertThat(solution.value(x)).isEqualTo(2);
      assertThat(solution.slack(cap)).isEqualTo(1);
    } else {
      throwsNaming(status, solution::objective);
      throwsNaming(status, () -> solution.value(x));
      throwsNaming(status, () -> solution.slack(cap));
    }
  }

  @Test
  void solutionsRefusePartsOfAnotherModel() {
    Solution solution = model.solve(ScriptedEngine.optimalAt(1));
    Model other = Model.named("m");
    Var twin = other.var("x");
    Constraint twinCap = other.constraint("cap", twin).le(3);
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> solution.value(twin),
            () -> solution.reducedCost(twin),
            () -> solution.slack(twinCap),
            () -> solution.dual(twinCap))) {
      assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining("another model");
    }
  }

  @Test
  void optionsReachTheEngineAndAreImmutable() {
    List<Request> requests = new ArrayList<>();
    SolveOptions plain =
        script(
            request -> {
              requests.add(request);
              return Result.of(Outcome.INFEASIBLE);
            });
    model.solve(
        plain
            .withThreads(3)
            .withIterationLimit(4)
            .withRelativeGap(0.5)
            .withTimeLimit(Duration.ZERO)
            .withPresolve(false));
    model.solve(plain);
    assertThat(requests).extracting(Request::threads).containsExactly(3, 1);
    assertThat(requests).extracting(Request::iterationLimit).containsExactly(4L, Long.MAX_VALUE);
    assertThat(requests).extracting(Request::relativeGap).containsExactly(0.5, 1e-4);
    assertThat(requests.get(0).monitor().timeLeft()).contains(Duration.ZERO);
    assertThat(requests.get(1).monitor().timeLeft()).isEmpty();
  }

  @Test
  void eachWayToStopIsNamed() {
    assertThat(model.solve(OBEDIENT.withTimeLimit(ChronoUnit.FOREVER.getDuration())).stopReason())
        .isEqualTo(StopReason.COMPLETED);
    assertThat(model.solve(OBEDIENT.withTimeLimit(Duration.ZERO)).stopReason())
        .isEqualTo(StopReason.TIME_LIMIT);
    assertThat(model.solve(OBEDIENT.withCancellation(() -> true)).stopReason())
        .isEqualTo(StopReason.CANCELLED);
    Thread.currentThread().interrupt();
    Solution interrupted = model.solve(OBEDIENT);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
  }

  @Test
  void theListenerHearsTheFirstReport() {
    List<Progress> heard = new ArrayList<>();
    SolveOptions reporting =
        script(
            request -> {
              request.monitor().report(12, 2.5);
              return Result.of(Outcome.INFEASIBLE);
            });
    model.solve(reporting.withListener(heard::add));
    assertThat(heard).singleElement().asString().endsWith(" ms, 12 iterations, objective 2.5");
  }
}
