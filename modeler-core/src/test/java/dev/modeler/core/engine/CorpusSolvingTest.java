package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.Proof;
import dev.modeler.backend.Backends;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Corpus.Required
class CorpusSolvingTest {
  /** The limit turns a stall into a failure instead of a hang. */
  private static Result solve(LinearProgram program, boolean presolve) {
    long limit = 100L * (program.rowCount() + program.columnCount());
    return new CheckedEngine().solve(Request.of(program).withIterationLimit(limit), null, presolve);
  }

  private static Result assertSolves(LinearProgram program, boolean presolve, double expected) {
    Result result = solve(program, presolve);
    Optimality.assertOptimal(program, result);
    assertClose(Optimality.objective(program, result.values().orElseThrow()), expected);
    return result;
  }

  private static void assertClose(double objective, double expected) {
    assertThat(objective).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#netlib")
  void netlibOnOneThreadAndTwoShuffledAndWithoutPresolve(Corpus.Instance instance)
      throws IOException {
    LinearProgram program = instance.read().compile();
    Result one = assertSolves(program, true, instance.objective());
    Result two = new CheckedEngine().solve(Request.of(program).withThreads(2), null, true);
    assertThat(two.values().orElseThrow()).containsExactly(one.values().orElseThrow());
    assertThat(two.duals().orElseThrow()).containsExactly(one.duals().orElseThrow());
    assertSolves(Programs.shuffled(program, 1), true, instance.objective());
    assertSolves(program, false, instance.objective());
  }

  @ParameterizedTest
  @MethodSource({"dev.modeler.testing.Corpus#netlib", "dev.modeler.testing.Corpus#infeasible"})
  void byTheInteriorPointMethod(Corpus.Instance instance) throws IOException {
    Solution solution =
        instance.read().solve(SolveOptions.defaults().withBackend(Backends.interiorPoint()));
    assertThat(solution.status()).isEqualTo(instance.status());
    if (instance.status() == Status.OPTIMAL) {
      assertClose(solution.objective(), instance.objective());
    }
  }

  /** Halves the largest value, then lifts that bound again. */
  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#netlib")
  void netlibWarmAgainstCold(Corpus.Instance instance) throws IOException {
    Model model = instance.read();
    Solution first = model.solve();
    Var cut = Collections.max(model.variables(), Comparator.comparingDouble(first::value));
    double upper = cut.upperBound();
    cut.max(Math.max(cut.lowerBound(), first.value(cut) / 2));
    Solution warm = model.solve();
    Solution cold = model.solve(SolveOptions.defaults().withWarmStart(false));
    assertThat(warm.status()).isEqualTo(cold.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    if (cold.status() == Status.OPTIMAL) {
      assertClose(warm.objective(), cold.objective());
    }
    cut.max(upper);
    assertClose(model.solve().objective(), instance.objective());
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#large")
  void largeInOneGigabyte(Corpus.Instance instance) throws IOException {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);
    Model model = instance.read();
    Solution solution = model.solve();
    assertThat(solution.status()).isEqualTo(instance.status());
    if (instance.status() == Status.OPTIMAL) {
      assertClose(solution.objective(), instance.objective());
      Optimality.assertOptimal(
          model.compile(),
          model.variables().stream().mapToDouble(solution::value).toArray(),
          model.constraints().stream().mapToDouble(solution::dual).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#faults")
  void faultsWithAndWithoutPresolve(Corpus.Instance instance) throws IOException {
    for (boolean presolve : new boolean[] {true, false}) {
      Solution solution = instance.read().solve(SolveOptions.defaults().withPresolve(presolve));
      assertThat(solution.status()).isEqualTo(instance.status());
      if (instance.status() == Status.OPTIMAL) {
        assertClose(solution.objective(), instance.objective());
        assertThat(Proof.of(solution).verdict()).isNotEqualTo(Proof.Verdict.FAILS);
      }
    }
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
