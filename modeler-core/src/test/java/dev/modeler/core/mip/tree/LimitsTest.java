package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.assertBound;
import static dev.modeler.core.mip.tree.Answers.assertHonest;
import static dev.modeler.core.mip.tree.Answers.assertSolved;
import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static dev.modeler.core.mip.tree.Answers.objectiveOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Optimality;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Limits, stops, reports and threads. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("long")
class LimitsTest {
  private static final Puzzle SHORT = Puzzle.evenSplit(1, 12);
  private static final BruteForce SHORT_TRUTH = new BruteForce(SHORT);
  private static final Puzzle LONG = Puzzle.evenSplit(2, 24);
  private static final BruteForce LONG_TRUTH = new BruteForce(LONG);

  /** Stops at the n-th poll, and holds every report to the known optimum. */
  private static final class Watcher implements Monitor {
    final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    final List<Double> objectives = new ArrayList<>();
    final AtomicLong polls = new AtomicLong();
    private final Thread caller = Thread.currentThread();
    private final LinearProgram program;
    private final double optimum;
    private final long lastPoll;

    Watcher(LinearProgram program, double optimum, long lastPoll) {
      this.program = program;
      this.optimum = optimum;
      this.lastPoll = lastPoll;
    }

    @Override
    public boolean shouldStop() {
      threads.add(Thread.currentThread());
      return polls.incrementAndGet() >= lastPoll;
    }

    @Override
    public void report(long iterations, long nodes, double objective, double bound) {
      assertThat(Thread.currentThread()).isSameAs(caller);
      assertThat(Double.isNaN(objective)).isEqualTo(objectives.isEmpty());
      assertBound(bound, optimum);
    }

    @Override
    public void improved(double[] values, double bound) {
      assertThat(Thread.currentThread()).isSameAs(caller);
      objectives.add(Optimality.objective(program, values));
      assertBound(bound, optimum);
    }

    Request request() {
      return exact(program).withMonitor(this);
    }

    void assertThreadsEnded() {
      assertThat(threads).allMatch(thread -> thread.equals(caller) || !thread.isAlive());
    }
  }

  private static Watcher watch(Puzzle puzzle, BruteForce truth, long lastPoll) {
    return new Watcher(puzzle.program(), truth.optimum, lastPoll);
  }

  @Test
  void boundAndPointEncloseTheOptimumAtAnyLimit() {
    forSeeds(
        200,
        seed -> {
          Puzzle puzzle = Puzzle.random(2_000_000 + seed);
          BruteForce truth = new BruteForce(puzzle);
          Request request = exact(puzzle.program());
          request =
              seed % 3 == 0
                  ? request.withIterationLimit(seed % 13)
                  : request.withNodeLimit(seed % 5);
          assertHonest(puzzle.program(), Variant.of(seed).search(request).run(), truth);
        });
  }

  @Test
  void stopsAtTheNodeLimit() {
    forSeeds(
        20,
        limit -> {
          Request request =
              watch(SHORT, SHORT_TRUTH, Long.MAX_VALUE).request().withNodeLimit(limit);
          Result result = Variant.of(limit).search(request).run();
          assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
          assertThat(result.nodes()).isEqualTo(limit);
          assertHonest(SHORT.program(), result, SHORT_TRUTH);
        });
  }

  @Test
  void stopsAtTheIterationLimit() {
    long limit = 1500;
    Result result = Variant.FULL.search(exact(LONG.program()).withIterationLimit(limit)).run();
    assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
    assertThat(result.iterations()).isEqualTo(limit);
    assertHonest(LONG.program(), result, LONG_TRUTH);
  }

  @Test
  void endsWithinTheGap() {
    forSeeds(
        120,
        seed -> {
          Puzzle puzzle = seed % 15 == 0 ? SHORT : Puzzle.random(3_000_000 + seed);
          BruteForce truth = seed % 15 == 0 ? SHORT_TRUTH : new BruteForce(puzzle);
          double gap = 0.05 + seed % 7 / 7.0;
          Result result =
              Variant.of(seed).search(exact(puzzle.program()).withRelativeGap(gap)).run();
          assertThat(result.outcome()).isEqualTo(truth.outcome());
          if (truth.outcome() == Outcome.OPTIMAL) {
            double objective = objectiveOf(puzzle.program(), result);
            assertBound(result.bound().orElseThrow(), truth.optimum);
            assertBound(objective - gap * Math.abs(objective), result.bound().orElseThrow());
          }
        });
  }

  @Test
  void aWideGapSavesNodes() {
    Request request = exact(SHORT.program());
    assertThat(Variant.FULL.search(request.withRelativeGap(0.99)).run().nodes())
        .isLessThan(Variant.FULL.search(request).run().nodes());
  }

  @Test
  void stopsAtAnyPollWithTheBestPointSoFar() {
    Watcher whole = watch(SHORT, SHORT_TRUTH, Long.MAX_VALUE);
    assertSolved(SHORT.program(), Variant.FULL.search(whole.request()).run(), SHORT_TRUTH);
    assertThat(whole.objectives)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    forSeeds(
        20,
        step -> {
          Watcher watcher = watch(SHORT, SHORT_TRUTH, 1 + step * whole.polls.get() / 25);
          Result result = Variant.FULL.search(watcher.request()).run();
          assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
          assertHonest(SHORT.program(), result, SHORT_TRUTH);
          assertThat(result.values().isEmpty()).isEqualTo(watcher.objectives.isEmpty());
        });
  }

  @Test
  void twoThreadsGiveTheSameResultOnEveryRun() {
    List<Object> first = List.of();
    for (int run = 0; run < 3; run++) {
      Watcher watcher = watch(LONG, LONG_TRUTH, Long.MAX_VALUE);
      BranchAndCut search = Variant.FULL.search(watcher.request().withThreads(2));
      search.debugSolution = new DebugSolution(LONG_TRUTH.best, LONG_TRUTH.optimum);
      Result result = search.run();
      assertSolved(LONG.program(), result, LONG_TRUTH);
      assertThat(watcher.threads).hasSize(2);
      watcher.assertThreadsEnded();
      List<Object> course = List.of(result.nodes(), result.iterations(), watcher.objectives);
      first = run == 0 ? course : first;
      assertThat(course).isEqualTo(first);
    }
  }

  @Test
  void aShortSearchStartsNoThread() {
    Watcher watcher = watch(SHORT, SHORT_TRUTH, Long.MAX_VALUE);
    Result result = Variant.FULL.search(watcher.request().withThreads(2)).run();
    assertSolved(SHORT.program(), result, SHORT_TRUTH);
    assertThat(watcher.threads).containsExactly(Thread.currentThread());
  }

  @Test
  void threadsEndAtAStopAndSpendTheLastNodes() {
    Watcher whole = watch(LONG, LONG_TRUTH, Long.MAX_VALUE);
    long nodes = Variant.FULL.search(whole.request().withThreads(3)).run().nodes();
    Watcher stopped = watch(LONG, LONG_TRUTH, whole.polls.get() * 9 / 10);
    Result result = Variant.FULL.search(stopped.request().withThreads(3)).run();
    assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
    assertHonest(LONG.program(), result, LONG_TRUTH);
    assertThat(stopped.threads).hasSize(3);
    stopped.assertThreadsEnded();
    Request limited = exact(LONG.program()).withThreads(3).withNodeLimit(nodes - 2);
    result = Variant.FULL.search(limited).run();
    assertThat(result.nodes()).isLessThanOrEqualTo(nodes - 2);
    assertHonest(LONG.program(), result, LONG_TRUTH);
  }

  /** A whole tree of 2¹³ leaves whose bounds rise with depth, so best-first would queue half. */
  @Test
  void aFullQueueStopsGrowing() {
    int depth = 13;
    OpenNodes open = new OpenNodes(10, false);
    open.add(Node.root(0));
    int leaves = 0;
    while (!open.isEmpty()) {
      Node node = open.continuePlunge(100);
      node = node != null ? node : open.takeBest();
      if (node != null && node.depth < depth) {
        open.addChildren(
            node.child(0, 0.5, true, node.depth, -1), node.child(0, 0.5, false, node.depth, -1));
      } else if (node != null) {
        leaves++;
      }
      assertThat(open.size()).isLessThanOrEqualTo(10 + 2 * depth);
    }
    assertThat(leaves).isEqualTo(1 << depth);
  }
}
