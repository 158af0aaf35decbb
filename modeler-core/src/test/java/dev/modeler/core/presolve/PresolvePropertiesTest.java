package dev.modeler.core.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.backend.Backends;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PresolvePropertiesTest {
  @Test
  @Tag("long")
  void agreesWithTheExactOracle() {
    int[] reduced = {0};
    forSeeds(
        3000,
        7,
        program -> {
          ExactOracle.Verdict verdict = ExactOracle.solve(program);
          Presolved presolved = RoundTrip.presolve(program);
          assertThat(RoundTrip.solve(presolved.program()).outcome()).isEqualTo(verdict.outcome());
          if (verdict.outcome() == Outcome.OPTIMAL) {
            Result result = RoundTrip.assertRestoresOptimum(program, presolved);
            assertThat(Optimality.objective(program, result.values().orElseThrow()))
                .isCloseTo(verdict.objective(), within(1e-9));
            reduced[0] += presolved.program().columnCount() < program.columnCount() ? 1 : 0;
          }
        });
    assertThat(reduced[0]).isGreaterThan(2500);
  }

  @Test
  @Tag("long")
  void restoresOptimalBasesOfLargerPrograms() {
    forSolvable(
        3000, program -> RoundTrip.assertRestoresOptimum(program, RoundTrip.presolve(program)));
  }

  @Test
  void restoresDualsWithoutBasis() {
    forSolvable(
        2000,
        program -> {
          Presolved presolved = RoundTrip.presolve(program);
          Result solved = RoundTrip.solve(presolved.program());
          Result restored =
              presolved.undo(
                  Result.of(Outcome.OPTIMAL)
                      .withValues(solved.values().orElseThrow())
                      .withDuals(solved.duals().orElseThrow()));
          Optimality.assertOptimal(program, restored);
          assertThat(restored.basis()).isEmpty();
        });
  }

  @Test
  @Tag("long")
  void keepsPointsBetweenVerticesFeasible() {
    forSolvable(
        2000,
        program -> {
          Presolved presolved = RoundTrip.presolve(program);
          double[] best = RoundTrip.solve(presolved.program()).values().orElseThrow();
          double[] any = RoundTrip.solve(withoutCosts(presolved.program())).values().orElseThrow();
          Arrays.setAll(any, column -> (any[column] + best[column]) / 2);
          Result restored = presolved.undo(Result.of(Outcome.STOPPED).withValues(any));
          double[] values = restored.values().orElseThrow();
          Optimality.assertFeasible(program, values);
          assertThat(Optimality.objective(program, values))
              .isCloseTo(Optimality.objective(presolved.program(), any), within(1e-7));
          assertThat(restored.duals()).isEmpty();
        });
  }

  @Test
  @Tag("long")
  void mapsAnUnfinishedBasisToOneOfTheRightSize() {
    forSolvable(
        2000,
        program -> {
          Presolved presolved = RoundTrip.presolve(program);
          Result stopped =
              Backends.revisedSimplex()
                  .solve(Request.of(presolved.program()).withIterationLimit(1));
          Result bare = Result.of(Outcome.STOPPED).withBasis(stopped.basis().orElseThrow());
          RoundTrip.assertWellFormed(program, presolved.undo(stopped).basis().orElseThrow());
          RoundTrip.assertWellFormed(program, presolved.undo(bare).basis().orElseThrow());
        });
  }

  private static void forSolvable(int count, Consumer<LinearProgram> property) {
    forSeeds(
        count,
        30,
        program -> {
          if (RoundTrip.solve(program).outcome() == Outcome.OPTIMAL) {
            property.accept(program);
          }
        });
  }

  private static void forSeeds(int count, int size, Consumer<LinearProgram> property) {
    for (int seed = 0; seed < count; seed++) {
      try {
        property.accept(ReduciblePrograms.of(seed, size));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed + " of size " + size, failure);
      }
    }
  }

  private static LinearProgram withoutCosts(LinearProgram program) {
    Model model = Programs.toModel(program);
    model.minimize(Expr.constant(0));
    return model.compile();
  }
}
