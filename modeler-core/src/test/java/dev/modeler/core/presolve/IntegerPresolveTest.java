package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerPresolveTest {
  private final Sketch sketch = new Sketch();

  @ParameterizedTest
  @ValueSource(doubles = {2, -2})
  void evenSumOfUnboundedIntegersIsNeverOdd(double second) {
    sketch.integer(1, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    sketch.integer(0, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    assertThat(sketch.row(1, 1, 2, second).presolve().isInfeasible()).isTrue();
  }

  @Test
  void boundsWithNoValueBetweenThemAreInfeasible() {
    assertThat(new Sketch().integer(1, 0.2, 0.8).presolve().isInfeasible()).isTrue();
    assertThat(new Sketch().continuous(1, 2, 1).presolve().isInfeasible()).isTrue();
    assertThat(new Sketch().binaries(1).row(1, 0, 1).presolve().isInfeasible()).isTrue();
  }

  @Test
  void violationThatSolversOverlookIsNotCalledInfeasible() {
    LinearProgram program =
        sketch.binaries(1, 1, 1).atLeast(1, 0.3333333, 0.3333333, 0.3333333).build();
    assertUntouched(program, IntegerPresolve.run(program, () -> false, Techniques.UNCOUNTED));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e7, 1e9, 1e12})
  void hugeSwitchIsSolvedOutright(double big) {
    sketch.continuous(0, 0, big).continuous(20, 0, POSITIVE_INFINITY).binaries(10);
    IntegerPresolve presolve = sketch.atMost(0, 1, 0, -big).atLeast(1, 1, 1).presolve();
    assertThat(presolve.program().offset()).isEqualTo(10);
    assertThat(presolve.restore(new double[0])).endsWith(0, 1);
  }

  @Test
  void unboundedProgramIsHandedOn() {
    LinearProgram program =
        sketch.integer(-1, 0, POSITIVE_INFINITY).binaries(1).atLeast(1, 1, 1).build();
    assertUntouched(program, IntegerPresolve.run(program, () -> false, Techniques.UNCOUNTED));
  }

  @Test
  void programWithNothingToReduceIsHandedOn() {
    sketch.binaries(1, 1, 1, 1, 1).atLeast(1, 1, 1).atLeast(1, 0, 1, 1).atLeast(1, 0, 0, 1, 1);
    sketch.atLeast(1, 0, 0, 0, 1, 1).atLeast(1, 1, 0, 0, 0, 1);
    LinearProgram program = sketch.build();
    IntegerPresolve presolve = IntegerPresolve.run(program, () -> false, Techniques.UNCOUNTED);
    assertUntouched(program, presolve);
    assertThat(presolve.restore(new double[] {1 - 1e-9, 1, 1e-9, 1, 0}))
        .containsExactly(1, 1, 0, 1, 0);
  }

  @Test
  void monitorStopsItPartWay() {
    LinearProgram program = partitioning(5000);
    int[] polls = {0};
    assertUntouched(
        program, IntegerPresolve.run(program, () -> ++polls[0] > 5, Techniques.UNCOUNTED));
  }

  @Test
  @Tag("long")
  void workOnWidePartitioningIsLinear() {
    LinearProgram program = partitioning(90_000);
    IntegerPresolve presolve = IntegerPresolve.run(program, () -> false, Techniques.UNCOUNTED);
    assertThat(presolve.program().columnCount()).isBetween(10_000, 70_000);
    assertThat(presolve.work()).isLessThan(60L * program.entryCount());
  }

  @Test
  void boundsThatCreepForEverAreGivenUp() {
    sketch.integer(1, 0, POSITIVE_INFINITY).integer(1, 0, POSITIVE_INFINITY);
    sketch.integer(1, 0, POSITIVE_INFINITY);
    sketch.atLeast(1, 2, -3, 0).atLeast(1, 0, 3, -5).atLeast(1, -2, 0, 5);
    assertThat(sketch.presolve().work()).isLessThan(10_000);
  }

  @Test
  void wrongInputIsRefused() {
    LinearProgram maximisation =
        LinearProgram.builder(0, 0, 0).objective(Sense.MAXIMIZE, 0).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IntegerPresolve.run(maximisation, () -> false, Techniques.UNCOUNTED));
    IntegerPresolve presolve = sketch.binaries(1).presolve();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> presolve.restore(new double[1]))
        .withMessage("The point has 1 values for 0 columns.");
  }

  private static void assertUntouched(LinearProgram program, IntegerPresolve presolve) {
    assertThat(presolve.isInfeasible()).isFalse();
    assertThat(presolve.program()).isSameAs(program);
  }

  /** Each column covers one row from each of five groups of nine. */
  private static LinearProgram partitioning(int columns) {
    Random random = new Random(1);
    LinearProgram.Builder builder = LinearProgram.builder(45, columns, 5 * columns);
    for (int row = 0; row < 45; row++) {
      builder.addRow(1, 1);
    }
    for (int column = 0; column < columns; column++) {
      builder.markInteger(builder.addColumn(random.nextInt(1000), 0, 1));
      for (int group = 0; group < 5; group++) {
        builder.addEntry(9 * group + random.nextInt(9), column, 1);
      }
    }
    return builder.build();
  }
}
