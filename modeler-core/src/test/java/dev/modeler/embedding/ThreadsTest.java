package dev.modeler.embedding;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.sum;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.embedding.Samples.Transport;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private final ExecutorService pool = Executors.newFixedThreadPool(4);
  private final Transport base = Samples.transport(8, 20);
  private final Endless endless = new Endless();

  /** Runs until it is told to stop. */
  private static final class Endless implements Backend {
    final CountDownLatch started = new CountDownLatch(1);
    final CountDownLatch stopped = new CountDownLatch(1);

    @Override
    public String name() {
      return "endless";
    }

    @Override
    public Form form() {
      return Form.BOUNDED;
    }

    @Override
    public Result solve(Request request) {
      started.countDown();
      while (!request.monitor().shouldStop()) {
        LockSupport.parkNanos(100_000);
      }
      stopped.countDown();
      return Result.of(Outcome.STOPPED);
    }
  }

  @AfterEach
  void endThreads() {
    pool.shutdownNow();
  }

  private CompletableFuture<Solution> running(SolveOptions options) throws InterruptedException {
    CompletableFuture<Solution> future =
        base.model().solveAsync(options.withBackend(endless), pool);
    assertThat(endless.started.await(30, SECONDS)).isTrue();
    return future;
  }

  @Test
  void cancelStopsTheSolver() throws Exception {
    assertThat(running(DEFAULTS).cancel(false)).isTrue();
    assertThat(endless.stopped.await(30, SECONDS)).isTrue();
  }

  @Test
  void timeoutStopsTheSolver() throws Exception {
    CompletableFuture<Solution> future = running(DEFAULTS).orTimeout(1, MILLISECONDS);
    assertThatThrownBy(future::join).hasCauseInstanceOf(TimeoutException.class);
    assertThat(endless.stopped.await(30, SECONDS)).isTrue();
  }

  @Test
  void ownCancellationStillGivesASolution() throws Exception {
    CompletableFuture<Solution> future =
        running(DEFAULTS.withCancellation(() -> endless.started.getCount() == 0));
    assertThat(future.get(30, SECONDS).stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void cancelledTaskNeverStarts() {
    List<Runnable> queue = new ArrayList<>();
    List<String> asked = new ArrayList<>();
    SolveOptions options = DEFAULTS.withBackend(endless).withCancellation(() -> asked.add("asked"));
    assertThat(base.model().solveAsync(options, queue::add).cancel(true)).isTrue();
    queue.get(0).run();
    assertThat(asked).isEmpty();
    assertThat(endless.started.getCount()).isEqualTo(1);
  }

  @Test
  void modelIsTakenAsItIsAtTheCall() {
    List<Runnable> queue = new ArrayList<>();
    Solution expected = base.model().copy().solve();
    var constraints = base.model().constraints();
    CompletableFuture<Solution> future = base.model().solveAsync(DEFAULTS, queue::add);
    base.demand().get(0).setRhs(1e6);
    base.model().remove(base.demand().get(1));
    queue.get(0).run();
    assertThat(future.join().duals(base.demand())).isEqualTo(expected.duals(base.demand()));
    assertThat(future.join().evidence().constraints()).isEqualTo(constraints);
    assertThat(future.join().evidence().variables()).isEqualTo(base.model().variables());
  }

  @Test
  void failuresReachTheCaller() {
    RuntimeException failure = new IllegalStateException("listener");
    SolveOptions failing =
        DEFAULTS.withSolutionListener(
            solution -> {
              throw failure;
            });
    assertThatThrownBy(base.model().solveAsync(failing, pool)::join).hasCause(failure);
    pool.shutdown();
    assertThatThrownBy(() -> base.model().solveAsync(DEFAULTS, pool).join())
        .isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  @Tag("long")
  void threadsCopyAndReadOneModelTogether() throws Exception {
    Transport large = Samples.transport(20, 20);
    Model model = large.model();
    Expr spread = abs(large.ship().get(0, 0).minus(large.ship().get(1, 1)));
    model.constraint("spread", spread).le(5);
    model.solve();
    List<Callable<Object>> scenarios = new ArrayList<>();
    for (int demand : Samples.range(40)) {
      scenarios.add(
          () -> {
            Model whatIf = demand % 4 == 0 ? Streams.sent(model) : model.copy();
            whatIf.counterpart(model.constraintNamed("demand[0]")).setRhs(demand);
            Var edited = whatIf.counterpart(model.variableNamed("ship[19,0]"));
            whatIf.counterpart(large.demand()).get(0).setCoefficient(edited, 1 + demand);
            Solution solution = whatIf.solve();
            return List.of(solution.values(large.ship()), solution.value(spread), model.toString());
          });
    }
    List<Future<Object>> together = pool.invokeAll(scenarios);
    for (int scenario = 0; scenario < scenarios.size(); scenario++) {
      assertThat(together.get(scenario).get()).isEqualTo(scenarios.get(scenario).call());
    }
  }

  @Test
  @Tag("long")
  void solutionAndExpressionsAreReadWhileTheModelIsEdited() throws Exception {
    Model model = base.model();
    List<Expr> stocks = new ArrayList<>(List.of(sum(base.ship().row(0))));
    for (int period = 1; period < 400; period++) {
      Expr last = stocks.get(period - 1);
      stocks.add(last.times(0.3).plus(last.times(0.6)).plus(base.ship().get(period % 8, 1)));
    }
    Solution solution = model.solve();
    Callable<Object> reading =
        () ->
            List.of(
                solution.toString(),
                solution.values(base.ship()),
                solution.duals(base.demand()),
                solution.evidence().variables(),
                solution.value(abs(stocks.get(399))),
                stocks.get(200).toString(),
                Streams.sent(solution).objective());
    Object expected = reading.call();
    List<Future<Object>> readings = new ArrayList<>();
    for (int period = 0; period < 400; period++) {
      if (period % 5 == 0) {
        readings.add(pool.submit(reading));
      }
      Var added = model.var("added" + period).min(0);
      model.constraint(stocks.get(399 - period).plus(added)).le(1e6).soft(1);
      base.demand().get(period % 8).setRhs(period % 13);
      if (period % 100 == 0) {
        model.solve();
      }
    }
    for (Future<Object> read : readings) {
      assertThat(read.get()).isEqualTo(expected);
    }
  }
}
