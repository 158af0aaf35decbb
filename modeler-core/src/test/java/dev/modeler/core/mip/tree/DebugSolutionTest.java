package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.mip.tree.Puzzle.Column;
import dev.modeler.core.mip.tree.Puzzle.Line;
import dev.modeler.core.support.WorkMeter;
import org.junit.jupiter.api.Test;

/** The test mode can fail. */
class DebugSolutionTest {
  /** Maximises x + y + z over binaries of which no two may be on, and a w that only costs. */
  private static Puzzle triangle() {
    Puzzle puzzle = new Puzzle();
    for (int column = 0; column < 3; column++) {
      puzzle.columns.add(new Column(-1 - column * Math.PI / 100, 0, 1, true, 0, 1));
      double[] pair = {1, 1, 1, 0};
      pair[column] = 0;
      puzzle.lines.add(new Line(pair, NEGATIVE_INFINITY, 1));
    }
    puzzle.columns.add(new Column(1, 0, 1, true, 0, 1));
    return puzzle;
  }

  @Test
  void failsOnAPointThatIsNotOptimal() {
    BranchAndCut search = Variant.FULL.search(exact(triangle().program()));
    search.debugSolution = new DebugSolution(new double[] {1, 0, 0, 1}, -1.5);
    assertThatIllegalStateException().isThrownBy(search::run).withMessageContaining("removed");
  }

  @Test
  void failsWhenTheSearchEndsAboveTheKnownObjective() {
    forSeeds(
        80,
        seed -> {
          Puzzle puzzle = Puzzle.random(seed);
          BruteForce truth = new BruteForce(puzzle);
          if (truth.isUnique()) {
            BranchAndCut search = Variant.of(seed).search(exact(puzzle.program()));
            search.debugSolution =
                new DebugSolution(truth.best, truth.optimum - 50 - Math.abs(truth.optimum));
            assertThatIllegalStateException().isThrownBy(search::run);
          }
        });
  }

  /** To a debug solution at the relaxation's optimum, the cut x + y + z ≤ 1 is a wrong one. */
  @Test
  void seesTheCutsOfASearch() {
    IntegerProgram program = new IntegerProgram(triangle().program());
    WorkMeter meter = new WorkMeter(() -> false);
    SearchSettings settings = Variant.FULL.search(exact(program.source)).settings;
    NodeSolver nodeSolver =
        new NodeSolver(
            settings,
            new PseudoCosts(program.columnCount()),
            program,
            new Domain(program, program.lowers, program.uppers, meter),
            settings.relaxations.apply(program, meter),
            new Incumbent(program, (point, itsMeter) -> null, (plan, point) -> {}, meter),
            meter);
    nodeSolver.solve(Relaxation.NO_LIMIT);
    CutLoop cuts =
        new CutLoop(nodeSolver, settings, new DebugSolution(new double[] {0.5, 0.5, 0.5, 0}, -1.5));
    assertThatIllegalStateException().isThrownBy(cuts::runAtRoot).withMessageStartingWith("A cut");
  }

  @Test
  void allowsACutThroughThePointOnlyOnceItIsMatched() {
    DebugSolution debugSolution = new DebugSolution(new double[] {1, 1}, 5);
    SparseRow cut = new SparseRow(new int[] {0, 1}, new double[] {1, 1}, NEGATIVE_INFINITY, 1);
    debugSolution.checkRow(cut, 4.9, "A cut");
    assertThatIllegalStateException()
        .isThrownBy(() -> debugSolution.checkRow(cut, POSITIVE_INFINITY, "A cut"));
  }
}
