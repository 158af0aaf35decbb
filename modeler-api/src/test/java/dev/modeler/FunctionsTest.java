package dev.modeler;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.minOf;
import static dev.modeler.Logic.and;
import static dev.modeler.Logic.atMost;
import static dev.modeler.Logic.implies;
import static dev.modeler.Logic.not;
import static dev.modeler.Logic.or;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Functions, conditions and sets as they are stated, printed and compiled. */
class FunctionsTest {
  private final Model model = Model.named("test");
  private final Var x = model.var("x");
  private final Var a = model.var("a").binary();
  private final Var b = model.var("b").binary();

  @Test
  void printAsTheyWereWritten() {
    x.min(2).max(5).orZero();
    model.minimize(Piecewise.rate(5).above(100, 4).of(x).plus(a));
    model.constraint("near", abs(x.minus(3)).times(2)).le(minOf(x, 4)).when(a).unless(b);
    model.require("few", atMost(1, a, implies(a, b)));
    model.sos2("set", List.of(b, x, a));
    assertThat(model.toString())
        .contains(
            "a + piecewise(x; 5, above 100: 4)",
            "near: 2 abs(x - 3) - minOf(x, 4) <= 0 when and(a, not(b))",
            "few: atMost(1, a, implies(a, b))",
            "set: sos2(b, x, a)",
            "2 <= x <= 5 or 0");
  }

  @Test
  void compiledProgramCarriesEverythingOnce() {
    Expr size = abs(x);
    model.minimize(size);
    Constraint rule = model.constraint("rule", maxOf(size, a)).le(3).when(b);
    model.sos1("set", List.of(a, b));
    x.orZero();
    LinearProgram program = model.compile();
    assertThat(program.columnCount()).isEqualTo(5);
    assertThat(program.declarations().stream().map(each -> each.describe(program)))
        .containsExactly(
            "The function 'abs(x)' is not linear",
            "The function 'maxOf(abs(x), a)' is not linear",
            "Constraint 'rule' is conditional",
            "Constraint 'set' is a special ordered set",
            "Variable 'x' is semi-continuous");
    model.remove(rule);
    model.minimize(size.minus(size));
    assertThat(model.compile().columnCount()).isEqualTo(3);
    assertThat(model.variables()).containsExactly(x, a, b);
  }

  @Test
  void requiredCountIsAPlainRow() {
    assertThat(model.require(implies(a, b))).hasToString("#1: implies(a, b)");
    assertThat(Programs.matrix(model.compile())[0]).containsExactly(0, -1, 1);
    assertThat(model.compile().declarations()).isEmpty();
  }

  @Test
  @Tag("long")
  void solutionEvaluatesFunctionsThatTheModelNeverSaw() {
    Solution solution = model.solve(ScriptedEngine.optimalAt(-4, 1, 0));
    Expr doubled = x;
    for (int step = 0; step < 50_000; step++) {
      doubled = maxOf(doubled, doubled.plus(1));
    }
    assertThat(solution.value(doubled)).isEqualTo(49_996);
    assertThat(solution.value(abs(x).plus(or(a, b)).plus(and(a, b)))).isEqualTo(5);
    assertThat(solution.value(Piecewise.through(new double[] {0, 2}, new double[] {1, 7}).of(x)))
        .isEqualTo(-11);
    assertThat(model.compile().declarations()).isEmpty();
  }

  @Test
  void constantsFold() {
    assertThat(maxOf(abs(constant(-2)), 1)).hasToString("2");
    assertThat(not(or())).hasToString("1");
    assertThat(not(not(a))).isSameAs(a);
  }

  @Test
  void mistakesFailAtTheCall() {
    Constraint row = model.constraint("row", x).le(1);
    Var foreign = Model.named("other").var("z").binary();
    assertThatThrownBy(() -> row.when(x)).hasMessageContaining("'x' is used as a condition");
    assertThatThrownBy(() -> row.when(foreign)).hasMessageContaining("another model");
    assertThatThrownBy(() -> model.require(a.plus(b)))
        .hasMessageContaining("'a + b' is not a condition");
    assertThatThrownBy(() -> maxOf(x, foreign)).hasMessageContaining("another model");
    assertThatThrownBy(() -> minOf(List.of())).hasMessageContaining("at least one");
    assertThatThrownBy(() -> atMost(-1, a)).hasMessageContaining("zero or more");
    assertThatThrownBy(() -> model.sos1("set", List.of(a, a))).hasMessageContaining("'a' is twice");
    assertThatThrownBy(() -> model.minimize(abs(x.times(1e200).times(1e200))))
        .hasMessageContaining("'x' overflows");
    assertThatThrownBy(() -> Piecewise.rate(1).above(5, 2).above(5, 3))
        .hasMessageContaining("must rise");
    assertThatThrownBy(() -> Piecewise.rate(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> model.require("each", List.of(a, x), key -> key))
        .hasMessageContaining("'x'");
    assertThat(model.constraints()).containsExactly(row);
    assertThat(model.compile().declarations()).isEmpty();
    assertThatThrownBy(() -> model.sos1("set", List.of(a, b)).setBounds(0, 1))
        .hasMessageContaining("cannot be changed");
    row.when(a);
    a.max(2);
    assertThatThrownBy(model::compile)
        .hasMessageContaining("'a' is used as a condition, but is no longer");
  }

  @Test
  void familiesCompareWithExpressionsAndTakeConditions() {
    List<Integer> sizes = List.of(2, 3);
    assertThat(model.constraints("cap", sizes, size -> x).atMost(a::times).unless(size -> b))
        .hasToString("cap[2]: x - 2 a <= 0 when not(b)\ncap[3]: x - 3 a <= 0 when not(b)");
    ConstraintTable<Integer, Integer> table =
        model
            .constraints("same", sizes, sizes, (i, j) -> x.times(i))
            .equalTo((i, j) -> b.plus(j))
            .when((i, j) -> a);
    assertThat(table.get(2, 3)).hasToString("same[2,3]: 2 x - b = 3 when a");
  }

  @Test
  void lookupByNameFollowsEdits() {
    assertThat(model.variableNamed("x")).isSameAs(x);
    assertThatThrownBy(() -> model.constraintNamed("row"))
        .hasMessageContaining("no constraint named 'row'");
    VarMap<String> ship = model.vars("ship", List.of("Rome"));
    Constraint row = model.constraint("row", x).le(1);
    assertThat(model.variableNamed("ship[Rome]")).isSameAs(ship.get("Rome"));
    assertThat(model.constraintNamed("row")).isSameAs(row);
    model.remove(row);
    assertThatThrownBy(() -> model.constraintNamed("row"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> model.variableNamed("y"))
        .hasMessageContaining("[x, a, b, ship[Rome]]");
  }
}
