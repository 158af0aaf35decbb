package dev.modeler.core.mip.heuristics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.IndexHeap;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeuristicPartsTest {
  @Test
  void theBanditFavoursWhatGainsAndStarvesNothing() {
    Bandit bandit = new Bandit(new double[] {1, 1, 1});
    for (int best : new int[] {1, 2}) {
      int[] turns = new int[3];
      for (int turn = 0; turn < 300 * best * best; turn++) {
        int arm = bandit.choose();
        turns[arm]++;
        bandit.record(arm, 1000, arm == best ? 5 : 0);
      }
      assertThat(turns[best]).isGreaterThan(turns[0] + turns[3 - best]);
      assertThat(turns[0]).isPositive();
    }
  }

  @Test
  void keysOfOneKindAreGatheredAcrossFamilies() {
    Model model = Model.named("roster");
    List<String> people = List.of("ann", "bo", "cy");
    List<Integer> days = List.of(1, 2, 3, 4);
    model.vars("works", people, days).binary();
    model.vars("open", days).binary();
    model.var("extra").binary();

    List<KeyDimension> dimensions = KeyDimension.of(new IntegerProgram(model.compile()));

    assertThat(dimensions).hasSize(2);
    assertThat(dimensions.get(0).groups.get("bo").toArray()).containsExactly(4, 5, 6, 7);
    assertThat(dimensions.get(1).groups.get("2").toArray()).containsExactly(1, 5, 9, 13);
    assertThat(dimensions.get(1).keyed.get(16)).isFalse();
  }

  @Test
  void aGridIsAsCoarseAsTheDataAllow() {
    Model model = Model.named("times");
    Var first = model.var("first").min(0);
    Var second = model.var("second").min(0);
    Var third = model.var("third").min(0);
    model.constraint(second.minus(first)).ge(2.5);
    model.constraint(third.times(3)).eq(1);

    Grid grid = new Grid(model.compile());

    assertThat(grid.units).containsExactly(0.1, 0.1, 1);
    assertThat(grid.program.integer).containsExactly(true, true, false);
  }

  @Test
  void aHeapGivesItsIndicesByFallingKey() {
    Random random = new Random(1);
    IndexHeap heap = new IndexHeap(50);
    for (int turn = 0; turn < 200; turn++) {
      int index = turn < 50 ? turn : random.nextInt(50);
      heap.add(index);
      heap.raise(index, heap.key(index) + random.nextDouble());
    }
    List<Double> keys = new ArrayList<>();
    while (!heap.isEmpty()) {
      keys.add(-heap.key(heap.remove()));
    }
    assertThat(keys).hasSize(50).isSorted();
  }
}
