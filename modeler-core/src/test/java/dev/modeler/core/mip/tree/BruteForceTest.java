package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.assertOptimum;
import static dev.modeler.core.mip.tree.Answers.assertSolved;
import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.RandomPrograms;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The search against enumeration. The property {@code search.seeds} asks for a longer run. */
class BruteForceTest {
  private static final int SEEDS = Integer.getInteger("search.seeds", 1000);

  @Test
  @Tag("long")
  void agreesWithCutsAndPresolveOnAndOffAndNeverRemovesTheOptimum() {
    Multiset<Object> seen = HashMultiset.create();
    forSeeds(
        SEEDS,
        seed -> {
          Puzzle puzzle = Puzzle.random(seed);
          BruteForce truth = new BruteForce(puzzle);
          LinearProgram program = puzzle.program();
          for (Variant variant : new Variant[] {Variant.FULL, Variant.of(1 + seed % 3)}) {
            BranchAndCut search = variant.search(exact(program));
            search.settings.revisitsAtOnce = seed % 2 == 0;
            if (truth.isUnique()) {
              search.debugSolution = new DebugSolution(truth.best, truth.optimum);
              seen.add("watched");
            }
            Result result = search.run();
            assertSolved(program, result, truth);
            seen.add("branched", result.nodes() > 1 ? 1 : 0);
          }
          seen.add(truth.outcome());
        });
    assertThat(seen.count("watched")).isGreaterThan(SEEDS);
    assertThat(seen.count("branched")).isGreaterThan(SEEDS / 8);
    assertThat(seen.count(Outcome.INFEASIBLE)).isGreaterThan(SEEDS / 50);
    assertThat(seen.count(Outcome.UNBOUNDED)).isGreaterThan(SEEDS / 50);
  }

  @Test
  @Tag("long")
  void cutsRaiseTheRootBoundOfManyPuzzles() {
    int raised = 0;
    for (int seed = 0; seed < 150; seed++) {
      Request root = exact(Puzzle.random(seed).program()).withNodeLimit(0);
      double without = Variant.BARE.search(root).run().bound().orElse(0);
      raised += Variant.NO_PRESOLVE.search(root).run().bound().orElse(0) > without + 1e-3 ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(50);
  }

  @Test
  @Tag("long")
  void agreesOnABackendThatSolvesOnlyLinearPrograms() {
    forSeeds(
        SEEDS / 16,
        seed -> {
          Puzzle puzzle = Puzzle.random(-200 - seed);
          LinearProgram program = puzzle.program();
          Result result = Variant.LINEAR_BACKEND.search(exact(program)).run();
          assertSolved(program, result, new BruteForce(puzzle));
        });
  }

  @Test
  @Tag("long")
  void agreesInTinyAndHugeUnits() {
    forSeeds(
        SEEDS / 2,
        seed -> {
          Puzzle puzzle = Puzzle.random(1_000_000 + seed);
          BruteForce truth = new BruteForce(puzzle);
          Random random = RandomPrograms.generator(seed);
          double factor = Math.pow(10, random.nextInt(-12, 13));
          LinearProgram program = puzzle.program(puzzle.lines, random, random.nextInt(10), factor);
          Result result = Variant.of(seed).search(exact(program)).run();
          assertThat(result.outcome()).isEqualTo(truth.outcome());
          if (truth.outcome() == Outcome.OPTIMAL) {
            double found = Optimality.objective(program, result.values().orElseThrow());
            assertOptimum(found / factor, truth.optimum);
            assertOptimum(result.bound().orElseThrow() / factor, truth.optimum);
          }
        });
  }

  @Test
  void agreesWhereTheTreeIsDeep() {
    AtomicLong nodes = new AtomicLong();
    forSeeds(
        SEEDS / 100,
        seed -> {
          Puzzle puzzle = Puzzle.evenSplit(seed, 11);
          BruteForce truth = new BruteForce(puzzle);
          BranchAndCut search = Variant.of(seed).search(exact(puzzle.program()));
          search.debugSolution =
              truth.isUnique() ? new DebugSolution(truth.best, truth.optimum) : DebugSolution.NONE;
          search.settings.revisitsAtOnce = seed % 3 == 1;
          search.settings.openNodes = seed % 3 == 0 ? 1000 : seed % 5;
          Result result = search.run();
          assertSolved(puzzle.program(), result, truth);
          nodes.addAndGet(result.nodes());
        });
    assertThat(nodes.get()).isGreaterThan(20L * SEEDS / 100);
  }
}
