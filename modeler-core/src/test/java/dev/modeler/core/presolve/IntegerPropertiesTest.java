package dev.modeler.core.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Optimality;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class IntegerPropertiesTest {
  /** The rules that the whole presolve seldom gets to on a program as small as these. */
  static final List<Consumer<WorkingProgram>> RULES =
      List.of(
          Probing::sweep,
          CliqueMerging::sweep,
          Sparsify::sweep,
          problem -> forRows(problem, row -> AllOrNothing.apply(problem, row)),
          PairDominance::sweep,
          ImpliedIntegers::sweep,
          DualBounds::sweep,
          ParallelColumns::sweep,
          DominatedColumns::sweep,
          ImpliedFreeColumn::sweep,
          problem -> SlackColumns.sweep(problem, true),
          problem -> forRows(problem, row -> CoefficientTightening.apply(problem, row)),
          problem -> forRows(problem, row -> Divisibility.apply(problem, row)));

  @Test
  @Tag("long")
  void agreesWithBruteForce() {
    assertThat(countSeeds(3000, IntegerPropertiesTest::checkAll)).isGreaterThan(2000);
  }

  @Test
  @Tag("long")
  void eachRuleAloneAgreesWithBruteForce() {
    int[] uses = new int[RULES.size()];
    countSeeds(600, program -> checkEach(program, uses));
    assertThat(IntStream.of(uses)).allMatch(count -> count >= 10);
  }

  static boolean checkAll(LinearProgram original) {
    return check(
        original,
        new Enumeration(original),
        IntegerPresolve.run(original, () -> false, Techniques.UNCOUNTED));
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean checkEach(LinearProgram original, int[] uses) {
    Enumeration before = new Enumeration(original);
    for (int index = 0; index < uses.length && before.complete; index++) {
      Consumer<WorkingProgram> rule = RULES.get(index);
      boolean[] used = {false};
      IntegerPresolve presolve =
          IntegerPresolve.run(
              original,
              () -> false,
              problem -> {
                long changes = problem.changes();
                rule.accept(problem);
                used[0] = problem.changes() != changes;
              });
      if (used[0] || presolve.isInfeasible()) {
        uses[index] += check(original, before, presolve) && used[0] ? 1 : 0;
      }
    }
    return before.complete;
  }

  private static void forRows(WorkingProgram problem, IntConsumer rule) {
    IntStream.range(0, problem.rows.count())
        .filter(row -> problem.rows.length(row) > 1)
        .forEach(rule);
  }

  private static int countSeeds(int seeds, Predicate<LinearProgram> property) {
    int count = 0;
    for (int seed = 0; seed < seeds; seed++) {
      try {
        count += property.test(MixedPrograms.of(seed)) ? 1 : 0;
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("Seed " + seed, failure);
      }
    }
    return count;
  }

  /** Tells whether the program was small enough to compare the optima. */
  private static boolean check(
      LinearProgram original, Enumeration before, IntegerPresolve presolve) {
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
