package dev.modeler.core.engine;

import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.sum;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.ConstraintDraft;
import dev.modeler.ConstraintMap;
import dev.modeler.ConstraintTable;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SoftConstraintsTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0).max(10);
  private final Constraint cap = model.constraint("cap", x.plus(1)).le(5);

  @Test
  void penaltiesMatchTheFunctionsThatTheyStandFor() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Model soft = Model.named("soft");
      VarMap<Integer> v = soft.vars("v", List.of(0, 1, 2)).min(-4).max(4);
      if (trial % 3 == 0) {
        v.get(0).integer();
      }
      Model plain = soft.copy();
      int sign = random.nextBoolean() ? 1 : -1;
      Expr cost = v.weightedSum(key -> random.nextInt(9) - 4);
      Expr charged = cost;
      List<Expr> beyond = new ArrayList<>();
      for (int row = 0; row < 4; row++) {
        Expr left = v.weightedSum(key -> random.nextInt(7) - 3).plus(row);
        int side = random.nextInt(21) - 10;
        int under = random.nextInt(4);
        int over = random.nextInt(4);
        ConstraintDraft draft = soft.constraint(left);
        Constraint made =
            switch (row) {
              case 0 -> draft.le(side);
              case 1 -> draft.ge(side);
              case 2 -> draft.eq(side);
              default -> draft.between(side, side + 2);
            };
        made.soft(under, over);
        Expr below = maxOf(left.negate().plus(side), 0).times(row == 0 ? 0 : 1);
        Expr above = maxOf(left.minus(row == 3 ? side + 2 : side), 0).times(row == 1 ? 0 : 1);
        charged = charged.plus(below.times(sign * under)).plus(above.times(sign * over));
        beyond.add(below.plus(above));
      }
      if (sign > 0) {
        soft.minimize(cost);
        plain.minimize(plain.counterpart(charged));
      } else {
        soft.maximize(cost);
        plain.maximize(plain.counterpart(charged));
      }
      SolveOptions exact = SolveOptions.defaults().withRelativeGap(0);
      Solution plan = soft.solve(exact);
      assertThat(plan.objective()).isCloseTo(plain.solve(exact).objective(), within(1e-6));
      for (int row = 0; row < 4; row++) {
        assertThat(plan.violation(soft.constraints().get(row)))
            .isCloseTo(plan.value(beyond.get(row)), within(1e-6));
      }
      assertThat(soft.compile().declarations()).isEmpty();
      assertThat(soft.compile().columnCount()).isEqualTo(soft.variables().size());
    }
  }

  @Test
  void penaltyOutlivesObjectivesAndCapsTheDual() {
    model.maximize(x.times(3));
    Solution hard = model.solve();
    cap.soft(2);
    Solution broken = model.solve();
    assertThat(List.of(broken.objective(), broken.violation(cap), broken.dual(cap)))
        .containsExactly(18.0, 6.0, 2.0);
    assertThat(broken.value(model.penalty())).isEqualTo(12);
    assertThat(broken.toString()).containsPattern("cap +11 +6 over +2");
    assertThat(hard.violation(cap)).isZero();

    model.minimize(x.times(-3));
    assertThat(model.solve().objective()).isEqualTo(-18);
    assertThat(model.solve().dual(cap)).isEqualTo(-2);
    cap.setRhs(6);
    assertThat(model.solve().objective()).isEqualTo(-20);
    cap.soft(4);
    assertThat(model.solve().dual(cap)).isEqualTo(-3);
    assertThat(model.toString()).contains("-3 x + 4 cap.excess", "cap: x - cap.excess + 1 <= 6");
  }

  @Test
  void infinitePenaltyIsHard() {
    x.min(7);
    assertThat(cap.soft(1).isSoft()).isTrue();
    assertThat(model.solve().violation(cap)).isEqualTo(3);
    assertThat(cap.soft(1, POSITIVE_INFINITY).isSoft()).isFalse();
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
    cap.soft(2);
    assertThat(model.solve().objective()).isEqualTo(6);
    model.constraint(cap.violation()).le(2);
    assertThat(model.solve().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void newBoundsAreSoftToo() {
    cap.soft(3, 1).setBounds(15, 20);
    assertThat(model.solve().objective()).isEqualTo(12);
  }

  @Test
  void removedConstraintCostsNothingAndFreesItsName() {
    x.min(7);
    model.remove(cap.soft(1));
    assertThat(model.solve().objective()).isZero();
    Constraint again = model.constraint("cap", x).le(2).soft(2);
    assertThat(again).hasToString("cap: x - cap.excess#2 <= 2");
    assertThat(model.solve().objective()).isEqualTo(10);
  }

  @Test
  void copyHasItsOwnPenalties() {
    x.min(7);
    Model copy = model.copy();
    copy.counterpart(cap).soft(2);
    Model second = copy.copy();
    second.counterpart(cap).soft(5);
    copy.maximize(Expr.constant(0));
    assertThat(copy.solve().objective()).isEqualTo(-6);
    assertThat(second.solve().objective()).isEqualTo(15);
    assertThat(second.solve().violation(cap)).isEqualTo(3);
    assertThat(cap.isSoft()).isFalse();
  }

  @Test
  void familiesTakeAPenaltyForEachKeyOrNone() {
    ConstraintMap<Integer> need = model.constraints("need", List.of(3, 6), key -> x).ge(key -> key);
    assertThatThrownBy(() -> need.soft(Map.of(3, 1.0)::get)).hasMessageContaining("need[6]");
    assertThatThrownBy(() -> need.soft(key -> 4 - key)).hasMessageContaining("'need[6]' is -2");
    assertThat(model.variables()).containsExactly(x);

    need.soft(key -> key);
    ConstraintTable<Integer, Integer> aim =
        model.constraints("aim", List.of(1), List.of(2, 9), (a, b) -> x).eq((a, b) -> b);
    aim.soft((a, b) -> 1, (a, b) -> 0.5);
    Solution plan = model.solve();
    assertThat(plan.violations(need)).isEqualTo(Map.of(3, 0.0, 6, 2.0));
    assertThat(plan.violations(aim).row(1)).isEqualTo(Map.of(2, 2.0, 9, 5.0));
    assertThat(plan.objective()).isEqualTo(18);
  }

  @Test
  void conditionsAndRequirementsCanBeSoft() {
    Var on = model.var("on").binary();
    Var other = model.var("other").binary();
    cap.soft(1).when(on);
    Constraint both = model.require("both", Logic.and(on, other)).soft(4);
    model.maximize(sum(x.times(2), other));
    Solution plan = model.solve();
    assertThat(List.of(plan.objective(), plan.violation(both), plan.violation(cap)))
        .containsExactly(17.0, 1.0, 0.0);
    assertThat(both).hasToString("both: and(on, other), soft");
  }

  @Test
  void conditionalEquationNeedsNoLimitOnItsViolation() {
    Var on = model.var("on").binary();
    Constraint aim = model.constraint("aim", x).eq(9).soft(1).when(on);
    model.maximize(on.times(7));

    assertThat(model.solve().objective()).isEqualTo(2);
    assertThat(model.solve().violation(aim)).isEqualTo(5);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> cap.soft(Double.NaN)).hasMessageContaining("penalty of 'cap' is NaN");
    assertThatThrownBy(cap::violation).hasMessageContaining("soft(penalty) first");
    assertThatThrownBy(() -> model.sos1("set", List.of(x)).soft(1)).hasMessageContaining("set");
    cap.soft(1);
    assertThatThrownBy(() -> cap.setCoefficient(model.variableNamed("cap.excess"), 2))
        .hasMessageContaining("measures the violation");
    SolveOptions lazy =
        SolveOptions.defaults()
            .withLazyConstraints((point, rows) -> rows.constraint(x).le(1).soft(1));
    assertThatThrownBy(() -> model.solve(lazy)).hasMessageContaining("cannot be soft");
  }
}
