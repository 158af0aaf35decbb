package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Var;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class PlanCheckTest {
  private final Model model = Model.named("plan");
  private final Var x = model.var("x");
  private final Var y = model.var("y");
  private final Var z = model.var("z");

  private PlanCheck check(Number first, Number second, Number third) {
    return PlanCheck.of(model, Map.of(x, first, y, second, z, third));
  }

  private List<String> broken(Number first, Number second, Number third) {
    return check(first, second, third).violations().stream()
        .map(found -> found.kind() + " " + found.name() + " " + found.amount())
        .toList();
  }

  @Test
  void listsBoundsRowsAndFractionsLargestFirst() {
    x.min(0);
    y.integer();
    model.constraint("two\nlines", x.plus(y).plus(z)).between(1, 5);
    model.maximize(x.times(2).plus(z).plus(1));
    assertThat(check(-1, 2.25, 9))
        .hasToString(
            """
            The plan breaks 3 limits. Its objective is 8.
              constraint 'two\\nlines' is 5.25 too high
              variable 'x' is 1 too low
              variable 'y' is 2.25, 0.25 from a whole number""");
    assertThat(check(1, 1, 1).isFeasible()).isTrue();
  }

  @Test
  void numbersMeanWhatWasTyped() {
    model.constraint("sum", x.plus(y).plus(z.times(3))).eq(1.3);
    Map<Var, Number> plan = Map.of(x, 0.1, y, 0.2f, z, BigFraction.of(1, 3));
    assertThat(PlanCheck.of(model, plan, 0).isFeasible()).isTrue();
    plan = Map.of(x, new BigDecimal("0.30000000000000000001"), y, 1L, z, 0);
    assertThat(PlanCheck.of(model, plan, 0).violations().get(0).amount()).isEqualTo(1e-20);
    assertThat(PlanCheck.of(model, plan).isFeasible()).isTrue();
  }

  @Test
  void neitherALargeLimitNorALargeCoefficientHidesAViolation() {
    y.binary();
    model.constraint("budget", z).le(1e8);
    model.constraint("open", x.minus(y.times(1e9))).le(0);
    assertThat(broken(10, 1e-8, 1e8 + 1))
        .containsExactly("CONSTRAINT open 10.0", "CONSTRAINT budget 1.0");
  }

  @Test
  void semiContinuityIsJudgedByTheShorterWay() {
    x.min(10).max(20).orZero();
    y.min(-20).max(-10).orZero();
    assertThat(broken(0, -10, 0)).isEmpty();
    assertThat(broken(2, -9, 0)).containsExactly("SEMI_CONTINUITY x 2.0", "SEMI_CONTINUITY y 1.0");
    assertThat(broken(25, 3, 0)).containsExactly("BOUND x 5.0", "SEMI_CONTINUITY y 3.0");
  }

  @Test
  void setsNeedTheirMembersToBeZero() {
    model.sos1("one", List.of(x, y, z));
    model.sos2("two", List.of(x, y, z));
    assertThat(broken(0, 4, 0)).isEmpty();
    assertThat(broken(1, -4, 0)).containsExactly("ORDERED_SET one 1.0");
    assertThat(broken(1, 4, 2)).containsExactly("ORDERED_SET one 3.0", "ORDERED_SET two 1.0");
  }

  @Test
  void conditionsSwitchRows() {
    y.binary();
    z.binary();
    model.constraint("on", x).le(1).when(Logic.and(y, z));
    model.constraint("off", x).le(2).when(Logic.not(y));
    model.require("either", Logic.or(y, z));
    assertThat(broken(5, 1, 0)).isEmpty();
    assertThat(broken(5, 1, 1)).containsExactly("CONSTRAINT on 4.0");
    assertThat(broken(5, 0, 0)).containsExactly("CONSTRAINT off 3.0", "CONSTRAINT either 1.0");
  }

  @Test
  void functionsAreComputed() {
    model.constraint("spread", Expr.maxOf(Expr.abs(x), y).minus(Expr.minOf(y, z))).le(3);
    Piecewise tariff = Piecewise.rate(2).above(10, 3).above(20, 5);
    model.minimize(tariff.of(z));
    assertThat(broken(-7, 2, 4)).containsExactly("CONSTRAINT spread 2.0");
    for (double amount : new double[] {-1, 4, 10, 12.5, 20, 31}) {
      assertThat(check(0, 0, amount).objective()).isEqualTo(tariff.at(amount));
    }
  }

  @Test
  void aSoftConstraintChargesItsPenalty() {
    Constraint target = model.constraint("target", x).eq(10).soft(2, 3);
    assertThat(check(6, 0, 0)).hasToString("The plan is feasible. Its objective is 8.");
    assertThat(check(11, 0, 0).objective()).isEqualTo(3);
    target.soft(2, Double.POSITIVE_INFINITY);
    assertThat(broken(11, 0, 0)).containsExactly("CONSTRAINT target 1.0");
    model.remove(target);
    assertThat(broken(11, 0, 0)).isEmpty();
  }

  @Test
  void mistakesNameTheirCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PlanCheck.of(model, Map.of(x, 1)))
        .withMessageContaining("no value for 'y' and 1 more");
    Var foreign = Model.named("other").var("w");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PlanCheck.of(model, Map.of(x, 1, y, 1, z, 1, foreign, 1)))
        .withMessageContainingAll("'w'", "'other'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> check(1, Double.NaN, 1))
        .withMessageContaining("'y' is NaN");
  }
}
