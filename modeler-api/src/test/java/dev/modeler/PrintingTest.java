package dev.modeler;

import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.sum;
import static dev.modeler.Programs.range;
import static dev.modeler.ScriptedEngine.answering;
import static dev.modeler.ScriptedEngine.optimalAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintingTest {
  private final Model model = Model.named("m");
  private final Var x = model.var("x");
  private final Var y = model.var("y");

  @Test
  void expressionsKeepTheOrderOfWriting() {
    assertThat(y.times(10).plus(x.times(2.5)).minus(5)).hasToString("10 y + 2.5 x - 5");
    assertThat(x.plus(y).negate()).hasToString("-x - y");
    assertThat(x.minus(x)).hasToString("0");
    assertThat(constant(2).minus(5).times(2)).hasToString("-6");
  }

  @ParameterizedTest
  @CsvSource({
    "1200, 1200",
    "-0.0, 0",
    "0.000001, 0.000001",
    "-1.5e-7, -1.5e-7",
    "1e15, 1e15",
    "0.30000000000000004, 0.30000000000000004"
  })
  void numbersKeepEveryDigit(double number, String text) {
    assertThat(constant(number)).hasToString(text);
  }

  @Test
  void models() {
    x.min(0);
    model.var("z").max(3);
    model.var("w").min(2).max(2);
    model.constraint("cap", x.plus(1)).le(y.times(2).plus(5));
    model.constraint(y).between(-1, Double.MAX_VALUE);
    model.maximize(x.times(3).minus(y).plus(7));
    assertThat(model)
        .hasToString(
            """
            model m
            maximize
              3 x - y + 7
            subject to
              cap: x - 2 y + 1 <= 5
              #2: -1 <= y <= inf
            bounds
              x >= 0
              y free
              z <= 3
              w = 2\
            """);
    assertThat(Model.named("empty")).hasToString("model empty\nminimize\n  0");
  }

  @Test
  void solutions() {
    model.constraint("cap", x.plus(y)).le(3);
    model.minimize(x.times(3));
    assertThat(model.solve(optimalAt(0.1 + 0.2, -0.0)))
        .hasToString(
            """
            m: OPTIMAL, objective 0.9

            variable  value  reduced cost
            x           0.3             2
            y             0            -1

            constraint  value  slack  dual
            cap           0.3    2.7     1\
            """);
    Result stopped = Result.of(Outcome.STOPPED).withValues(new double[] {1, 2});
    assertThat(model.solve(answering(stopped)).toString())
        .startsWith("m: FEASIBLE (ITERATION_LIMIT), objective 3")
        .endsWith("constraint  value  slack\ncap             3      0");
    assertThat(model.solve(answering(Result.of(Outcome.UNBOUNDED))))
        .hasToString(
            "m: UNBOUNDED\nLook for a missing bound: a variable is free until it has a min().");
  }

  @Test
  void largeThingsAreCutShort() {
    VarMap<Integer> z = model.vars("z", range(1000));
    model.constraints("c", range(1000), z::get).le(1);
    assertThat(sum(z).plus(4).toString()).endsWith("z[19] + ... 980 more + 4");
    assertThat(z.toString()).endsWith("z[9], ... 990 more]");
    assertThat(model.toString()).contains("c[49]: z[49] <= 1\n  ... 950 more").hasLineCount(107);
    double[] values = new double[1002];
    values[502] = 1;
    assertThat(model.solve(optimalAt(values)).toString())
        .contains("z[500]", "... 1001 more, 0 of them non-zero", "c[500]")
        .endsWith("... 999 more, 0 of them binding");
  }

  @Test
  void namesStayText() {
    Var odd = model.var("50%s\n\u001b[2J");
    model.constraint("two\nlines", odd).le(1);
    assertThat(odd.name()).isEqualTo("50%s\n\u001b[2J");
    assertThat(model.toString()).contains("two\\nlines: 50%s\\n\\u001b[2J <= 1");
    assertThat(model.solve(optimalAt(0, 0, 0)).toString()).doesNotContain("\u001b", "two\n");
  }

  @Test
  void optionsShowWhatDiffersFromTheDefaults() {
    assertThat(SolveOptions.defaults()).hasToString("SolveOptions[defaults]");
    assertThat(
            ScriptedEngine.optimalAt()
                .withTimeLimit(Duration.ofMillis(1500))
                .withThreads(2)
                .withPresolve(false)
                .withListener(progress -> {}))
        .hasToString(
            "SolveOptions[time limit 1.5 s, 2 threads, no presolve, backend script, listener]");
  }

  @Test
  void requirementPrintsAsWrittenAndHasNoNumbersToChange() {
    Model logic = Model.named("logic");
    Var a = logic.var("a").binary();
    Var b = logic.var("b").binary();
    Constraint rule = logic.require("rule", Logic.implies(Logic.not(a), b));
    assertThat(rule).hasToString("rule: implies(not(a), b)");
    assertThat(logic.require(Logic.not(b)).when(a)).hasToString("#2: not(b) when a");
    assertThatThrownBy(() -> rule.setRhs(2)).hasMessageContaining("requires a condition");
    assertThatThrownBy(() -> rule.setBounds(0, 2)).hasMessageContaining("requires a condition");
    assertThatThrownBy(() -> rule.setCoefficient(a, 2))
        .hasMessageContaining("requires a condition");
  }

  @Test
  void lineOfASetCountsItsMembersInUse() {
    Model sets = Model.named("sets");
    sets.sos2("blend", sets.vars("share", Programs.range(3)));
    assertThat(sets.solve(ScriptedEngine.optimalAt(0, 0.25, 0.75)).toString())
        .containsPattern("blend +sos2, 2 of 3 non-zero +- +-");
  }

  @Test
  void thresholdBelowZeroNamesItsCure() {
    assertThatThrownBy(() -> Piecewise.rate(2).above(-5, 1))
        .hasMessageContainingAll("threshold is -5", "Piecewise.through");
  }
}
