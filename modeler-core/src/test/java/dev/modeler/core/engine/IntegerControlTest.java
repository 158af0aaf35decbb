package dev.modeler.core.engine;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Progress;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a user asks of, and hears from, a search for integer values. */
class IntegerControlTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final Model model = Model.named("test");

  private record Native(Set<Feature> features, Function<Request, Result> answer)
      implements Backend {
    @Override
    public String name() {
      return "native";
    }

    @Override
    public Form form() {
      return Form.BOUNDED;
    }

    @Override
    public Result solve(Request request) {
      return answer.apply(request);
    }
  }

  /** A market split: its bound stays at 100 for far longer than any test runs. */
  private void addHardSplit() {
    Random random = new Random(3);
    VarMap<Integer> take = model.vars("take", IntStream.range(0, 50).boxed().toList()).binary();
    Expr misses =
        sum(
            List.of(1, 2, 3, 4, 5, 6),
            row -> abs(sum(take, item -> item.times(random.nextInt(100))).minus(1200)));
    model.maximize(misses.negate().plus(100));
  }

  @Test
  void aSearchOverAnotherBackendHeedsTheIterationLimitAtItsRoot() {
    addHardSplit();
    List<Request> seen = new ArrayList<>();
    Backend other =
        new Native(
            Set.of(),
            request -> {
              seen.add(request);
              return Backends.revisedSimplex().solve(request);
            });
    Solution solution = model.solve(DEFAULTS.withBackend(other).withIterationLimit(3));
    assertThat(solution.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(seen).hasSize(1);
  }

  @Test
  void nodeLimitReturnsTheBestPlanWithItsBound() {
    addHardSplit();
    List<Solution> found = new ArrayList<>();
    List<Progress> reports = new ArrayList<>();
    Solution plan =
        model.solve(
            DEFAULTS.withNodeLimit(50).withSolutionListener(found::add).withListener(reports::add));
    assertThat(plan.status()).isEqualTo(Status.FEASIBLE);
    assertThat(plan.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
    assertThat(plan.nodes()).isEqualTo(50);
    assertThat(plan.bestBound()).isCloseTo(100, within(1e-6));
    assertThat(plan.gap())
        .isCloseTo((100 - plan.objective()) / Math.abs(plan.objective()), within(1e-6));
    assertThat(plan.toString()).contains("FEASIBLE (NODE_LIMIT)", "bound 100");
    assertThat(found.stream().map(Solution::objective))
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith(plan.objective());
    assertThat(found.get(0).stopReason()).isEqualTo(StopReason.RUNNING);
    assertThat(reports).isNotEmpty().allMatch(report -> report.bestBound() >= 100 - 1e-6);
    assertThat(reports.get(0).toString()).contains("nodes", "bound");
  }

  @Test
  void listenerMayCancelOrThrow() {
    addHardSplit();
    AtomicBoolean enough = new AtomicBoolean();
    Solution plan =
        model.solve(
            DEFAULTS.withCancellation(enough::get).withSolutionListener(first -> enough.set(true)));
    assertThat(plan.status()).isEqualTo(Status.FEASIBLE);
    assertThat(plan.stopReason()).isEqualTo(StopReason.CANCELLED);
    SolveOptions throwing =
        DEFAULTS.withSolutionListener(
            first -> {
              throw new ArithmeticException("mine");
            });
    assertThatThrownBy(() -> model.solve(throwing)).hasMessage("mine");
  }

  @Test
  void feasibleStartSurvivesAnyLimit() {
    addHardSplit();
    Solution first = model.solve(DEFAULTS.withNodeLimit(5));
    SolveOptions atOnce = DEFAULTS.withTimeLimit(Duration.ZERO);
    assertThat(model.solve(atOnce).status()).isEqualTo(Status.UNKNOWN);
    assertThat(model.solve(atOnce).bestBound()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(model.solve(atOnce.withStart(first)).objective()).isEqualTo(first.objective());
  }

  @Test
  void partialStartIsCompletedAndAWrongOneIgnored() {
    Var trucks = model.var("trucks").integer().min(0).max(9);
    Var load = model.var("load").min(4).orZero();
    model.constraint(load).le(trucks.times(7));
    model.constraint(load).le(30);
    model.maximize(load.times(3).minus(trucks.times(10)));
    List<Double> found = new ArrayList<>();
    model.solve(
        DEFAULTS
            .withStart(Map.of(trucks, 2))
            .withSolutionListener(s -> found.add(s.value(trucks))));
    assertThat(found).startsWith(2.0).endsWith(4.0);
    assertThat(model.solve(DEFAULTS.withStart(Map.of(trucks, 1, load, 30))).objective())
        .isEqualTo(44);
    Var foreign = Model.named("other").var("z");
    assertThatThrownBy(() -> model.solve(DEFAULTS.withStart(Map.of(foreign, 1))))
        .hasMessageContaining("another model");
    assertThatThrownBy(() -> DEFAULTS.withStart(Map.of(load, Double.NaN)))
        .hasMessageContaining("'load' is NaN");
  }

  @Test
  void lazyConstraintsBindWithOrWithoutIntegers() {
    Var x = model.var("x").min(0).max(10);
    Var y = model.var("y").min(0).max(10);
    Constraint cap = model.constraint(y).le(2.5);
    model.maximize(x.plus(y.times(3)));
    Thread caller = Thread.currentThread();
    SolveOptions options =
        DEFAULTS
            .withThreads(2)
            .withLazyConstraints(
                (candidate, lazy) -> {
                  assertThat(Thread.currentThread()).isSameAs(caller);
                  lazy.constraint(x.plus(y)).le(6.25);
                });
    Solution linear = model.solve(options);
    assertThat(linear.objective()).isEqualTo(11.25);
    assertThat(linear.dual(cap)).isEqualTo(2);
    assertThat(linear.reducedCost(x)).isZero();
    y.integer();
    Solution whole = model.solve(options.withStart(Map.of(x, 10, y, 2)));
    assertThat(whole.objective()).isEqualTo(10.25);
    assertThat(whole.solveWithIntegersFixed().reducedCost(y)).isEqualTo(2);
    assertThat(model.constraints()).containsExactly(cap);
    assertThat(model.solve().objective()).isEqualTo(16);
  }

  @Test
  void lazyConstraintsRefuseWhatTheyCannotSettle() {
    Var x = model.var("x").min(0);
    model.maximize(x);
    SolveOptions options =
        DEFAULTS.withLazyConstraints((candidate, lazy) -> lazy.constraint(abs(x)).le(1));
    assertThatThrownBy(() -> model.solve(options))
        .hasMessageContaining("abs(x) <= 1' has a function");
    assertThatThrownBy(
            () ->
                model.solve(DEFAULTS.withLazyConstraints((candidate, lazy) -> lazy.constraint(x))))
        .hasMessageContaining("never finished");
    assertThatThrownBy(() -> model.solve(DEFAULTS.withLazyConstraints((candidate, lazy) -> {})))
        .hasMessageContaining("unbounded without its lazy constraints");
  }

  @Test
  void integerBackendGetsHintsAndIsNotTrusted() {
    Var n = model.var("n").integer().min(0).max(9);
    model.constraint(n.times(2)).le(9);
    model.maximize(n.plus(100));
    Backend backend =
        new Native(
            Set.of(Feature.INTEGERS, Feature.LAZY_ROWS),
            request -> {
              assertThat(request.startValues().orElseThrow()).containsExactly(1);
              assertThat(request.lazyRows().orElseThrow().brokenBy(new double[] {4})).hasSize(1);
              for (double value : new double[] {2.5, 7, 4, 2.0000001}) {
                request.monitor().improved(new double[] {value}, -4);
              }
              return Result.of(Outcome.STOPPED).withBound(-3).withNodes(request.nodeLimit());
            });
    List<Double> found = new ArrayList<>();
    Solution plan =
        model.solve(
            DEFAULTS
                .withBackend(backend)
                .withNodeLimit(12)
                .withStart(Map.of(n, 1))
                .withLazyConstraints((candidate, lazy) -> lazy.constraint(n).le(3))
                .withSolutionListener(better -> found.add(better.objective())));
    assertThat(found).containsExactly(101.0, 102.0);
    assertThat(plan.value(n)).isEqualTo(2);
    assertThat(plan.bestBound()).isEqualTo(103);
    assertThat(plan.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
  }

  @Test
  void integerBackendWithoutLazyRowsIsRunAgain() {
    Var n = model.var("n").integer().min(0).max(9);
    model.maximize(n);
    Backend backend =
        new Native(
            Set.of(Feature.INTEGERS),
            request -> {
              assertThat(request.lazyRows()).isEmpty();
              double best = request.program().rowCount() == 0 ? 9 : request.program().rowUpper(0);
              return Result.of(Outcome.OPTIMAL).withValues(new double[] {best});
            });
    SolveOptions options =
        DEFAULTS.withLazyConstraints((candidate, lazy) -> lazy.constraint(n).le(3));
    assertThat(model.solve(options.withBackend(backend)).objective()).isEqualTo(3);
  }

  @Test
  void verdictThatAKnownPlanRefutesIsNotPassedOn() {
    Var n = model.var("n").integer().min(0).max(9);
    model.maximize(n);
    Result worse = Result.of(Outcome.OPTIMAL).withValues(new double[] {2}).withBound(-2);
    SolveOptions started = DEFAULTS.withStart(Map.of(n, 5));
    Backend backend = new Native(Set.of(Feature.INTEGERS), request -> worse);
    Solution plan = model.solve(started.withBackend(backend));
    assertThat(plan.stopReason()).isEqualTo(StopReason.NUMERICAL_TROUBLE);
    assertThat(plan.objective()).isEqualTo(5);

    backend = new Native(Set.of(Feature.INTEGERS), request -> Result.of(Outcome.INFEASIBLE));
    plan = model.solve(started.withBackend(backend));
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isEqualTo(9);
  }
}
