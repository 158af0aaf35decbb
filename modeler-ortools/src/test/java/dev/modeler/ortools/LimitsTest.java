package dev.modeler.ortools;

import static dev.modeler.ortools.Solvers.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Futures;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Progress;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.testing.MarketSplit;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every option reaches every solver. No search finishes the model here in hours. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private final MarketSplit split = MarketSplit.of(7);
  private final Model model = split.model();

  /** A maximum of 100, so that the sense and the constant must both be undone. */
  LimitsTest() {
    List<Var> misses = model.variables().stream().filter(each -> !each.isInteger()).toList();
    model.maximize(Expr.sum(misses).negate().plus(100));
  }

  private static void assertStoppedWithPlanAndBound(Solution solution, StopReason reason) {
    assertThat(solution.stopReason()).isEqualTo(reason);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.objective()).isLessThan(100);
    assertThat(solution.bestBound()).isCloseTo(100, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void timeLimit(Backend backend) {
    Solution solution = model.solve(with(backend).withTimeLimit(Duration.ofSeconds(1)));
    assertStoppedWithPlanAndBound(solution, StopReason.TIME_LIMIT);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void nodeLimitWithListeners(Backend backend) {
    List<Solution> found = new ArrayList<>();
    List<Progress> reports = new ArrayList<>();
    Solution solution =
        model.solve(
            with(backend)
                .withNodeLimit(10)
                .withSolutionListener(found::add)
                .withListener(reports::add));
    assertStoppedWithPlanAndBound(solution, StopReason.NODE_LIMIT);
    assertThat(solution.nodes()).isEqualTo(10);
    assertThat(reports).isNotEmpty();
    assertThat(found.stream().map(Solution::objective).toList())
        .hasSizeGreaterThan(1)
        .isSorted()
        .endsWith(solution.objective());
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void iterationLimitStopsAtTheSamePlaceOnAnyThreads(Backend backend) {
    SolveOptions options = with(backend).withIterationLimit(200);
    Solution first = model.solve(options);
    assertStoppedWithPlanAndBound(first, StopReason.ITERATION_LIMIT);
    assertThat(first.iterations()).isGreaterThanOrEqualTo(200);
    Solution second = model.solve(options.withThreads(2));
    assertThat(second.iterations()).isEqualTo(first.iterations());
    assertThat(values(second, model)).isEqualTo(values(first, model));
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void cancellationKeepsThePlan(Backend backend) {
    AtomicBoolean found = new AtomicBoolean();
    Solution solution =
        model.solve(
            with(backend)
                .withSolutionListener(plan -> found.set(true))
                .withCancellation(found::get));
    assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void anInterruptStopsAndStaysSet(Backend backend) {
    Solution solution =
        model.solve(with(backend).withSolutionListener(plan -> Thread.currentThread().interrupt()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void aRunningSimplexStops(Backend backend) {
    AtomicInteger asked = new AtomicInteger();
    Monitor secondTime = () -> asked.incrementAndGet() > 1;
    Request request = Request.of(slowPacking()).withMonitor(secondTime);
    assertThat(backend.solve(request).outcome()).isEqualTo(Outcome.STOPPED);
  }

  /** Quick to build, but its bases fill in, so no solve ends before a watching thread has run. */
  private static LinearProgram slowPacking() {
    int size = 5000;
    int bands = 10;
    Random random = new Random(1);
    LinearProgram.Builder builder = LinearProgram.builder(size, size, size * bands);
    for (int line = 0; line < size; line++) {
      builder.addColumn(-1 - random.nextDouble(), 0, Double.POSITIVE_INFINITY);
      builder.addRow(Double.NEGATIVE_INFINITY, 1);
    }
    for (int column = 0; column < size; column++) {
      for (int band = 0; band < bands; band++) {
        builder.addEntry(
            band + bands * random.nextInt(size / bands), column, 1 + random.nextDouble());
      }
    }
    return builder.build();
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void whatAListenerThrowsReachesTheCaller(Backend backend) {
    RuntimeException thrown = new ArithmeticException("from the listener");
    SolveOptions options =
        with(backend)
            .withSolutionListener(
                plan -> {
                  throw thrown;
                });
    assertThatThrownBy(() -> model.solve(options)).isSameAs(thrown);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("modeler-ortools"));
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void aWideGapEndsTheSearchAndCountsTheConstant(Backend backend) {
    Var base = model.var("base").min(1e4).max(1e4);
    List<Var> misses = model.variables().stream().filter(each -> !each.isInteger()).toList();
    // The solver sees objectives near 10,000, and the user sees them near 500.
    model.minimize(Expr.sum(misses).minus(9500));
    Solution solution = model.solve(with(backend).withRelativeGap(0.5));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.value(base)).isEqualTo(1e4);
    assertThat(solution.gap()).isPositive().isLessThanOrEqualTo(0.5);
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void aPartialStartIsCompleted(Backend backend) {
    Map<Var, Double> start = new HashMap<>(split.plan());
    start.keySet().removeIf(each -> !each.isInteger());
    model.variables().subList(0, 5).forEach(start::remove);
    Solution solution = model.solve(with(backend).withStart(start).withNodeLimit(50));
    assertThat(solution.objective()).isCloseTo(100, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void aPoorStartLeavesEveryBoundTrue(Backend backend) {
    Map<Var, Double> start = new HashMap<>();
    model.variables().subList(0, 55).forEach(each -> start.put(each, 1.0));
    List<Solution> found = new ArrayList<>();
    model.solve(with(backend).withStart(start).withNodeLimit(1).withSolutionListener(found::add));
    assertThat(found).isNotEmpty().allMatch(plan -> plan.bestBound() >= 100 - 1e-6);
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void presolveCanBeTurnedOff(Backend backend) {
    Model chain = Sketch.of("min 1 2 3; 1 1 0 = 3; 0 1 1 = 5; 1 0 0 >= 1");
    assertThat(chain.solve(with(backend)).iterations()).isZero();
    assertThat(chain.solve(with(backend).withPresolve(false)).iterations()).isPositive();
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void parallelSearchesGiveTheSameBits(Backend backend) {
    List<List<Double>> alone = IntStream.range(0, 24).mapToObj(at -> answer(backend, at)).toList();
    List<FutureTask<List<Double>>> tasks =
        IntStream.range(0, 24).mapToObj(at -> new FutureTask<>(() -> answer(backend, at))).toList();
    tasks.forEach(task -> new Thread(task).start());
    assertThat(tasks).map(Futures::getUnchecked).isEqualTo(alone);
  }

  private static List<Double> answer(Backend backend, int seed) {
    Model mixed = Solvers.mixed(seed);
    Solution solution = mixed.solve(with(backend).withThreads(1 + seed % 2));
    return solution.status() == Status.OPTIMAL ? values(solution, mixed) : List.of();
  }

  private static List<Double> values(Solution solution, Model of) {
    return of.variables().stream().map(solution::value).toList();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void anySeedIsAcceptedAndRepeats(Backend backend) {
    Model linear = Programs.toModel(RandomPrograms.solvable(1, 40, 40));
    long[] seeds = {
      1,
      -1,
      -2,
      Integer.MAX_VALUE - 1,
      Integer.MAX_VALUE,
      Integer.MIN_VALUE,
      1L << 40,
      Long.MAX_VALUE,
      Long.MIN_VALUE
    };
    for (Model each : List.of(linear, MarketSplit.of(2).model())) {
      double optimum = each.solve().objective();
      for (long seed : seeds) {
        SolveOptions options = with(backend).withPresolve(false).withSeed(seed);
        Solution solution = each.solve(options);
        assertThat(solution.status()).as("seed %s", seed).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(1e-6));
        Solution again = each.solve(options);
        assertThat(again.iterations()).isEqualTo(solution.iterations());
        assertThat(values(again, each)).isEqualTo(values(solution, each));
      }
    }
  }

  /** An assignment with equal costs is all ties, which the solvers break at random. */
  @Tag("long")
  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void theSeedChangesThePath(Backend backend) {
    Model ties = Model.named("assignment");
    int size = 8;
    List<Var> cells =
        IntStream.range(0, size * size).mapToObj(at -> ties.var("x" + at).min(0)).toList();
    for (int line = 0; line < size; line++) {
      int column = line;
      ties.constraint(Expr.sum(cells.subList(size * line, size * (line + 1)))).eq(1);
      ties.constraint(
              Expr.sum(
                  IntStream.range(0, size)
                      .mapToObj(row -> cells.get(size * row + column))
                      .toList()))
          .eq(1);
    }
    ties.minimize(Expr.sum(cells));
    for (Model each : List.of(ties, model)) {
      SolveOptions options = with(backend).withPresolve(false).withNodeLimit(50);
      assertThat(
              LongStream.range(0, 4)
                  .mapToObj(seed -> each.solve(options.withSeed(seed)))
                  .map(solution -> List.of(solution.iterations(), values(solution, each)))
                  .distinct())
          .as(each.name())
          .hasSizeGreaterThan(1);
    }
  }

  @ParameterizedTest
  @MethodSource(Solvers.ALL)
  void anInterruptFromAnotherThreadStops(Backend backend) throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    FutureTask<Solution> solve =
        new FutureTask<>(
            () -> model.solve(with(backend).withSolutionListener(plan -> running.countDown())));
    Thread thread = new Thread(solve);
    thread.start();
    running.await();
    thread.interrupt();
    assertThat(solve.get().stopReason()).isEqualTo(StopReason.INTERRUPTED);
  }
}
