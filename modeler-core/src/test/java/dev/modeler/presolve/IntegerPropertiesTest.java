package dev.modeler.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Optimality;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntegerPropertiesTest {
  @Test
  void agreesWithBruteForce() {
    int compared = 0;
    for (int seed = 0; seed < 5000; seed++) {
      try {
        compared += check(MixedPrograms.of(seed)) ? 1 : 0;
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed, failure);
      }
    }
    assertThat(compared).isGreaterThan(3500);
  }

  /** Tells whether the program was small enough to compare the optima. */
  static boolean check(LinearProgram original) {
    IntegerPresolve presolve = IntegerPresolve.run(original, () -> false);
    Enumeration before = new Enumeration(original);
    if (presolve.isInfeasible()) {
      assertThat(before.points).as("points of an infeasible program").isEmpty();
      return before.complete;
    }
    LinearProgram reduced = presolve.program();
    Enumeration after = new Enumeration(reduced);
    for (double[] point : after.points) {
      double[] restored = presolve.restore(point);
      assertFeasible(original, restored);
      assertSameObjective(original, restored, reduced, point);
      assertThat(presolve.project(restored)).containsExactly(point, within(1e-7));
    }
    if (!before.complete || !after.complete) {
      return false;
    }
    assertThat(after.points.isEmpty()).as("infeasible").isEqualTo(before.points.isEmpty());
    if (!before.points.isEmpty()) {
      List<double[]> ranked = ranked(original, before);
      double[] best = ranked.get(0);
      assertSameObjective(original, best, reduced, ranked(reduced, after).get(0));
      if (isUniqueOptimum(original, ranked)) {
        double[] projected = presolve.project(best);
        assertFeasible(reduced, projected);
        assertSameObjective(original, best, reduced, projected);
      }
    }
    return true;
  }

  private static boolean isUniqueOptimum(LinearProgram program, List<double[]> ranked) {
    return IntStream.range(0, program.columnCount()).allMatch(program::isInteger)
        && (ranked.size() == 1
            || Optimality.objective(program, ranked.get(1))
                > Optimality.objective(program, ranked.get(0)) + 1e-6);
  }

  private static List<double[]> ranked(LinearProgram program, Enumeration enumeration) {
    return enumeration.points.stream()
        .sorted(Comparator.comparingDouble(point -> Optimality.objective(program, point)))
        .toList();
  }

  private static void assertSameObjective(
      LinearProgram original, double[] point, LinearProgram reduced, double[] image) {
    assertThat(Optimality.objective(reduced, image))
        .isCloseTo(Optimality.objective(original, point), within(1e-6));
  }

  private static void assertFeasible(LinearProgram program, double[] point) {
    Optimality.assertFeasible(program, point);
    for (int column = 0; column < point.length; column++) {
      if (program.isInteger(column)) {
        assertThat(point[column] % 1).as("fraction of column %d", column).isCloseTo(0, within(0.0));
      }
    }
  }
}
