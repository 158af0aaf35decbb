package dev.modeler.core.mip.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Optimality;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** What the tests ask of a search, and of its result. */
final class Answers {
  private Answers() {}

  /** A request without a gap. Its node limit turns an endless search into a failure. */
  static Request exact(LinearProgram program) {
    return Request.of(program).withRelativeGap(0).withNodeLimit(200_000);
  }

  /** Runs a check for each seed, and names all those that fail. */
  static void forSeeds(int count, IntConsumer check) {
    List<String> failures = new ArrayList<>();
    Throwable first = null;
    for (int seed = 0; seed < count; seed++) {
      try {
        check.accept(seed);
      } catch (AssertionError | RuntimeException failure) {
        first = first == null ? failure : first;
        failures.add("seed " + seed + ": " + failure.toString().replaceAll("\\s+", " "));
      }
    }
    if (first != null) {
      throw new AssertionError(failures.size() + " failed\n" + String.join("\n", failures), first);
    }
  }

  /** The objective at the result's point, which must be feasible and exactly whole. */
  static double objectiveOf(LinearProgram program, Result result) {
    double[] values = result.values().orElseThrow();
    for (int column = 0; column < values.length; column++) {
      if (program.isInteger(column)) {
        assertThat(values[column]).isEqualTo(Math.rint(values[column]));
      }
    }
    Optimality.assertFeasible(program, values);
    return Optimality.objective(program, values);
  }

  static void assertSolved(LinearProgram program, Result result, BruteForce truth) {
    assertThat(result.outcome()).isEqualTo(truth.outcome());
    if (result.outcome() == Outcome.OPTIMAL) {
      assertOptimum(objectiveOf(program, result), truth.optimum);
      assertOptimum(result.bound().orElseThrow(), truth.optimum);
    }
  }

  static void assertOptimum(double found, double optimum) {
    assertThat(found).isCloseTo(optimum, within(slack(optimum)));
  }

  /**
   * Asserts that the result is right or stopped, and that its bound and point enclose the optimum.
   */
  static void assertHonest(LinearProgram program, Result result, BruteForce truth) {
    if (result.outcome() != Outcome.STOPPED) {
      assertSolved(program, result, truth);
      return;
    }
    assertBound(result.bound().orElse(Double.NEGATIVE_INFINITY), truth.optimum);
    if (result.values().isPresent()) {
      assertBound(truth.optimum, objectiveOf(program, result));
    }
  }

  static void assertBound(double bound, double objective) {
    assertThat(bound).isLessThanOrEqualTo(objective + slack(objective));
  }

  private static double slack(double objective) {
    return Double.isFinite(objective) ? 1e-7 * (1 + Math.abs(objective)) : 0;
  }
}
