package dev.modeler.core.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.StrictBackend;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each step on a model that needs it: what the backend sees, and what comes back. */
class StepsTest {
  private final Model model = Model.named("steps");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);
  private LinearProgram seen;

  private Solution solve(Form form, Feature... features) {
    StrictBackend backend = StrictBackend.of(form, features);
    Solution solution = model.solve(SolveOptions.defaults().withBackend(backend));
    assertThat(backend.requests()).hasSize(1);
    seen = backend.requests().get(0).program();
    return solution;
  }

  private Stream<String> columns() {
    return IntStream.range(0, seen.columnCount()).mapToObj(seen::columnName);
  }

  private Stream<String> rows() {
    return IntStream.range(0, seen.rowCount()).mapToObj(seen::rowName);
  }

  @Test
  void aProgramInFormIsNotCopied() {
    model.constraint("r", x.plus(y)).le(4);
    model.maximize(x);
    LinearProgram program = model.compile();
    Monitor monitor = () -> false;
    Reduction reduction =
        Reduction.to(
            Form.INEQUALITY_MAX, program, true, new AnswerCheck(program, monitor), monitor, null);
    Result result = Result.of(Outcome.FAILED);
    assertThat(reduction.program()).isSameAs(program);
    assertThat(reduction.undo(result)).isSameAs(result);
  }

  @Test
  void senseAndConstant() {
    Constraint r = model.constraint("r", x.plus(y)).le(4);
    model.maximize(x.times(3).plus(y).plus(10));
    Solution solution = solve(Form.BOUNDED);
    assertThat(seen.cost(0)).isEqualTo(-3);
    assertThat(columns()).containsExactly("x", "y");
    assertThat(solution.objective()).isEqualTo(22);
    assertThat(solution.dual(r)).isEqualTo(3);
    assertThat(solution.reducedCost(y)).isEqualTo(-2);
  }

  @Test
  void freeVariables() {
    Var z = model.var("z");
    Constraint r = model.constraint("r", x.minus(z)).le(4);
    model.maximize(z.times(-2));
    Solution solution = solve(Form.INEQUALITY_MAX);
    assertThat(columns()).containsExactly("x", "y", "z.plus", "z.minus");
    assertThat(solution.value(z)).isEqualTo(-4);
    assertThat(solution.dual(r)).isEqualTo(2);
    assertThat(solution.reducedCost(z)).isZero();
  }

  @Test
  void shiftedAndMirroredBounds() {
    y.min(-3);
    Var z = model.var("z").max(5);
    Constraint r = model.constraint("r", x.plus(y).minus(z)).le(4);
    model.maximize(x.times(2));
    Solution solution = solve(Form.INEQUALITY_MAX);
    assertThat(columns()).containsExactly("x", "y.shifted", "z.mirrored.shifted");
    assertThat(seen.rowUpper(0)).isEqualTo(12);
    assertThat(Stream.of(x, y, z).map(solution::value)).containsExactly(12.0, -3.0, 5.0);
    assertThat(solution.dual(r)).isEqualTo(2);
    assertThat(Stream.of(y, z).map(solution::reducedCost)).containsExactly(-2.0, 2.0);
  }

  @Test
  void upperBounds() {
    x.max(3);
    Constraint r = model.constraint("r", x.plus(y)).le(4);
    model.maximize(x.times(5).plus(y));
    Solution solution = solve(Form.INEQUALITY_MAX);
    assertThat(rows()).containsExactlyInAnyOrder("r", "x.max");
    assertThat(solution.objective()).isEqualTo(16);
    assertThat(solution.dual(r)).isEqualTo(1);
    assertThat(solution.reducedCost(x)).isEqualTo(4);
  }

  @Test
  void freeRows() {
    Constraint free = model.constraint("free", x).le(Double.POSITIVE_INFINITY);
    Constraint r = model.constraint("r", x).le(4);
    model.maximize(x);
    Solution solution = solve(Form.INEQUALITY_MAX);
    assertThat(rows()).containsExactly("r");
    assertThat(Stream.of(free, r).map(solution::dual)).containsExactly(0.0, 1.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"INEQUALITY_MAX", "INEQUALITY_MIN"})
  void equalitiesRangesAndRowSigns(Form form) {
    Constraint equality = model.constraint("e", x.plus(y)).eq(4);
    Constraint range = model.constraint("r", y).between(1, 3);
    model.minimize(x.times(2).plus(y.times(5)));
    Solution solution = solve(form);
    assertThat(rows()).containsExactly("e.min", "e.max", "r.min", "r.max");
    assertThat(solution.objective()).isEqualTo(11);
    assertThat(Stream.of(equality, range).map(solution::dual)).containsExactly(2.0, 3.0);
  }

  @Test
  void slacksAndNegativeRightHandSides() {
    Constraint most = model.constraint("most", x.minus(y)).le(-1);
    Constraint least = model.constraint("least", x).ge(2);
    model.minimize(y);
    Solution solution = solve(Form.EQUALITY);
    assertThat(columns()).containsExactly("x", "y", "most.slack", "least.surplus");
    assertThat(seen.rowLower(0)).isEqualTo(1);
    assertThat(solution.objective()).isEqualTo(3);
    assertThat(Stream.of(most, least).map(solution::dual)).containsExactly(-1.0, 1.0);
  }

  @Test
  void scalingUsesPowersOfTwo() {
    Constraint r = model.constraint("r", x.times(3e7).plus(y.times(5e3))).le(6e9);
    model.constraint("s", x.times(7e-3).plus(y.times(1e-6))).le(7);
    model.maximize(x.times(1e-9));
    Solution solution = solve(Form.BOUNDED, Feature.SCALING);
    for (int entry = 0; entry < 4; entry++) {
      double factor = seen.entryValue(entry) / model.compile().entryValue(entry);
      assertThat(factor).isEqualTo(Math.scalb(1.0, Math.getExponent(factor)));
      assertThat(seen.entryValue(entry)).isBetween(0.25, 2.0);
    }
    assertThat(-seen.cost(0)).isBetween(1.0, 2048.0);
    assertThat(solution.value(x)).isCloseTo(200, within(1e-10));
    assertThat(solution.dual(r)).isCloseTo(1e-9 / 3e7, within(1e-28));
    assertThat(solution.reducedCost(y)).isCloseTo(-5e-6 / 3e7, within(1e-24));
  }

  @Test
  void noiseEntriesDoNotDistortScaling() {
    Var z = model.var("z").min(0).max(1);
    model.constraint("r", x.plus(y.times(1e-17)).plus(z.times(1e-17))).le(4);
    model.constraint("s", x.plus(y)).le(6);
    model.maximize(x.times(2).plus(y).plus(z));
    assertThat(solve(Form.BOUNDED, Feature.SCALING).objective()).isCloseTo(11, within(1e-12));
    assertThat(IntStream.range(0, 3).mapToObj(seen::cost)).containsExactly(-2.0, -1.0, -1.0);
    assertThat(seen.rowUpper(0)).isEqualTo(4);
  }

  @Test
  void aHugeBoundDoesNotDrownTheOthers() {
    x.max(1e30);
    y.max(1e300);
    model.constraint("r", x.plus(y)).ge(1);
    model.minimize(x.plus(y.times(2)));
    assertThat(solve(Form.BOUNDED, Feature.SCALING).objective()).isEqualTo(1);
    assertThat(seen.rowLower(0)).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void wholeValuesStayWhole(Form form) {
    x.min(1.5).max(9).integer();
    Var z = model.var("z").max(-2.5).integer();
    Var free = model.var("free").integer();
    model.constraint("r", free.times(4e6).plus(y.times(1e-3))).ge(-8e6);
    model.minimize(x.minus(z).plus(free).plus(y).times(1e-6));
    // With whole shifts, the relaxation's optimum is whole; the bounded form has no shifts.
    if (form == Form.BOUNDED) {
      x.min(2);
      z.max(-3);
    }
    Solution solution = solve(form, Feature.INTEGERS, Feature.SCALING);
    assertThat(Stream.of(x, z, free).map(solution::value)).containsExactly(2.0, -3.0, -2.0);
    for (int column = 0; column < seen.columnCount(); column++) {
      assertThat(seen.isInteger(column))
          .isEqualTo(
              seen.columnName(column).matches("(x|z|free)(\\.(shifted|mirrored|plus|minus))*"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLargeReductionHeedsTheMonitor(Form form) {
    LinearProgram program = Programs.rescaled(RandomPrograms.solvable(1, 300, 300), 1, 3, 1, 1);
    Monitor stop = () -> true;
    assertThatThrownBy(
            () -> Reduction.to(form, program, true, new AnswerCheck(program, stop), stop, null))
        .isInstanceOf(Stopped.class);
  }
}
