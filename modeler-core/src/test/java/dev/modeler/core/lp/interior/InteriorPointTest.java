package dev.modeler.core.lp.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Degenerate;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.OwnJvm;
import dev.modeler.testing.RandomPrograms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
  private static final SolveOptions FORCED =
      SolveOptions.defaults().withBackend(Backends.interiorPoint()).withWarmStart(false);

  private static KktPattern pattern(LinearProgram program) {
    return KktPattern.of(new ComputationalForm(program), 1, new WorkMeter(Stopped.NEVER));
  }

  private static NearOptimum follow(LinearProgram program, IterationCount count) {
    return PathFollowing.run(pattern(program), 1, count, new WorkMeter(Stopped.NEVER));
  }

  @Test
  @Tag("long")
  void itAgreesWithTheSimplexOnEveryKindOfProgram() {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (int seed = 0; seed < 1500; seed++) {
      LinearProgram program =
          seed % 5 == 0 ? RandomPrograms.any(seed, 25, 30) : RandomPrograms.small(seed);
      Request request = Request.of(program);
      Result result = new CheckedEngine().solve(request, InteriorPoint.INSTANCE, false);
      assertThat(result.outcome())
          .as("seed %s", seed)
          .isEqualTo(new CheckedEngine().solve(request, RevisedSimplex.INSTANCE, false).outcome());
      if (result.outcome() == Outcome.OPTIMAL) {
        Optimality.assertOptimal(program, result);
      }
      seen.add(result.outcome());
    }
    assertThat(seen).containsExactly(Outcome.OPTIMAL, Outcome.INFEASIBLE, Outcome.UNBOUNDED);
  }

  /** The simplex would hide a method that never converges, or a crossover that gains nothing. */
  @Test
  @Tag("long")
  void itLeavesTheSimplexLittleToDo() {
    long crossed = 0;
    long cold = 0;
    for (int seed = 0; seed < 20; seed++) {
      LinearProgram program =
          Reduction.toMinimization(RandomPrograms.solvable(seed, 120, 160), Stopped.NEVER)
              .program();
      IterationCount count = new IterationCount();
      NearOptimum near = follow(program, count);
      assertThat(near).as("seed %s", seed).isNotNull();
      assertThat(count.spent()).as("seed %s", seed).isLessThan(40);
      Result result =
          RevisedSimplex.INSTANCE.solve(Request.of(program), new IterationCount(), near);
      assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
      crossed += result.iterations();
      cold += RevisedSimplex.INSTANCE.solve(Request.of(program)).iterations();
    }
    assertThat(crossed).isLessThan(cold / 2);
  }

  @Test
  void itSoonSeesThatThereIsNoOptimum() {
    for (boolean infeasible : new boolean[] {true, false}) {
      Model model = Model.named("none");
      Var x = model.var("x").min(0);
      Var y = model.var("y").min(0);
      model.constraint(x.minus(y)).ge(2);
      model.constraint(x.minus(y)).le(infeasible ? 1 : 3);
      model.minimize(x.times(infeasible ? 1 : -1));
      IterationCount count = new IterationCount();
      assertThat(follow(model.compile(), count)).isNull();
      assertThat(count.spent()).isLessThan(20);
      assertThat(model.solve(FORCED).status())
          .isEqualTo(infeasible ? Status.INFEASIBLE : Status.UNBOUNDED);
    }
  }

  @Test
  void aDenseColumnDoesNotFillTheFactor() {
    Model model = Model.named("peak");
    Var peak = model.var("peak");
    for (int hour = 0; hour < 1000; hour++) {
      model.constraint(model.var("load" + hour).min(hour % 7).minus(peak)).le(0);
    }
    model.minimize(peak);
    assertThat(pattern(model.compile()).tree.entries()).isEqualTo(2001);
    assertThat(model.solve(FORCED.withPresolve(false)).objective()).isEqualTo(6);
  }

  @Test
  @Tag("long")
  void itsBasisServesAWarmStartAndThreadsChangeNothing() {
    Request request = Request.of(Degenerate.assignment(8).compile());
    Result one = InteriorPoint.INSTANCE.solve(request);
    Result two = InteriorPoint.INSTANCE.solve(request.withThreads(2));
    assertThat(two.duals().orElseThrow()).containsExactly(one.duals().orElseThrow());
    Result warm = RevisedSimplex.INSTANCE.solve(request.withStart(one.basis().orElseThrow()));
    assertThat(warm.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(warm.iterations()).isZero();
  }

  @Test
  @Tag("long")
  void everyStageHeedsLimitsAndReports() {
    Model model = Degenerate.assignment(6);
    Solution whole = model.solve(FORCED);
    for (long limit = 0; limit < whole.iterations(); limit += 1 + limit) {
      Solution stopped = model.solve(FORCED.withIterationLimit(limit));
      assertThat(stopped.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
      assertThat(stopped.iterations()).isEqualTo(limit);
    }
    for (int poll = 0; ; poll += 1 + poll / 8) {
      AtomicInteger left = new AtomicInteger(poll);
      Solution stopped = model.solve(FORCED.withCancellation(() -> left.getAndDecrement() <= 0));
      if (stopped.status() == Status.OPTIMAL) {
        assertThat(stopped.objective()).isCloseTo(whole.objective(), within(1e-9));
        assertThat(poll).isGreaterThan(30);
        break;
      }
      assertThat(stopped.stopReason()).isEqualTo(StopReason.CANCELLED);
    }
    List<Long> reports = new ArrayList<>();
    InteriorPoint.INSTANCE.solve(
        Request.of(model.compile())
            .withMonitor(
                new Monitor() {
                  @Override
                  public boolean shouldStop() {
                    return false;
                  }

                  @Override
                  public void report(long iterations, double objective) {
                    reports.add(iterations);
                  }
                }));
    assertThat(reports).startsWith(0L, 1L, 2L, 3L).isSorted();
  }

  /** Its rows meet at random, so the factor of 6,000 of them takes over 60 MB. */
  static final class InASmallHeap {
    public static void main(String[] arguments) {
      Random random = new Random(1);
      Model model = Model.named("cover");
      List<Var> sets =
          IntStream.range(0, 9000).mapToObj(set -> model.var("x" + set).min(0)).toList();
      for (int row = 0; row < 6000; row++) {
        model.constraint(Expr.sum(random.ints(12, 0, 9000).mapToObj(sets::get).toList())).ge(1);
      }
      model.minimize(Expr.sum(sets));
      System.out.println(model.solve(FORCED.withIterationLimit(200)).stopReason());
    }
  }

  @Test
  @Tag("long")
  void aFactorThatWouldNotFitIsNeverAllocated() throws IOException, InterruptedException {
    assertThat(OwnJvm.output(InASmallHeap.class, "-Xmx56m", "-XX:+ExitOnOutOfMemoryError"))
        .contains("ITERATION_LIMIT");
  }
}
