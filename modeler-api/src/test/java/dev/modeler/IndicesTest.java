package dev.modeler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IndicesTest {
  private record Depot(String name, double size) {}

  private record Move(Depot from, String to, int day, double cost) {}

  private record Op(int job, int step, int machine, int time) {}

  private record Words(String first, String second) {}

  /** Only its number tells two apart. */
  private record Ticket(int number, int seat) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Ticket ticket && ticket.number == number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  private final Model model = Model.named("m");

  private static List<Move> moves() {
    List<Depot> depots = Lists.transform(Indices.range(12), number -> new Depot("d" + number, 1));
    List<String> towns = Lists.transform(Indices.range(15), number -> "t" + number);
    return new ArrayList<>(
        Indices.product(depots, towns, Indices.range(200, 209), (a, b, c) -> new Move(a, b, c, 2)));
  }

  @Test
  void ranges() {
    assertThat(Indices.range(3)).containsExactly(0, 1, 2);
    assertThat(Indices.range(-1, 2)).containsExactly(-1, 0, 1);
    assertThat(Indices.range(4, 4)).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Indices.range(-2))
        .withMessageContaining("ends before it starts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Indices.range(Integer.MIN_VALUE, Integer.MAX_VALUE))
        .withMessageContaining("limit");
  }

  @Test
  void productsAreInTheOrderOfNestedLoops() {
    List<Integer> a = List.of(1, 2);
    List<Integer> b = List.of(3, 4, 5);
    List<Integer> c = List.of(6);
    assertThat(Indices.<Integer, Integer, List<Integer>>product(a, b, List::of))
        .isEqualTo(Lists.cartesianProduct(a, b));
    assertThat(Indices.product(a, c, b, (i, j, k) -> List.of(i, j, k)))
        .isEqualTo(Lists.cartesianProduct(a, c, b));
    assertThat(Indices.product(b, a, c, b, (i, j, k, l) -> List.of(i, j, k, l)))
        .isEqualTo(Lists.cartesianProduct(b, a, c, b));
    assertThat(Indices.product(a, b, b, c, a, (i, j, k, l, m) -> List.of(i, j, k, l, m)))
        .isEqualTo(Lists.cartesianProduct(a, b, b, c, a));
    assertThat(Indices.product(a, List.<Integer>of(), a, a, Op::new)).isEmpty();
  }

  @Test
  void aProductPastTheLimitIsRefusedBeforeAnyKeyIsMade() {
    List<Integer> many = Indices.range(10_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Indices.product(many, many, many, many, many, (a, b, c, d, e) -> a))
        .withMessageContaining("List only those that exist");
  }

  @Test
  void manyRecordsAreFoundAndNamedLikeFew() {
    Random random = new Random(1);
    for (int kept : new int[] {KeyList.MANY - 1, KeyList.MANY, 1000, 1620}) {
      List<Move> all = moves();
      Collections.shuffle(all, random);
      List<Move> keys = all.subList(0, kept);
      VarMap<Move> x = model.vars("x" + kept, keys);
      assertThat(RecordKeys.of(keys)).isNotNull();
      assertThat(x.keys()).isEqualTo(keys);
      Set<Move> present = Set.copyOf(keys);
      assertThat(moves()).allMatch(move -> x.contains(move) == present.contains(move));
      for (Move move : Sets.intersection(Set.copyOf(moves()), present)) {
        String label = move.from().name() + "," + move.to() + "," + move.day();
        assertThat(x.get(move).name()).isEqualTo("x" + kept + "[" + label + "]");
      }
      Move first = keys.get(0);
      assertThat(x.contains(new Move(first.from(), first.to(), first.day(), 3))).isFalse();
    }
  }

  @Test
  void manyRecordsAreRefusedLikeFew() {
    List<Move> twice = moves();
    twice.add(moves().get(700));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.vars("x", twice))
        .withMessageContaining("given twice for 'x'");

    List<Words> words = new ArrayList<>(List.of(new Words("a,b", "c"), new Words("a", "b,c")));
    Indices.range(KeyList.MANY).forEach(number -> words.add(new Words("w", "" + number)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.vars("x", words))
        .withMessageContaining("'x[a,b,c]'");

    List<Ticket> tickets = Indices.product(Indices.range(300), Indices.range(2), Ticket::new);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.vars("x", tickets))
        .withMessageContaining("given twice");
    assertThat(model.variables()).isEmpty();
  }

  @Test
  void manyRecordsThatLookAlikeShowAllTheirComponents() {
    List<Move> keys = moves();
    keys.add(new Move(new Depot("d0", 1), "t0", 200, 7));
    assertThat(model.vars("x", keys).get(keys.get(0))).hasToString("x[d0,1.0,t0,200,2.0]");
  }

  @Test
  void labelsServeEveryFamilyAndPassOnThroughItsKeys() {
    Op saw = new Op(0, 0, 2, 1);
    Op drill = new Op(1, 1, 2, 5);
    List<Op> ops = Indices.withLabels(List.of(saw, drill), op -> op.job() + "." + op.step());
    VarTable<Op, Op> before = model.vars("before", ops, ops, (a, b) -> a.job() < b.job());
    VarMap<Op> start = model.vars("start", Periods.of(ops));
    assertThat(before).hasToString("[before[0.0,1.1]]");
    assertThat(model.constraints("late", start.keys(), start::get).atMost(9).get(drill))
        .hasToString("late[1.1]: start[1.1] <= 9");
    assertThat(model.copy().variableNamed("before[0.0,1.1]")).isNotNull();
    assertThat(model.vars("plain", new ArrayList<>(ops)).get(saw)).hasToString("plain[0,0,2,1]");
    assertThat(model.vars("many", Indices.withLabels(moves(), move -> move + "!")))
        .allMatch(variable -> variable.name().endsWith("!]"));
  }

  @Test
  void aLabelMustBeThereAndDiffer() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Indices.withLabels(List.of("ash", "elm", "alder"), s -> s.substring(0, 1)))
        .withMessageContaining("'ash' and 'alder' both have the label 'a'");
    assertThatNullPointerException()
        .isThrownBy(() -> Indices.withLabels(List.of("ash"), Map.of("elm", "e")::get))
        .withMessageContaining("'ash'");
  }

  @Test
  void thePreviousPeriod() {
    Periods<String> months = Periods.of(List.of("Nov", "Dec", "Jan"));
    VarTable<String, String> stock = model.vars("stock", months, List.of("oil"));
    assertThat(Lists.transform(months, t -> "" + months.previous(t, m -> stock.get(m, "oil"), 5)))
        .containsExactly("5", "stock[Nov,oil]", "stock[Dec,oil]");
    Var opening = model.var("opening");
    assertThat(months.previous("Nov", m -> stock.get(m, "oil"), opening)).isSameAs(opening);
    assertThat(Lists.transform(months, months::previousInCycle))
        .containsExactly("Jan", "Nov", "Dec");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> months.previousInCycle("Feb"))
        .withMessage("There is no period 'Feb'. Use one of [Nov, Dec, Jan].");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Periods.of(List.of(1, 2, 1)))
        .withMessageContaining("given twice");
  }
}
