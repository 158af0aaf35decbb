package dev.modeler.embedding;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.ConstraintMap;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.embedding.Samples.Transport;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CopyTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0).max(10);
  private final Var y = model.var("y").min(0).max(10);
  private final Constraint cap = model.constraint("cap", sum(x, y)).le(12);

  @Test
  void scenarioIsWarmAndReadWithTheOriginalsFamilies() {
    Transport base = Samples.transport(30, 20);
    Solution before = base.model().solve();
    Model whatIf = base.model().copy();
    whatIf.counterpart(base.demand()).get(0).setRhs(45);
    Solution after = whatIf.solve();

    Solution cold = Samples.transport(30, 45).model().solve();
    assertThat(after.objective()).isCloseTo(cold.objective(), within(1e-7));
    assertThat(after.iterations()).isLessThan(cold.iterations() / 2);
    assertThat(after.value(sum(base.ship().column(0)))).isCloseTo(45, within(1e-9));
    assertThat(after.values(base.ship())).isEqualTo(after.values(whatIf.counterpart(base.ship())));
    assertThat(after.duals(base.demand())).hasSize(30);
    assertThat(base.model().solve().valuesByName()).isEqualTo(before.valuesByName());
  }

  @Test
  @Tag("long")
  void everyFeatureIsCopied() {
    Map<String, Object> all = Samples.everything();
    Model original = (Model) all.get("model");
    Model copy = original.copy().copy();
    assertThat(copy).hasToString(original.toString());
    assertThat(copy.solve()).hasToString(original.solve().toString());
    Expr cost = (Expr) all.get("cost");
    assertThat(copy.counterpart(cost)).hasToString(cost.toString());
    original.minimize(cost);
    copy.minimize(copy.counterpart(cost));
    assertThat(copy.solve().objective()).isCloseTo(original.solve().objective(), within(1e-9));
    assertThatThrownBy(() -> copy.var("on[a]")).hasMessageContaining("already has");
    assertThatThrownBy(() -> copy.constraint("#2", Expr.constant(0)))
        .hasMessageContaining("already has");
  }

  @Test
  void editsOfEitherLeaveTheOtherAlone() {
    model.maximize(x.times(2).plus(y));
    model.solve();
    Model first = model.copy();
    Model second = model.copy();
    String before = model.toString();
    cap.setCoefficient(x, 3);
    x.max(1).integer();
    first.counterpart(cap).setCoefficient(first.counterpart(y), 4);
    first.counterpart(y).orZero();
    assertThat(second).hasToString(before);
    assertThat(second.solve().objective()).isEqualTo(22);
    assertThat(first.solve().objective()).isEqualTo(20.5);
    assertThat(model.solve().objective()).isEqualTo(11);
  }

  @Test
  void whatWasAddedAfterTheCopyHasNoCounterpart() {
    Model copy = model.copy();
    Var mine = model.var("z");
    Var theirs = copy.var("z");
    Constraint myRow = model.constraint("row", mine).le(1);
    copy.constraint("row", theirs).le(2);
    Solution solution = copy.solve();
    assertThatThrownBy(() -> copy.counterpart(mine)).hasMessageContaining("'z' was added");
    assertThatThrownBy(() -> copy.counterpart(x.plus(abs(mine)))).hasMessageContaining("'z'");
    assertThatThrownBy(() -> copy.counterpart(myRow)).hasMessageContaining("'row' was added");
    assertThatThrownBy(() -> model.counterpart(theirs)).hasMessageContaining("'z' was added");
    assertThatThrownBy(() -> solution.value(x.plus(mine))).hasMessageContaining("'z' was added");
    assertThatThrownBy(() -> solution.dual(myRow)).hasMessageContaining("'row' was added");
    assertThat(copy.copy().counterpart(theirs).name()).isEqualTo("z");
    assertThat(model.counterpart(copy.copy().counterpart(x))).isSameAs(x);
  }

  @Test
  void mistakesNameTheCure() {
    Model copy = model.copy();
    assertThatThrownBy(() -> copy.minimize(x)).hasMessageContaining("counterpart(");
    Var stranger = Model.named("m").var("x");
    assertThatThrownBy(() -> copy.counterpart(stranger)).hasMessageContaining("another model");
    assertThatThrownBy(() -> copy.solve().value(stranger)).hasMessageContaining("another model");
    model.constraint("open", x);
    assertThatThrownBy(model::copy).hasMessageContaining("'open' was never finished");
  }

  @Test
  void familyWithARemovedMemberKeepsItsOthers() {
    ConstraintMap<Integer> rows = model.constraints("row", List.of(1, 2, 3), key -> x).le(k -> k);
    model.remove(rows.get(1));
    Model copy = model.copy();
    copy.counterpart(rows).get(2).setRhs(2.5);
    copy.maximize(copy.counterpart(x));
    assertThat(copy.solve().value(x)).isEqualTo(2.5);
    assertThatThrownBy(() -> copy.counterpart(rows).get(1).setRhs(0))
        .hasMessageContaining("removed");
    assertThatThrownBy(() -> copy.counterpart(rows.get(1))).hasMessageContaining("removed");
  }

  @Test
  void optionsWrittenForTheOriginalServeACopy() {
    x.integer();
    model.maximize(x);
    SolveOptions options =
        SolveOptions.defaults()
            .withStart(Map.of(x, 1))
            .withLazyConstraints((candidate, lazy) -> lazy.constraint(x.times(2)).le(y.plus(1)));
    assertThat(model.copy().solve(options).value(x)).isEqualTo(4);
  }

  @Test
  @Tag("long")
  void deeplyNestedFunctionsNeedNoStack() {
    Expr nested = x;
    for (int depth = 0; depth < 20_000; depth++) {
      nested = abs(nested.minus(1));
    }
    model.minimize(nested);
    assertThat(model.copy().compile().columnCount()).isEqualTo(20_002);
  }
}
