package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.domain.ConflictPool;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.heuristics.HeuristicTurns;
import dev.modeler.core.mip.heuristics.Heuristics;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the heuristics that need no relaxation, each alone. */
class BesideTreeTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  /** Returns the best objective after some turns, in the program's own sense. */
  private static double after(
      int turns, String name, LinearProgram source, double @Nullable [] start) {
    return hostAfter(turns, 1_000_000, name, source, start, host -> {}).bestObjective();
  }

  private static HeuristicHost hostAfter(
      int turns,
      long work,
      String name,
      LinearProgram source,
      double @Nullable [] start,
      Consumer<HeuristicHost> afterEach) {
    BranchAndCut search = Variant.FULL.search(Request.of(source));
    IntegerProgram program = new IntegerProgram(source);
    WorkMeter meter = new WorkMeter(Stopped.NEVER);
    Incumbent incumbent =
        new Incumbent(program, search.check::solutionAt, (plan, point) -> {}, meter);
    Domain domain = new Domain(program, program.lowers, program.uppers, meter);
    HeuristicHost host =
        new HeuristicHost(
            search.settings,
            new PseudoCosts(program.columnCount()),
            program,
            domain,
            incumbent,
            meter);
    if (start != null) {
      assertThat(host.offer(start)).isTrue();
    }
    Set<String> others = new HashSet<>(Heuristics.names());
    assertThat(others.remove(name)).isTrue();
    HeuristicTurns<PrimalView> heuristics =
        HeuristicTurns.besideTree(host, Techniques.countedWithout(others));
    for (int turn = 0; turn < turns; turn++) {
      heuristics.runNext(new double[0], work);
      afterEach.accept(host);
      assertThat(domain.level()).isZero();
    }
    return host;
  }

  /** A clause that cut off a solution, by a wrong reason or a wrong shortening, would show here. */
  @Test
  @Tag("long")
  void clausesReachTheOptimumOfEveryProgramInWholeNumbers() {
    int solved = 0;
    for (int seed = 0; seed < 10 * SEEDS; seed++) {
      Puzzle puzzle = Puzzle.random(seed);
      if (puzzle.columns.stream()
          .allMatch(each -> each.isEnumerated() && each.cost() == Math.rint(each.cost()))) {
        assertThat(after(5, "clause-search", puzzle.program(), null))
            .as("seed %d", seed)
            .isEqualTo(new BruteForce(puzzle).optimum);
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(SEEDS / 2);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"local-search", "clause-search", "fix-and-repair"})
  void findsSolutionsOfMostRandomProgramsAndNoFalseOne(String name) {
    int feasible = 0;
    int found = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Puzzle puzzle = Puzzle.random(seed);
      double optimum = new BruteForce(puzzle).optimum;
      double objective = after(2, name, puzzle.program(), null);
      assertThat(objective).as("seed %d", seed).isGreaterThanOrEqualTo(optimum - 1e-6);
      feasible += Double.isFinite(optimum) ? 1 : 0;
      found += Double.isFinite(optimum) && Double.isFinite(objective) ? 1 : 0;
    }
    assertThat(found).isGreaterThan(feasible * 8 / 10);
  }

  /** The turns are so short that the search reports many times before it ends. */
  @Test
  @Tag("long")
  void lessonsAndProofsOfTheClausesKeepTheOptimum() {
    Multiset<String> seen = HashMultiset.create();
    for (int seed = 0; seed < 6 * SEEDS; seed++) {
      Puzzle puzzle = Puzzle.random(seed);
      BruteForce truth = new BruteForce(puzzle);
      Consumer<HeuristicHost> check =
          host -> {
            assertThat(Math.min(host.provenBound, host.bestObjective()))
                .isLessThanOrEqualTo(truth.optimum + 1e-6);
            if (truth.isUnique() && truth.optimum < host.cutoff()) {
              Domain atOptimum =
                  new Domain(host.program.integer, truth.best, truth.best, host.meter);
              assertThat(host.taught).allMatch(ConflictPool.forTree(atOptimum, 0)::adopt);
              seen.add("lessons", host.taught.size());
            }
            host.taught.clear();
          };
      HeuristicHost host = hostAfter(100, 500, "clause-search", puzzle.program(), null, check);
      seen.add("proofs", host.provenBound > Double.NEGATIVE_INFINITY ? 1 : 0);
    }
    assertThat(seen.count("lessons")).isGreaterThan(SEEDS);
    assertThat(seen.count("proofs")).isGreaterThan(SEEDS / 10);
  }

  /** A few rows add two times, or have a third in them, so that the grid would lose points. */
  @Test
  @Tag("long")
  void proofsOverContinuousTimesAgreeWithBruteForce() {
    int proofs = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RandomPrograms.generator(seed);
      Puzzle puzzle = new Puzzle();
      for (int column = 0; column < 7; column++) {
        boolean binary = column < 4;
        puzzle.columns.add(
            new Puzzle.Column(
                random.nextInt(-5, 6), 0, binary ? 1 : 20, binary, 0, binary ? 1 : 0));
      }
      for (int row = 0; row < 6; row++) {
        double[] values = new double[7];
        values[random.nextInt(4)] = random.nextInt(-30, 30);
        values[4 + row % 3] = 1;
        values[4 + (row + 1) % 3] = random.nextInt(12) == 0 ? 1 : -1;
        double limit = random.nextInt(-8, 40) / (random.nextInt(20) == 0 ? 3.0 : 2.0);
        puzzle.lines.add(new Puzzle.Line(values, Double.NEGATIVE_INFINITY, limit));
      }
      HeuristicHost host =
          hostAfter(3, 300_000, "clause-search", puzzle.program(), null, each -> {});
      if (host.provenBound > Double.NEGATIVE_INFINITY) {
        assertThat(Math.min(host.provenBound, host.bestObjective()))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(new BruteForce(puzzle).optimum + 1e-6);
        proofs++;
      }
    }
    assertThat(proofs).isGreaterThan(SEEDS / 3);
  }

  /** The grid has no point between two of its own, where these rows meet. */
  @Test
  void aGridThatLosesPointsProvesNothing() {
    Model model = Model.named("halves");
    Var x = model.var("x").min(0).max(5);
    Var y = model.var("y").min(0).max(5);
    model.constraint(x.plus(y)).eq(1);
    model.constraint(x.minus(y).plus(model.var("z").binary().times(2))).eq(0);

    HeuristicHost host = hostAfter(3, 100_000, "clause-search", model.compile(), null, each -> {});

    assertThat(host.provenBound).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  /** Jobs on one machine, all due at once: the shortest first is best (Smith, 1956). */
  @ParameterizedTest
  @CsvSource({"1, 1000", "0.25, 1000", "1, 1000000"})
  void clausesOrderJobsWithContinuousStartsWhateverTheBigM(double unit, double big) {
    int[] minutes = {7, 3, 9, 2, 5};
    Model model = Model.named("machine");
    List<Var> starts = new ArrayList<>();
    for (int job = 0; job < minutes.length; job++) {
      starts.add(model.var("start" + job).min(0).max(100));
      for (int other = 0; other < job; other++) {
        Var before = model.var("before" + other + job).binary();
        Expr lead = starts.get(job).minus(starts.get(other));
        model.constraint(lead.minus(before.times(big))).ge(unit * minutes[other] - big);
        model.constraint(lead.minus(before.times(big))).le(-unit * minutes[job]);
      }
    }
    model.minimize(Expr.sum(starts, start -> start));
    HeuristicHost host =
        hostAfter(6, 1_000_000, "clause-search", model.compile(), null, each -> {});

    assertThat(host.bestObjective()).isCloseTo(unit * (2 + 5 + 10 + 17), within(1e-7));
    assertThat(host.provenBound).isEqualTo(Double.POSITIVE_INFINITY);
  }

  /** From one assignment, no single move leads to another. */
  @ParameterizedTest
  @ValueSource(strings = {"local-search", "tree-neighbourhoods", "clause-neighbourhoods"})
  void reachesTheBestAssignmentFromTheWorst(String name) {
    int size = 7;
    Model model = Model.named("assignment");
    List<Integer> all = IntStream.range(0, size).boxed().toList();
    var does = model.vars("does", all, all).binary();
    for (int one : all) {
      model.constraint(Expr.sum(all, other -> does.get(one, other))).eq(1);
      model.constraint(Expr.sum(all, other -> does.get(other, one))).eq(1);
    }
    model.minimize(
        Expr.sum(all, one -> Expr.sum(all, other -> does.get(one, other).times(one * other))));
    double[] worst =
        IntStream.range(0, size * size).mapToDouble(at -> at / size == at % size ? 1 : 0).toArray();
    assertThat(after(30, name, model.compile(), worst))
        .isEqualTo(all.stream().mapToInt(one -> one * (size - 1 - one)).sum());
  }
}
