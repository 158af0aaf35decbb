package dev.modeler.core.mip.cuts;

import static dev.modeler.core.mip.cuts.SmallProgram.INFINITY;
import static dev.modeler.core.mip.cuts.SmallProgram.cut;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How cuts wait, age and are chosen. */
final class PoolTest {
  private static final double[] ONES = {1, 1, 1, 1};
  private static final double[] ZEROS = {0, 0, 0, 0};

  private final WorkMeter meter = new WorkMeter(() -> false);
  private final IntegerProgram program = new SmallProgram().binaries(4).build();
  private final Implications implications =
      new Implications(new GlobalBounds(program.integer, program.lowers, program.uppers), meter);
  private final Separation separation =
      new Separation(program, implications, meter, 0, Techniques.UNCOUNTED);

  private List<SparseRow> separate(double... point) {
    return separation.separate(
        GivenRelaxation.withoutBasis(List.of(), point), Separation.Depth.POOL);
  }

  @Test
  void aRetiredRowComesBackOnceWhenItIsViolated() {
    SparseRow conflict = new SparseRow(new int[] {0, 1}, new double[] {1, 1}, 1, INFINITY);
    separation.retire(conflict);
    assertThat(separate(ONES)).isEmpty();
    assertThat(separate(ZEROS)).containsExactly(conflict);
    assertThat(separate(ZEROS)).isEmpty();
  }

  @Test
  void ofMultiplesInAnyOrderOnlyTheStrongestStays() {
    SparseRow strongest = new SparseRow(new int[] {1, 0}, new double[] {6, 3}, -INFINITY, 3);
    separation.retire(cut(2, 1, 2));
    separation.retire(strongest);
    separation.retire(cut(3, 2, 4));
    assertThat(separate(ONES)).containsExactly(strongest);
    assertThat(separate(ONES)).isEmpty();
  }

  @Test
  void aNearlyParallelCutWaitsForTheNextRound() {
    SparseRow deep = cut(1, 1, 1);
    SparseRow shallow = cut(1.5, 1, 0.9);
    SparseRow orthogonal = cut(1.9, 0, 0, 1, 1);
    List.of(shallow, orthogonal, deep).forEach(separation::retire);
    assertThat(separate(ONES)).containsExactly(deep, orthogonal);
    assertThat(separate(ONES)).containsExactly(shallow);
  }

  @Test
  void aCutOfTheRelaxationIsNotReturned() {
    separation.retire(cut(1, 1, 1));
    assertThat(
            separation.separate(
                GivenRelaxation.withoutBasis(List.of(cut(1, 1, 1)), ONES), Separation.Depth.POOL))
        .isEmpty();
  }

  @Test
  void aCutThatIsLongUnusedIsForgotten() {
    separation.retire(cut(1, 1, 1));
    for (int round = 0; round < 1000; round++) {
      separate(ZEROS);
    }
    assertThat(separate(ONES)).isEmpty();
  }

  @Test
  void thePoolStaysWithinItsRoom() {
    CutPool pool = new CutPool(100, meter);
    for (int slope = 1; slope < 1000; slope++) {
      pool.add(new PooledCut(cut(1, 1, slope), null));
      assertThat(pool.size()).isLessThanOrEqualTo(100);
    }
    assertThat(pool.violated(ONES)).hasSizeBetween(25, 50);
  }

  @Test
  void aFamilyRestsEverLongerUntilItIsRewarded() {
    CutFamily family =
        new CutFamily(
            Separators.ALL.get(0),
            CutContext.of(
                program,
                implications,
                new SlackForm(implications.domain, implications, meter),
                cut -> {},
                meter,
                0));
    StringBuilder runs = new StringBuilder();
    for (int round = 0; round < 10; round++) {
      runs.append(family.isDue() ? 'x' : '.');
    }
    assertThat(runs).hasToString("xx.x...x..");
    family.reward();
    assertThat(family.isDue()).isTrue();
  }
}
