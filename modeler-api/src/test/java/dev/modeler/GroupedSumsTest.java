package dev.modeler;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class GroupedSumsTest {
  private record Move(int from, int to, int day, int lorry) {
    double cost() {
      return from + 2 * lorry - 1;
    }
  }

  private final Model model = Model.named("m");

  /** Few keys among many combinations are hashed, and many are not. */
  @Test
  void eachGroupIsTheFilteredSum() {
    Random random = new Random(1);
    List<Integer> all = Indices.range(5);
    for (int kept : new int[] {0, 1, 7, 20, 250}) {
      List<Move> moves = new ArrayList<>(Indices.product(all, all, all, List.of(0, 1), Move::new));
      Collections.shuffle(moves, random);
      VarMap<Move> x = model.vars("x" + kept, moves.subList(0, kept));
      var one = x.sumBy(Move::to);
      var two = x.sumBy(Move::to, Move::day);
      var three = x.sumBy(m -> List.of(m.to(), m.day(), m.from()));
      var oneWeighted = x.weightedSumBy(Move::cost, Move::to);
      var twoWeighted = x.weightedSumBy(Move::cost, Move::to, Move::day);
      var threeWeighted = x.weightedSumBy(Move::cost, m -> List.of(m.to(), m.day(), m.from()));
      for (int to : Indices.range(6)) {
        Predicate<Move> arrives = move -> move.to() == to;
        check(x, arrives, one.get(to), oneWeighted.get(to));
        assertThat(one.contains(to)).isEqualTo(x.keys().stream().anyMatch(arrives));
        for (int day : all) {
          Predicate<Move> then = arrives.and(move -> move.day() == day);
          check(x, then, two.get(to, day), twoWeighted.get(to, day));
          assertThat(two.contains(to, day)).isEqualTo(x.keys().stream().anyMatch(then));
          check(
              x,
              then.and(m -> m.from() == 3),
              three.get(List.of(to, day, 3)),
              threeWeighted.get(List.of(to, day, 3)));
        }
      }
      assertThat(one.keys()).isEqualTo(x.keys().stream().map(Move::to).distinct().toList());
      assertThat(two.keys())
          .containsExactlyInAnyOrderElementsOf(
              x.keys().stream().map(m -> Map.entry(m.to(), m.day())).distinct().toList());
      var limits = model.constraints("limit" + kept, two.keys(), two::get).le(1);
      x.keys().forEach(m -> assertThat(limits.get(m.to(), m.day()).coefficient(x.get(m))).isOne());
    }
  }

  private static void check(VarMap<Move> x, Predicate<Move> filter, Expr plain, Expr weighted) {
    assertThat(plain).hasToString(sum(x.keys(), filter, x::get).toString());
    assertThat(weighted)
        .hasToString(sum(x.keys(), filter, move -> x.get(move).times(move.cost())).toString());
  }

  @Test
  void eachKeyIsAskedOnceHoweverManyGroupsAreRead() {
    AtomicInteger asked = new AtomicInteger();
    SumMap<Integer> sums =
        model.vars("x", Indices.range(60)).sumBy(k -> asked.getAndIncrement() % 20);
    model.constraints("c", Indices.range(20), sums::get).atMost(1);
    assertThat(asked).hasValue(60);
  }

  @Test
  void aTableIsGroupedByItsPairs() {
    VarTable<String, Integer> x =
        model.vars(
            "x", List.of("ash", "alder", "elm"), List.of(1, 2), (s, t) -> s.length() > 2 * t);
    assertThat(x.sumBy((s, t) -> s.charAt(0), (s, t) -> t))
        .hasToString("[a,1: x[ash,1] + x[alder,1], a,2: x[alder,2], e,1: x[elm,1]]");
    assertThat(x.weightedSumBy((s, t) -> s.length(), (s, t) -> t).get(1))
        .hasToString("3 x[ash,1] + 5 x[alder,1] + 3 x[elm,1]");
  }

  @Test
  void editingARowLeavesItsGroupAlone() {
    VarMap<Integer> x = model.vars("x", Indices.range(4));
    SumMap<Integer> sums = x.sumBy(k -> k % 2);
    model.constraint(sums.get(0)).atMost(1).setCoefficient(x.get(2), 9);
    assertThat(sums.get(0)).hasToString("x[0] + x[2]");
  }

  @Test
  void missingDataIsNamed() {
    VarMap<String> x = model.vars("x", List.of("ash", "elm"));
    Map<String, Integer> known = Map.of("ash", 1);
    assertThatNullPointerException()
        .isThrownBy(() -> x.sumBy(known::get))
        .withMessageContaining("The group of 'x[elm]'");
    assertThatNullPointerException()
        .isThrownBy(() -> x.weightedSumBy(known::get, String::length))
        .withMessageContaining("'x[elm]'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.weightedSumBy(key -> Double.NaN, String::length))
        .withMessageContaining("'x[ash]'");
  }
}
