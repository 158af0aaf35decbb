package dev.modeler.core.lp.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Engine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Degenerate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class AutomaticMethodTest {
  private static final SolveOptions COLD = SolveOptions.defaults().withWarmStart(false);

  @Test
  void itLeavesASimplexThatDrags() {
    Model model = Degenerate.assignment(9);
    Solution automatic = model.solve(COLD);
    Solution simplex = model.solve(COLD.withBackend(Backends.revisedSimplex()));
    assertThat(automatic.objective()).isCloseTo(simplex.objective(), within(1e-8));
    assertThat(automatic.iterations()).isLessThan(simplex.iterations() / 2);
    assertThat(model.solve(COLD.withThreads(2)).iterations()).isEqualTo(automatic.iterations());

    Solution stopped = model.solve(COLD.withIterationLimit(automatic.iterations() - 5));
    assertThat(stopped.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(stopped.iterations()).isEqualTo(automatic.iterations() - 5);
  }

  @Test
  void itStaysWithASimplexThatDoesNot() {
    Request request = Request.of(Degenerate.assignment(6).compile());
    Result simplex = RevisedSimplex.INSTANCE.solve(request);
    assertThat(AutomaticMethod.INSTANCE.solve(request).iterations())
        .isEqualTo(simplex.iterations());
  }

  @Test
  void shortSlicesAreNotLostToTheInteriorPointMethod() {
    LinearProgram program = Degenerate.assignment(9).compile();
    int slices = slicesToSolve(program, RevisedSimplex.INSTANCE);
    assertThat(slices).isGreaterThan(5);
    assertThat(slicesToSolve(program, null)).isLessThanOrEqualTo(slices + slices / 3);
  }

  /** Stops each solve after the same counted work, and starts the next from its basis. */
  private static int slicesToSolve(LinearProgram program, @Nullable Backend backend) {
    class Slice implements WorkMeter.WorkListener {
      long left = 50_000_000;

      @Override
      public void worked(long units) {
        left -= units;
      }

      @Override
      public boolean shouldStop() {
        return left < 0;
      }
    }
    Engine engine = new CheckedEngine().forOneModel();
    Request request = Request.of(program);
    for (int slices = 1; slices < 100; slices++) {
      Result result = engine.solve(request.withMonitor(new Slice()), backend, false);
      if (result.outcome() == Outcome.OPTIMAL) {
        return slices;
      }
      request = request.withStart(result.basis().orElseThrow());
    }
    throw new AssertionError("The slices make too little progress.");
  }

  @Test
  void theSimplexGoesOnWhereThereIsNoOptimum() {
    Model model = Degenerate.assignment(8);
    // Eight items are put somewhere, and that makes 28 pairs.
    model.constraint(Expr.sum(model.variables())).le(35.5);
    assertThat(model.solve(COLD).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void theRootOfASearchGetsTheSameChoice() {
    Model model = Degenerate.assignment(9);
    double relaxed = model.solve(COLD).objective();
    long slow = model.solve(COLD.withBackend(Backends.revisedSimplex())).iterations();
    model.variables().get(0).integer();
    Solution root = model.solve(COLD.withIterationLimit(slow / 2));
    assertThat(root.bestBound()).isGreaterThan(relaxed - 1e-6);
  }
}
