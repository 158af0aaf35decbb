package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Optimality;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresolveTest {
  private final Model model = Model.named("whole");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);

  @Test
  void infeasibleProgramIsLeftAlone() {
    model.constraint(x.plus(y)).le(-1);
    assertLeftAlone();
  }

  @Test
  void unboundedProgramIsLeftAlone() {
    model.constraint(x.plus(y)).ge(1);
    model.minimize(y.minus(x));
    assertLeftAlone();
  }

  @Test
  void irreducibleProgramIsLeftAlone() {
    x.max(3);
    y.max(3);
    model.constraint(x.plus(y.times(2))).le(4);
    model.constraint(y.plus(x.times(2))).le(4);
    model.minimize(x.plus(y).negate());
    assertLeftAlone();
  }

  @Test
  void overflowLeavesTheProgramAlone() {
    x.min(1e200).max(1e200);
    model.constraint(x.times(1e200).plus(y)).ge(1);
    assertLeftAlone();
  }

  @Test
  void maximisationIsRefused() {
    model.maximize(x);
    assertThatThrownBy(() -> RoundTrip.presolve(model.compile()))
        .hasMessageContaining("minimisation");
  }

  @Test
  void undoKeepsOutcomeAndIterationsAndDropsTheRay() {
    model.minimize(x.plus(y));
    Result restored =
        RoundTrip.presolve(model.compile())
            .undo(Result.of(Outcome.FAILED).withIterations(7).withRay(new double[0]));
    assertThat(restored.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(restored.iterations()).isEqualTo(7);
    assertThat(restored.ray()).isEmpty();
    assertThat(restored.values()).isEmpty();
  }

  @Test
  void stopsAtWhicheverPollSaysSo() {
    LinearProgram program = structured("star", 5000);
    int total = polls(program);
    assertThat(total).isGreaterThan(2);
    for (int last = 1; last <= total; last++) {
      AtomicInteger left = new AtomicInteger(last);
      assertThat(
              Presolve.run(program, () -> left.decrementAndGet() <= 0, Techniques.UNCOUNTED)
                  .program())
          .isSameAs(program);
      assertThat(left).hasValue(0);
    }
  }

  /** The monitor is polled once for a fixed amount of work, so its polls count that work. */
  @ParameterizedTest
  @ValueSource(strings = {"star", "chain", "bounds", "parallel"})
  @Tag("long")
  void longLinesAreReducedInLinearWork(String shape) {
    LinearProgram large = structured(shape, 40_000);
    assertThat(polls(large)).isLessThanOrEqualTo(12 * polls(structured(shape, 4000)));
    assertThat(RoundTrip.presolve(large).program().rowCount()).isLessThanOrEqualTo(1);
  }

  /** This is also the test of the simplex alone on all of Netlib. */
  @Corpus.Required
  @ParameterizedTest
  @MethodSource("dev.modeler.testing.Corpus#netlib")
  void restoresOptimaOfNetlib(Corpus.Instance instance) throws IOException {
    LinearProgram program = instance.read().compile();
    Presolved presolved = RoundTrip.presolve(program);
    Result restored = presolved.undo(RoundTrip.solve(presolved.program()));
    Optimality.assertOptimal(program, restored);
    assertThat(Optimality.objective(program, restored.values().orElseThrow()))
        .isCloseTo(
            instance.objective(), within(1e-8 * Math.max(1, Math.abs(instance.objective()))));
    RoundTrip.assertWellFormed(program, restored.basis().orElseThrow());
    assertThat(RoundTrip.pivotsFrom(program, restored)).isLessThanOrEqualTo(5);
  }

  private void assertLeftAlone() {
    LinearProgram program = model.compile();
    assertThat(RoundTrip.presolve(program).program()).isSameAs(program);
  }

  private static int polls(LinearProgram program) {
    AtomicInteger polls = new AtomicInteger();
    Presolve.run(program, () -> polls.incrementAndGet() < 0, Techniques.UNCOUNTED);
    return polls.get();
  }

  /** One row over all columns, and a short row for each that ties it to the first or the last. */
  private static LinearProgram structured(String shape, int size) {
    LinearProgram.Builder builder = LinearProgram.builder(size, size, 3 * size);
    int total = builder.addRow(size, POSITIVE_INFINITY);
    for (int column = 0; column < size; column++) {
      builder.addEntry(total, builder.addColumn(1, 0, 3 * size - column), 1);
    }
    for (int column = size - 1; column > 0; column--) {
      switch (shape) {
        case "star", "chain" -> {
          int row = builder.addRow(0, 0);
          builder.addEntry(row, column, 1);
          builder.addEntry(row, shape.equals("star") ? 0 : column - 1, -1);
        }
        case "bounds" -> builder.addEntry(builder.addRow(size - column, 2 * size), 0, 1);
        default -> {
          int row = builder.addRow(column, POSITIVE_INFINITY);
          builder.addEntry(row, 0, column);
          builder.addEntry(row, 1, column);
        }
      }
    }
    return builder.build();
  }
}
