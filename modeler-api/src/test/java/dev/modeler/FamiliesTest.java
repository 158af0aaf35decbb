package dev.modeler;

import static dev.modeler.Expr.sum;
import static dev.modeler.ScriptedEngine.optimalAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.collect.ImmutableTable;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FamiliesTest {
  private static final List<String> PLANTS = List.of("Berlin", "Oslo");
  private static final List<String> SHOPS = List.of("Rome", "Paris", "Oslo");

  private record Food(double price, String name) {}

  private record Arc(Food from, int to, double cost, Double capacity) {}

  private record Level(double height) {}

  private record Code(int number) {
    @Override
    public String toString() {
      return "C" + number;
    }
  }

  private final Model model = Model.named("m");

  private static String names(Object... keys) {
    return Model.named("m").vars("x", List.of(keys)).toString();
  }

  @Test
  void oneKey() {
    model.var("first");
    VarMap<String> buy = model.vars("buy", SHOPS).min(1).max(String::length);
    assertThat(buy).containsExactlyElementsOf(model.variables().subList(1, 4));
    assertThat(buy).extracting(Var::lowerBound).containsExactly(1.0, 1.0, 1.0);
    assertThat(buy).extracting(Var::upperBound).containsExactly(4.0, 5.0, 4.0);
    assertThat(buy.asMap().get("Paris")).isSameAs(buy.get("Paris")).hasToString("buy[Paris]");
    assertThat(model.solve(optimalAt(9, 1, 2, 3)).values(buy))
        .containsExactly(entry("Rome", 1.0), entry("Paris", 2.0), entry("Oslo", 3.0));
  }

  @Test
  void twoKeys() {
    VarTable<String, String> ship =
        model.vars("ship", PLANTS, SHOPS).min((p, s) -> p.length() - s.length()).max(7);
    assertThat(ship.get("Berlin", "Rome").name()).isEqualTo("ship[Berlin,Rome]");
    assertThat(ship).extracting(Var::lowerBound).containsExactly(2.0, 1.0, 2.0, 0.0, -1.0, 0.0);
    assertThat(ship.row("Oslo")).containsExactlyElementsOf(model.variables().subList(3, 6));
    assertThat(sum(ship.column("Paris"))).hasToString("ship[Berlin,Paris] + ship[Oslo,Paris]");
    assertThat(ship.asTable().get("Oslo", "Rome")).isSameAs(ship.get("Oslo", "Rome"));
    ImmutableTable<String, String, Double> plan =
        model.solve(optimalAt(1, 2, 3, 4, 5, 6)).values(ship);
    assertThat(plan.row("Oslo"))
        .containsExactly(entry("Rome", 4.0), entry("Paris", 5.0), entry("Oslo", 6.0));
  }

  @Test
  void sparseTablesHoldExactlyTheChosenPairs() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<Integer> rows = Programs.range(random.nextInt(5));
      List<Integer> columns = Programs.range(random.nextInt(5));
      int chosen = random.nextInt();
      VarTable<Integer, Integer> x =
          Model.named("m").vars("x", rows, columns, (r, c) -> (chosen >> (5 * r + c) & 1) == 1);
      List<Var> all = new ArrayList<>();
      for (int row : rows) {
        List<Integer> present =
            columns.stream().filter(c -> (chosen >> (5 * row + c) & 1) == 1).toList();
        assertThat(x.row(row).stream().map(Var::name).toList())
            .isEqualTo(present.stream().map(c -> "x[" + row + "," + c + "]").toList());
        present.forEach(c -> all.add(x.get(row, c)));
      }
      assertThat(x).containsExactlyElementsOf(all);
      for (int column : columns) {
        assertThat(x.column(column))
            .isEqualTo(all.stream().filter(v -> v.name().endsWith("," + column + "]")).toList());
      }
    }
  }

  @Test
  void constraintFamiliesTakeEveryRelation() {
    VarMap<String> x = model.vars("x", PLANTS);
    assertThat(model.constraints("a", PLANTS, x::get).le(String::length))
        .hasToString("a[Berlin]: x[Berlin] <= 6\na[Oslo]: x[Oslo] <= 4");
    assertThat(model.constraints("b", PLANTS, x::get).ge(1).get("Oslo"))
        .hasToString("b[Oslo]: x[Oslo] >= 1");
    ConstraintMap<String> equal = model.constraints("c", PLANTS, x::get).eq(String::length);
    assertThat(equal.asMap().get("Oslo")).hasToString("c[Oslo]: x[Oslo] = 4");
    ConstraintTable<String, Integer> range =
        model
            .constraints("d", PLANTS, List.of(2, 3), (p, n) -> x.get(p).times(n))
            .between((p, n) -> -n, (p, n) -> p.length());
    assertThat(range.get("Oslo", 3)).hasToString("d[Oslo,3]: -3 <= 3 x[Oslo] <= 4");
    Solution solution = model.solve(optimalAt(0, 0));
    assertThat(solution.duals(equal)).containsExactly(entry("Berlin", 5.0), entry("Oslo", 6.0));
    assertThat(solution.duals(range).values()).containsExactly(7.0, 8.0, 9.0, 10.0);
  }

  @Test
  void emptyFamiliesAndSumsAreAllowed() {
    VarMap<String> none = model.vars("x", List.<String>of()).min(0);
    assertThat(model.constraints("c", List.<String>of(), none::get).le(1).asMap()).isEmpty();
    assertThat(model.constraint("empty", sum(none)).ge(1)).hasToString("empty: 0 >= 1");
    assertThat(model.compile()).hasToString("1 rows, 0 columns, 0 non-zeros");
  }

  @Test
  void wholeFamiliesBecomeIntegerOrBinary() {
    model.vars("n", List.of(1)).integer();
    model.vars("b", List.of(1), List.of(2)).binary();
    assertThat(model.toString()).endsWith("n[1] free, integer\n  0 <= b[1,2] <= 1, integer");
    assertThat(model.compile().isInteger(1)).isTrue();
  }

  @Test
  void labels() {
    Food milk = new Food(2.5, "milk");
    assertThat(names(DayOfWeek.MONDAY, 7, "é ü")).isEqualTo("[x[MONDAY], x[7], x[é ü]]");
    assertThat(names(List.of("a", 1), Map.entry("b", milk))).isEqualTo("[x[a,1], x[b,milk]]");
    assertThat(names(milk, new Arc(milk, 3, 0.5, 9.0))).isEqualTo("[x[milk], x[milk,3]]");
    assertThat(names(new Level(1.5), new Code(4))).isEqualTo("[x[1.5], x[C4]]");
    assertThat(names(milk, new Food(3, "milk"))).isEqualTo("[x[2.5,milk], x[3.0,milk]]");
  }

  @Test
  void namesAreRefusedExactlyWhenTheyCollide() {
    List<String> stems = List.of("a", "a[b", "a[b]", "b");
    List<String> pool = new ArrayList<>(List.of("b", "c", "b,c", "b[c", "b][c", "c,c", "b,c,c"));
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      Model fresh = Model.named("m");
      Set<String> taken = new HashSet<>();
      for (int step = 0; step < 6; step++) {
        Collections.shuffle(pool, random);
        String stem = stems.get(random.nextInt(stems.size()));
        List<String> rows = List.copyOf(pool.subList(0, 2));
        List<String> columns = List.copyOf(pool.subList(1, 3));
        List<String> wanted = new ArrayList<>();
        Runnable create;
        int kind = random.nextInt(3);
        if (kind == 0) {
          wanted.add(stem + "[" + rows.get(0) + "]");
          create = () -> fresh.var(wanted.get(0));
        } else if (kind == 1) {
          rows.forEach(r -> wanted.add(stem + "[" + r + "]"));
          create = () -> fresh.vars(stem, rows);
        } else {
          rows.forEach(r -> columns.forEach(c -> wanted.add(stem + "[" + r + "," + c + "]")));
          create = () -> fresh.vars(stem, rows, columns);
        }
        if (Collections.disjoint(taken, wanted) && Set.copyOf(wanted).size() == wanted.size()) {
          create.run();
          taken.addAll(wanted);
        } else {
          assertThatIllegalArgumentException().isThrownBy(create::run);
        }
      }
      assertThat(fresh.variables())
          .extracting(Var::name)
          .containsExactlyInAnyOrderElementsOf(taken);
    }
  }

  @Test
  void numberedConstraintsNeverShareTheirName() {
    Var x = model.var("x");
    Constraint first = model.constraint(x).le(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.constraint("#1", x))
        .withMessageContaining("already has a constraint named '#1'");
    model.constraint("#3", x).le(1);
    model.constraint(x).le(1);
    model.constraint(x).le(1);
    assertThatIllegalArgumentException().isThrownBy(() -> model.constraint("#4", x));
    model.remove(first);
    model.constraint("#1", x).le(1);
    assertThat(model.constraints())
        .extracting(Constraint::name)
        .containsExactly("#3", "##3", "#4", "#1");
  }
}
