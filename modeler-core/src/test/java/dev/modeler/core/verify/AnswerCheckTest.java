package dev.modeler.core.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerCheckTest {
  private final Model model = Model.named("check");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);

  private AnswerCheck check() {
    return new AnswerCheck(model.compile(), () -> false);
  }

  private static double[] of(double... numbers) {
    return numbers;
  }

  /** The optimum is (3, 1) times the unit of the values, with duals (2, 1) times the price. */
  private AnswerCheck plane(double rowUnit, double valueUnit, double price) {
    model.constraint("sum", x.plus(y).times(rowUnit)).le(4 * valueUnit * rowUnit);
    model.constraint("cap", x.times(rowUnit)).le(3 * valueUnit * rowUnit);
    model.maximize(x.times(3).plus(y.times(2)).times(price));
    return check();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "1e-12,1,1",
    "1e12,1,1",
    "1,1e-12,1",
    "1,1e12,1",
    "1,1,1e-12",
    "1,1,1e12",
    "1e-9,1e-9,1e-9"
  })
  void judgesAlikeInAnyUnits(double rowUnit, double unit, double price) {
    AnswerCheck check = plane(rowUnit, unit, price);
    double dual = price / rowUnit;
    double[] best = of(3 * unit, unit);
    double[] duals = of(2 * dual, dual);
    assertThat(check.flawInOptimum(best, duals)).isNull();
    assertThat(check.flawInOptimum(of(3 * unit, (1 + 1e-15) * unit), duals)).isNull();
    assertThat(check.flawInPoint(of(3 * unit, -1e-15 * unit))).isNull();
    assertThat(check.flawInPoint(of(3 * unit, 1.000002 * unit))).contains("'sum'");
    assertThat(check.flawInPoint(of(3 * unit, -2e-6 * unit))).contains("'y'");
    assertThat(check.flawInOptimum(of(3 * unit, 0.999998 * unit), duals)).contains("off by");
    assertThat(check.flawInOptimum(of(0, 0), of(0, 0))).contains("'x'", "wrong sign");
    assertThat(check.flawInOptimum(best, of(1.99999 * dual, 1.00001 * dual))).contains("'y'");
    assertThat(check.flawInOptimum(of(0, 4 * unit), of(4 * dual, -dual))).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void refusesWhatIsNotANumber(double bad) {
    AnswerCheck check = plane(1, 1, 1);
    assertThat(check.flawInPoint(of(3, bad))).contains("'y'", "not finite");
    assertThat(check.flawInOptimum(of(3, 1), of(2, bad))).contains("not finite");
    assertThat(check.flawInFarkasRay(of(bad, 0))).contains("not finite");
    assertThat(check.flawInDirection(of(bad, 0))).contains("not finite");
  }

  @Test
  void namesWrongLengths() {
    AnswerCheck check = plane(1, 1, 1);
    assertThat(check.flawInPoint(of(3))).isEqualTo("there are 1 values, not 2");
    assertThat(check.flawInOptimum(of(3, 1), of(2, 1, 0))).isEqualTo("there are 3 duals, not 2");
    assertThat(check.flawInFarkasRay(of())).contains("0 multipliers");
    assertThat(check.flawInDirection(of())).contains("0 steps");
  }

  @Test
  void aTinyDemandCountsBesideLargeNumbers() {
    model.constraint("tiny", x).ge(1e-10);
    model.constraint("large", y).ge(1e10);
    assertThat(check().flawInPoint(of(0, 1e10))).contains("'tiny'");
  }

  @Test
  void aHugeValueExcusesNoRealViolation() {
    model.constraint("small", x).ge(1);
    model.constraint("link", x.minus(y)).le(2);
    assertThat(check().flawInPoint(of(0.999, 1e15))).contains("'small'");
  }

  @Test
  void aRoundingResidueIsNoDemand() {
    model.constraint("residue", x).ge(0.1 + 0.2 - 0.3);
    model.constraint("sum", x.plus(y)).le(1);
    assertThat(check().flawInPoint(of(0, 1))).isNull();
  }

  @Test
  void aTinyEntryIsNotTheNoiseOfARay() {
    y.max(0);
    model.constraint("r", x.times(1e-17).plus(y)).ge(1);
    model.minimize(x);
    assertThat(check().flawInFarkasRay(of(1))).contains("'x'");
    model.constraint("s", x.times(1e-17).plus(y)).le(2);
    model.constraint("t", x.plus(y)).ge(0);
    model.maximize(x);
    assertThat(check().flawInDirection(of(1, 0))).contains("'s'");
  }

  @Test
  void afterAStopAPointIsStillJudged() {
    for (int more = 0; more < 300; more++) {
      model.var("z" + more);
    }
    model.constraint("order", x.minus(y)).le(0);
    AnswerCheck check = new AnswerCheck(model.compile(), () -> true);
    assertThat(check.flawInPoint(Arrays.copyOf(of(1e-16), 302))).isNull();
    assertThat(check.flawInPoint(Arrays.copyOf(of(1e-6), 302))).contains("'order'");
  }

  @Test
  void integrality() {
    x.integer();
    assertThat(check().flawInPoint(of(2 + 1e-9, 0.5))).isNull();
    assertThat(check().flawInPoint(of(2.001, 0))).contains("'x'", "whole");
    assertThat(check().hasCrossedBounds()).isFalse();
    x.min(0.2).max(0.8);
    assertThat(check().hasCrossedBounds()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1, 1e20})
  void farkasRays(double scale) {
    model.constraint("most", x.plus(y)).le(1);
    Constraint least = model.constraint("least", x.plus(y)).ge(2);
    assertThat(check().flawInFarkasRay(of(-scale, scale))).isNull();
    assertThat(check().flawInFarkasRay(of(-scale, scale * (1 + 1e-13)))).isNull();
    assertThat(check().flawInFarkasRay(of(-scale, scale * 1.000001))).contains("'x'");
    assertThat(check().flawInFarkasRay(of(scale, -scale))).contains("'most'");
    assertThat(check().flawInFarkasRay(of(0, 0))).isNotNull();
    least.setRhs(1);
    assertThat(check().flawInFarkasRay(of(-scale, scale))).contains("conflict of 0.0");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1, 1e20})
  void directions(double scale) {
    model.constraint("gap", x.minus(y)).le(1);
    model.maximize(x);
    assertThat(check().flawInDirection(of(scale, scale))).isNull();
    assertThat(check().flawInDirection(of(scale, scale * (1 - 1e-13)))).isNull();
    assertThat(check().flawInDirection(of(scale, scale * 0.999999))).contains("'gap'");
    assertThat(check().flawInDirection(of(-scale, 0))).contains("'x'");
    assertThat(check().flawInDirection(of(0, scale))).contains("improves the objective by 0.0");
  }

  @Test
  void noiseAloneProvesNothing() {
    y.max(5);
    model.constraint("order", x.minus(y)).ge(0);
    model.maximize(y);
    assertThat(check().flawInDirection(of(1, 1e-17))).contains("improves");

    Model feasible = Model.named("feasible");
    Var u = feasible.var("u").min(0);
    Var v = feasible.var("v").min(0);
    feasible.constraint(u).le(0);
    feasible.constraint(u.plus(v)).ge(5);
    assertThat(new AnswerCheck(feasible.compile(), () -> false).flawInFarkasRay(of(-1, 1e-17)))
        .contains("conflict");
  }
}
