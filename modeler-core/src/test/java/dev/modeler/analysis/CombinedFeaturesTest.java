package dev.modeler.analysis;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.sum;
import static dev.modeler.Logic.implies;
import static dev.modeler.Logic.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The analyses on models with soft constraints, logic, families, copies and left constants. */
class CombinedFeaturesTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);

  @Test
  void requirementsReadAsTheyWereWritten() {
    Constraint cover = model.require("cover", implies(x.binary(), y.binary()));
    model.require("never", not(y));
    model.constraint("always", x).ge(1);
    assertThat(Conflict.find(model).toString())
        .contains("\n  cover: implies(x, y)\n  never: not(y)\n  always: x >= 1\n");
    assertThat(NearestPlan.find(model, Weights.holdingAll().with(cover, 1)))
        .hasToString(
            "m has a plan if this limit moves:\n  cover: let implies(x, y) fail by 1 condition");
  }

  @Test
  void heldChoicesDoNotPassForTheWholeModel() {
    Constraint cover = model.require("cover", implies(x.binary(), y.binary()));
    model.constraint("need", x).ge(1);
    Sensitivity ranges = Sensitivity.withIntegersFixed(model.solve());
    assertThat(ranges.isHeld(cover)).isTrue();
    assertThat(ranges.toString())
        .containsPattern("cover +held")
        .contains("more is infeasible with these choices");
  }

  @Test
  void conflictShowsEveryFamilyAndAnEquationOnce() {
    List<Integer> days = IntStream.range(0, 20).boxed().toList();
    VarMap<Integer> work = model.vars("work", days);
    model.constraints("need", days, work::get).ge(1);
    model.constraint("total", sum(work)).le(19);
    assertThat(Conflict.find(model).toString())
        .contains("\n  need[0]: work[0] >= 1\n    and 19 more of need[...]\n  total: ");

    Model odd = Model.named("odd");
    odd.constraint("pairs", odd.var("n").integer().times(2)).eq(7);
    assertThat(Conflict.find(odd).toString()).contains(":\n  pairs: 2 n = 7\n  whole numbers: n");
  }

  @Test
  void directionBlamesPenaltyThatIsTooLow() {
    Constraint hours = model.constraint("hours", x.times(2)).le(80).soft(15);
    model.maximize(x.times(40));
    assertThat(Direction.find(model).toString())
        .contains("soft constraint hours", "raise its penalty by at least 5 ");
    hours.soft(20);
    assertThat(model.solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void brokenSoftConstraintsShow() {
    model.constraint("hours", x.max(50).times(2).plus(5)).le(85).soft(15);
    model.constraint("orders", y.max(1)).between(4, 9).soft(1);
    model.maximize(x.times(40));
    assertThat(Sensitivity.of(model.solve()).toString()).contains("20 over", "3 under");
    assertThat(Goals.maximize(x).thenMinimize(y).solve(model).toString())
        .contains("1. maximize x, penalties included: best 37", "2. minimize y: ");
  }

  @Test
  void weightsServeCopies() {
    Constraint most = model.constraint("most", x).le(1);
    model.constraint("least", x).ge(3);
    Weights weights = Weights.perUnit().holding(most).holding(x);
    Solution ofCopy = model.copy().solve();
    assertThat(NearestPlan.of(ofCopy, weights).moves())
        .hasToString("[least: lower the limit from 3 to 1]");
    assertThat(NearestPlan.find(model.copy(), weights).cost()).isEqualTo(2);
    assertThatThrownBy(() -> NearestPlan.of(ofCopy, weights.holding(model.var("later"))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("'later'");
  }

  @Test
  void movesHaveNoRoundingErrors() {
    model.constraint("far", y.max(2).times(2).plus(abs(x.max(4).minus(y))).minus(1)).ge(6);
    model.constraint("low", y.plus(3)).le(-2);
    model.constraint("fixed", y.negate()).eq(6);
    model.constraint("band", y.minus(x).times(2).plus(maxOf(x, y.plus(1)))).between(4, 6).soft(4);
    model.minimize(x.minus(y.times(3)).plus(3));
    assertThat(NearestPlan.find(model, Weights.perUnit()).moves())
        .extracting(NearestPlan.Move::to)
        .containsExactly(3.0, 3.0, 0.0);
  }

  @Test
  void leftConstantLeavesNoRoundingErrorAtZero() {
    Constraint row = model.constraint("row", x.plus(0.3)).le(1);
    model.constraint("floor", x.min(-1)).ge(-0.1 * 3);
    model.maximize(x);
    WhatIf rhs = Sensitivity.of(model.solve()).rhs(row);
    assertThat(rhs.range().lower()).isZero();
    assertThat(rhs.curve().domain().lower()).isZero();
  }
}
