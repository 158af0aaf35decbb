package dev.modeler;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.square;
import static dev.modeler.Logic.atLeast;
import static dev.modeler.Logic.exactlyOne;
import static dev.modeler.Logic.not;
import static dev.modeler.ScriptedEngine.answering;
import static dev.modeler.ScriptedEngine.optimalAt;
import static dev.modeler.ScriptedEngine.script;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The calls that planning models need beside indices and sums, and the traps that they meet. */
class PlanningTest {
  private static final List<String> TOWNS = List.of("a", "b", "c");

  private final Model model = Model.named("m");

  private static <T> T sent(T object, Class<? extends T> type) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void tablesShareTheirSparsePairs() {
    VarTable<String, String> trip = model.vars("trip", TOWNS, TOWNS, (a, b) -> a.compareTo(b) < 0);
    VarTable<String, String> open = model.vars("open", trip.keys()).binary();
    ConstraintTable<String, String> limit =
        model.constraints("limit", trip.keys(), trip::get).atMost(open::get);
    assertThat(limit.keys())
        .containsExactly(Map.entry("a", "b"), Map.entry("a", "c"), Map.entry("b", "c"));
    assertThat(limit.keys().contains(Map.entry("b", "c"))).isTrue();
    assertThat(limit.keys().contains(Map.entry("b", "z"))).isFalse();
    assertThat(limit.keys().rows()).isEqualTo(TOWNS);
    assertThat(limit.contains("a", "b")).isTrue();
    assertThat(limit.contains("b", "a")).isFalse();
    assertThat(limit.row("b")).hasToString("[limit[b,c]: trip[b,c] - open[b,c] <= 0]");
    assertThat(limit.column("c")).containsExactly(limit.get("a", "c"), limit.get("b", "c"));
    assertThat(limit.row("c")).isEmpty();
    assertThat(model.require("all", open.keys(), open::get)).hasSize(3);
  }

  @Test
  void mapsKnowTheirKeys() {
    VarMap<String> x = model.vars("x", TOWNS);
    ConstraintMap<String> rows = model.constraints("c", TOWNS.subList(0, 2), x::get).atLeast(0);
    assertThat(x.keys()).isEqualTo(TOWNS);
    assertThat(rows.keys()).containsExactly("a", "b");
    assertThat(List.of(x.contains("c"), rows.contains("c"))).containsExactly(true, false);
    assertThatThrownBy(() -> x.keys().remove(0)).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void oneVocabularyForRelations() {
    Var x = model.var("x");
    Var y = model.var("y");
    List<Integer> one = List.of(1);
    for (int form = 0; form < 3; form++) {
      int first = model.constraints().size();
      if (form == 0) {
        model.constraint(x).atMost(1);
        model.constraint(x).atLeast(2);
        model.constraint(x).equalTo(3);
        model.constraint(x).atMost(y);
        model.constraint(x).atLeast(y);
        model.constraint(x).equalTo(y);
      } else if (form == 1) {
        model.constraints("a", one, k -> x).atMost(1);
        model.constraints("b", one, k -> x).atLeast(2);
        model.constraints("c", one, k -> x).equalTo(3);
        model.constraints("d", one, k -> x).atMost(y);
        model.constraints("e", one, k -> x).atLeast(y);
        model.constraints("f", one, k -> x).equalTo(y);
      } else {
        model.constraints("a", one, one, (r, c) -> x).atMost(1);
        model.constraints("b", one, one, (r, c) -> x).atLeast(2);
        model.constraints("c", one, one, (r, c) -> x).equalTo(3);
        model.constraints("d", one, one, (r, c) -> x).atMost(y);
        model.constraints("e", one, one, (r, c) -> x).atLeast(y);
        model.constraints("f", one, one, (r, c) -> x).equalTo(y);
      }
      assertThat(model.constraints().subList(first, first + 6))
          .map(row -> row.toString().substring(row.name().length() + 2))
          .containsExactly("x <= 1", "x >= 2", "x = 3", "x - y <= 0", "x - y >= 0", "x - y = 0");
    }
  }

  @Test
  void division() {
    Var x = model.var("x");
    assertThat(x.plus(6).div(-4)).hasToString("-0.25 x - 1.5");
    assertThat(x.minus(Integer.MIN_VALUE).div(2)).hasToString("0.5 x + 1073741824");
    assertThat(x.times(49).div(49)).hasToString("x");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.div(0))
        .withMessageContaining("'x' is divided by zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.div(Double.NaN))
        .withMessageContaining("The divisor of 'x'");
  }

  @Test
  void theObjectiveHasThePlansValue() {
    assertThat(model.objective()).hasToString("0");
    Var x = model.var("x");
    model.maximize(x.times(3).minus(abs(x)).minus(square(x)).plus(7));
    Expr earlier = model.objective();
    model.setObjectiveCoefficient(x, 4);
    assertThat(earlier).hasToString("3 x - abs(x) - x^2 + 7");
    model.constraint("c", x).atMost(1).soft(5);
    Solution plan = model.solve(optimalAt(2, 1, 2));
    assertThat(plan.value(model.objective())).isEqualTo(plan.objective()).isEqualTo(4);
  }

  @Test
  void wholeValuesAndChosenKeys() {
    VarMap<String> x = model.vars("x", TOWNS);
    VarTable<String, Integer> y = model.vars("y", List.of("p", "q"), List.of(1, 2));
    Solution plan = model.solve(optimalAt(-3, 1e-12, 2.9999999999, 1, 1, 0, 1));
    assertThat(plan.wholeValues(x))
        .containsExactly(entry("a", -3L), entry("b", 0L), entry("c", 3L));
    assertThat(plan.wholeValues(y)).hasToString("{p={1=1, 2=1}, q={1=0, 2=1}}");
    assertThat(plan.chosen(x)).containsExactly("a", "c");
    assertThat(plan.chosen(y)).hasToString("{p=[1, 2], q=[2]}");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plan.wholeValue(x.get("a").div(2)))
        .withMessageContaining("is -1.5");
    assertThatIllegalArgumentException().isThrownBy(() -> plan.wholeValue(constant(1e19)));
  }

  @Test
  void withoutAPlanNothingIsChosen() {
    VarMap<String> x = model.vars("x", List.of());
    assertThat(model.solve(optimalAt()).hasPlan()).isTrue();
    Solution none = model.solve(answering(Result.of(Outcome.INFEASIBLE)));
    assertThat(none.hasPlan()).isFalse();
    assertThatThrownBy(() -> none.chosen(x)).isInstanceOf(NoSolutionException.class);
  }

  @Test
  void theElapsedTimeCoversTheSolverAndTravels() throws Exception {
    long[] inside = new long[1];
    long start = System.nanoTime();
    Solution plan =
        model.solve(
            script(
                request -> {
                  long entered = System.nanoTime();
                  while (inside[0] < 1_000_000) {
                    inside[0] = System.nanoTime() - entered;
                  }
                  return Result.of(Outcome.INFEASIBLE);
                }));
    assertThat(plan.elapsed())
        .isBetween(Duration.ofNanos(inside[0]), Duration.ofNanos(System.nanoTime() - start))
        .isEqualTo(sent(plan, Solution.class).elapsed());
  }

  @Test
  void labelsTravelWithoutTheirFunction() throws Exception {
    VarMap<String> x = model.vars("x", Indices.withLabels(TOWNS, town -> town + "!"));
    assertThat(sent(model, Model.class).variables()).hasToString("[x[a!], x[b!], x[c!]]");
    VarMap<?> arrived = sent(x, VarMap.class);
    assertThat(model.vars("y", arrived.keys())).hasToString("[y[a!], y[b!], y[c!]]");
  }

  @Test
  void aBoundThatBinaryReplacedIsNotedUntilItIsSetAgain() throws Exception {
    VarMap<Integer> x = model.vars("x", Indices.range(4)).max(k -> k < 2 ? 0 : 5).min(k -> k / 3);
    x.binary().binary();
    assertThat(x).allMatch(each -> each.lowerBound() == 0 && each.upperBound() == 1);
    x.get(0).min(0);
    x.get(1).max(1);
    Solution plan = model.solve(optimalAt(0, 0, 0, 0));
    Model copy = model.copy();
    Model arrived = sent(model, Model.class);
    x.min(0).max(1);
    assertThat(Compilation.of(model).lostBounds()).isNull();
    for (Compilation each :
        List.of(
            plan.compilation(),
            sent(plan, Solution.class).compilation(),
            Compilation.of(copy),
            Compilation.of(arrived))) {
      LostBounds lost = requireNonNull(each.lostBounds());
      assertThat(x.keys()).filteredOn(lost::upper).containsExactly(0);
      assertThat(x.keys()).filteredOn(lost::lower).containsExactly(3);
    }
  }

  @Test
  void aConstraintPrintsTheNumbersThatWereWritten() {
    Var x = model.var("x");
    Constraint room = model.constraint("room", x.plus(10)).le(30);
    assertThat(room).hasToString("room: x + 10 <= 30");
    room.setBounds(0.1, 0.3);
    assertThat(room).hasToString("room: 0.1 <= x + 10 <= 0.3");
    assertThat(model.constraint("none", constant(2)).ge(3)).hasToString("none: 2 >= 3");
  }

  @Test
  void aCountOfNobodyPrintsAsItWasStated() throws Exception {
    model.require("cover", List.of("night"), shift -> exactlyOne());
    Constraint two = model.require("two", atLeast(2));
    model.require("fixed", exactlyOne(constant(1), constant(1)));
    model.require("never", not(Logic.and()));
    assertThat(two.lowerBound()).isEqualTo(2);
    assertThat(exactlyOne().plus(Logic.and().times(3))).hasToString("3");
    for (Model each : List.of(model, model.copy(), sent(model, Model.class))) {
      assertThat(each.constraints())
          .map(Constraint::toString)
          .containsExactly(
              "cover[night]: exactlyOne(nobody)",
              "two: atLeast(2, nobody)",
              "fixed: exactlyOne(true, true)",
              "never: false");
      assertThat(each.compile().declarations()).isEmpty();
    }
  }
}
