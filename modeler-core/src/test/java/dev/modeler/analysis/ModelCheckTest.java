package dev.modeler.analysis;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.analysis.ModelWarning.Kind;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ModelCheckTest {
  private final Model model = Model.named("plant");
  private final Var x = model.var("x").min(0).max(40);
  private final Var y = model.var("y").min(0).max(40);
  private final Constraint hours = model.constraint("hours", x.plus(y.times(3))).le(60);

  private List<ModelWarning> warnings() {
    return ModelCheck.of(model).warnings();
  }

  private ModelWarning only(Kind kind) {
    assertThat(warnings()).map(ModelWarning::kind).containsExactly(kind);
    return Iterables.getOnlyElement(warnings());
  }

  @Test
  void aSoundModelHasNoWarnings() {
    model.constraint("other side", x.plus(y.times(3))).ge(10);
    model.constraint("nearly", x.plus(y.times(3.00000001))).le(60);
    Var on = model.var("on").binary();
    model.constraint("conditional", x.plus(y.times(3))).ge(500).when(on);
    model.constraint("tight switch", x).le(model.var("open").binary().times(40));
    model.constraint("batch", model.var("batch").min(5).max(9).orZero()).le(2);
    model.minimize(abs(model.var("only in a function")));
    assertThat(ModelCheck.of(model)).hasToString("plant: no warnings");
  }

  @Test
  void wideSpansNameBothEnds() {
    Constraint dust = model.constraint("dust", x.times(1e-11).plus(y)).le(5);
    ModelWarning entries = only(Kind.COEFFICIENT_RANGE);
    assertThat(entries.cause())
        .contains("11 powers", "1e-11 for 'x' in 'dust' to 3 for 'y' in 'hours'");
    assertThat(entries.constraints()).containsExactly(dust, hours);
    model.remove(dust);
    model.minimize(x.times(1e8).plus(y.times(0.01)));
    assertThat(only(Kind.COST_RANGE).variables()).containsExactly(y, x);
    model.minimize(x);
    hours.setRhs(1e12);
    assertThat(only(Kind.BOUND_RANGE).constraints()).containsExactly(hours);
  }

  @Test
  void aStandInForInfinity() {
    x.max(Integer.MAX_VALUE);
    assertThat(only(Kind.HUGE_BOUND).variables()).containsExactly(x);
    x.max(Double.MAX_VALUE).min(-1e30);
    assertThat(only(Kind.HUGE_BOUND).cause()).startsWith("The lower bound of 'x' is -1e30");
  }

  @Test
  void aBigMIsToldWhatWouldDo() {
    Var open = model.var("open").binary();
    Constraint link = model.constraint("link", x).le(open.times(1e4));
    assertThat(only(Kind.BIG_M).cure()).contains("M = 40 is enough");
    assertThat(only(Kind.BIG_M).variables()).containsExactly(open);
    x.max(Double.POSITIVE_INFINITY);
    assertThat(warnings()).isEmpty();
    link.setCoefficient(open, -1e6);
    assertThat(only(Kind.BIG_M).cure()).startsWith("Bound the other variables");
    model.remove(link);
    model.constraint("floor", y).ge(open.minus(1).times(1e5).plus(25));
    assertThat(only(Kind.BIG_M).cure()).contains("M = 25 is enough");
  }

  @Test
  void aBudgetIsNoBigM() {
    var build = model.vars("build", List.of(2e6, 3e6, 5e6)).binary();
    model
        .constraint("budget", sum(List.of(2e6, 3e6, 5e6), p -> build.get(p).times(p)).plus(x))
        .le(6e6);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void duplicatesAreFoundThroughAFactor() {
    Constraint copy = model.constraint("copy", x.times(-0.1).minus(y.times(0.3))).ge(-6);
    assertThat(only(Kind.DUPLICATE_CONSTRAINT).constraints()).containsExactly(copy, hours);
    copy.setRhs(-5);
    assertThat(warnings()).as("a tighter special case").isEmpty();
    copy.setBounds(-6, -6);
    assertThat(only(Kind.DUPLICATE_CONSTRAINT).constraints()).containsExactly(hours, copy);
    copy.setBounds(-8, -7);
    assertThat(only(Kind.CONTRADICTORY_CONSTRAINTS).constraints()).containsExactly(hours, copy);
  }

  @Test
  void boundsThatLeaveNothing() {
    hours.setBounds(170, 180);
    assertThat(only(Kind.IMPOSSIBLE_CONSTRAINT).cause()).endsWith("too low by 10.");
    hours.setBounds(2, 1);
    assertThat(only(Kind.CROSSED_BOUNDS).constraints()).containsExactly(hours);
    hours.setBounds(0, 60);
    x.integer().min(0.2).max(0.8);
    assertThat(only(Kind.CROSSED_BOUNDS).cause()).contains("no whole value");
  }

  @Test
  void anEmptySumHoldsAlwaysOrNever() {
    Constraint none = model.constraint("none", x.minus(x)).le(1);
    assertThat(only(Kind.EMPTY_CONSTRAINT).constraints()).containsExactly(none);
    none.setRhs(-1);
    assertThat(only(Kind.IMPOSSIBLE_CONSTRAINT).cause()).contains("no variables");
  }

  @Test
  void aForgottenMinimum() {
    Var buy = model.var("buy");
    hours.setCoefficient(buy, 1);
    model.minimize(buy);
    assertThat(only(Kind.UNBOUNDED_VARIABLE).cure()).contains("min()");
    model.maximize(buy);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void manyOfAKindAreSummarisedAndNamesStayOnTheirLine() {
    model.vars("spare", List.of("a\nb", "%s", "c", "d", "e"));
    assertThat(warnings()).hasSize(5);
    assertThat(ModelCheck.of(model))
        .hasToString(
            """
            plant: 5 warnings
            UNUSED_VARIABLE
              Variable 'spare[a\\nb]' is in no constraint and not in the objective.
              Variable 'spare[%s]' is in no constraint and not in the objective.
              Variable 'spare[c]' is in no constraint and not in the objective.
              ... 2 more
              Use it or leave it out: its value means nothing.""");
  }

  @Test
  void aSolutionIsCheckedAsItWasSolved() {
    Var spare = model.var("spare");
    Solution plan = model.solve();
    hours.setCoefficient(spare, 1);
    assertThat(warnings()).isEmpty();
    assertThat(ModelCheck.of(plan).warnings())
        .flatMap(ModelWarning::variables)
        .containsExactly(spare);
  }

  @Test
  void solvesConfirmEveryClaim() {
    Set<Kind> seen = EnumSet.noneOf(Kind.class);
    for (int seed = 0; seed < 600; seed++) {
      Model random = Programs.toModel(RandomPrograms.small(seed));
      Solution plan = random.solve();
      for (ModelWarning warning : ModelCheck.of(random).warnings()) {
        seen.add(warning.kind());
        if (warning.kind().compareTo(Kind.UNBOUNDED_VARIABLE) < 0) {
          assertThat(plan.status()).as("%s", warning).isEqualTo(Status.INFEASIBLE);
        } else if (warning.kind() == Kind.UNBOUNDED_VARIABLE) {
          assertThat(plan.status()).as("%s", warning).isNotEqualTo(Status.OPTIMAL);
        } else if (warning.kind() == Kind.DUPLICATE_CONSTRAINT) {
          random.remove(warning.constraints().get(0));
          Solution without = random.solve();
          assertThat(without.status()).as("%s", warning).isEqualTo(plan.status());
          if (plan.status() == Status.OPTIMAL) {
            assertThat(Math.abs(without.objective() - plan.objective())).isLessThan(1e-9);
          }
        }
      }
    }
    assertThat(seen)
        .contains(
            Kind.IMPOSSIBLE_CONSTRAINT,
            Kind.CONTRADICTORY_CONSTRAINTS,
            Kind.UNBOUNDED_VARIABLE,
            Kind.DUPLICATE_CONSTRAINT);
  }
}
