package dev.modeler.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Corpus.Required
class CorpusSolvingTest {
  /** The limit turns a stall into a failure instead of a hang. */
  private static Result solve(LinearProgram program, boolean presolve) {
    long limit = 100L * (program.rowCount() + program.columnCount());
    return new CheckedEngine().solve(Request.of(program).withIterationLimit(limit), null, presolve);
  }

  private static void assertSolves(LinearProgram program, boolean presolve, double expected) {
    Result result = solve(program, presolve);
    Optimality.assertOptimal(program, result);
    assertThat(Optimality.objective(program, result.values().orElseThrow()))
        .isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#netlib")
  void netlibAsItIsShuffledAndWithoutPresolve(Corpus.Instance instance) throws IOException {
    LinearProgram program = instance.read().compile();
    assertSolves(program, true, instance.objective());
    assertSolves(Programs.shuffled(program, 1), true, instance.objective());
    assertSolves(program, false, instance.objective());
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#infeasible")
  void infeasible(Corpus.Instance instance) throws IOException {
    Model model = instance.read();
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solve(Programs.shuffled(model.compile(), 1), false).outcome())
        .isEqualTo(Outcome.INFEASIBLE);
  }
}
