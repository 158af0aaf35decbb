package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.spi.LinearProgram;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each rule of the integer presolve alone, and each linear rule on integer columns. */
class IntegerRulesTest {
  private final Sketch sketch = new Sketch();

  @Test
  void integerBoundsAreRoundedInwards() {
    sketch.integer(1, -2.5, 2.9999999999).continuous(1, -2.5, 2.5);
    LinearProgram reduced = reduce(problem -> {}).program();
    assertThat(bounds(reduced, 0)).isEqualTo(new Bounds(-2, 3));
    assertThat(bounds(reduced, 1)).isEqualTo(new Bounds(-2.5, 2.5));
  }

  @Test
  void propagationRoundsOnlyIntegerBounds() {
    sketch.integer(-1, 0, POSITIVE_INFINITY).continuous(-1, 0, 100).atMost(7, 2, 2);
    LinearProgram reduced = reduce(problem -> propagate(problem, 0)).program();
    assertThat(bounds(reduced, 0)).isEqualTo(new Bounds(0, 3));
    assertThat(bounds(reduced, 1)).isEqualTo(new Bounds(0, 3.5));
  }

  @Test
  void continuousBoundIsReleasedOnlyWhileItIsImplied() {
    sketch.continuous(-1, 0, 9).continuous(-1, 0, 9).atMost(4, 1, 0).atMost(4, 0, 1);
    IntegerPresolve presolve =
        reduce(
            problem -> {
              BoundRelease release = new BoundRelease(problem);
              propagate(problem, 0);
              propagate(problem, 1);
              RedundantRow.apply(problem, 1);
              release.sweep();
            });
    assertThat(presolve.program().columnUpper(0)).isEqualTo(9);
    assertThat(presolve.program().columnUpper(1)).isEqualTo(4);
  }

  @Test
  void singletonRowIsRoundedInTheUnitsOfTheRow() {
    sketch.integer(-1, 0, 5).atMost(9_999_999, 1e7);
    assertThat(reduce(problem -> SingletonRow.apply(problem, 0)).program().columnUpper(0)).isZero();
  }

  @Test
  void rowThatBarelyMissesAnIntegerIsLeftToTheSearch() {
    sketch.integer(1, 0, 5).atLeast(1, 0.3333333);
    assertRows(problem -> SingletonRow.apply(problem, 0), "1 <= 0.3333333 a");
  }

  @Test
  void rowThatRoundedDataMissDoesNotEndPresolve() {
    sketch.continuous(0, 1736.860772924, 1736.860772924).binaries(-1, -1);
    sketch.row(1736.8607729273, 1736.8607729273, 1, 0, 0).atMost(1, 0, 1, 1);

    IntegerPresolve presolve =
        reduce(
            problem -> {
              FixedColumn.apply(problem, 0);
              RedundantRow.apply(problem, 0);
            });

    assertThat(Sketch.rows(presolve.program())).containsExactly("1 a 1 b <= 1");
  }

  @Test
  void bigCoefficientShrinksToTheBound() {
    sketch.continuous(-1, 0, 5.1).binaries(1).atMost(0, 1, -1e9);
    assertRows(problem -> CoefficientTightening.apply(problem, 0), "1 a -5.1 b <= 0");
  }

  @Test
  void coefficientOfGeneralIntegerShrinksWithTheSide() {
    sketch.integer(1, 2, 9).continuous(1, 0, 9).atLeast(23, 10, 1);
    assertRows(problem -> CoefficientTightening.apply(problem, 0), "9 <= 3 a 1 b");
  }

  @Test
  void rowIsDividedByItsCommonDivisorAndRounded() {
    sketch.integer(1, 0, 9).integer(1, 0, 9).row(0.2, 1, 0.3, -0.45);
    assertRows(problem -> Divisibility.apply(problem, 0), "2 <= 2 a -3 b <= 6");
  }

  @Test
  void probingFixesColumnWithAnImpossibleValue() {
    sketch.binaries(-1, 0, 0).atMost(0, 1, -1, 0).atMost(0, 1, 0, -1).atMost(1, 0, 1, 1);
    assertThat(reduce(IntegerRulesTest::probe).program().columnUpper(0)).isZero();
  }

  @Test
  void probingReplacesAnOppositeBinary() {
    sketch.binaries(1, 3).atMost(1, 1, 1).atLeast(1, 1, 1);
    IntegerPresolve presolve = reduce(IntegerRulesTest::probe);
    assertThat(presolve.program().cost(0)).isEqualTo(-2);
    assertThat(presolve.restore(new double[] {0})).containsExactly(0, 1);
  }

  @Test
  void probingKeepsTheWeakerOfTwoBounds() {
    sketch.binaries(0).continuous(-1, 0, 10).atMost(4, -6, 1).atMost(10, 4, 1);
    assertThat(reduce(IntegerRulesTest::probe).program().columnUpper(1)).isEqualTo(6);
  }

  @Test
  void probingShrinksBigCoefficientToAnImpliedBound() {
    sketch.binaries(1).continuous(-1, 0, 10).continuous(-1, 0, 10);
    sketch.atMost(0, -20, 1, 1).atMost(10, 7, 1, 0);
    assertThat(Sketch.rows(reduce(IntegerRulesTest::probe).program()))
        .startsWith("-13 a 1 b 1 c <= 0");
  }

  @Test
  void anEquationCancelsItsEntriesInAnotherRow() {
    sketch.binaries(1, 1, 1, 1, 1).row(2, 2, 1, 1, 1, 0, 0).atMost(9, 3, 3, 3, 2, 2);

    assertRows(Sparsify::sweep, "2 <= 1 a 1 b 1 c <= 2", "2 d 2 e <= 3");
  }

  @Test
  void aBinaryThatLeavesAnEquationRoomReplacesNothing() {
    sketch.continuous(1, 0, 2).integer(1, 1, 4).binaries(1).row(-1, -1, 1, -1, 5);

    IntegerPresolve presolve = reduce(problem -> AllOrNothing.apply(problem, 0));

    assertThat(presolve.program().columnCount()).isEqualTo(3);
  }

  @Test
  void aBinaryThatForcesAnEquationBothWaysReplacesItsColumns() {
    sketch.continuous(1, 0, 2).integer(1, 1, 4).binaries(1).row(1, 1, 1, -1, 5);

    IntegerPresolve presolve = reduce(problem -> AllOrNothing.apply(problem, 0));

    assertThat(presolve.restore(new double[] {0})).containsExactly(2, 1, 0);
    assertThat(presolve.restore(new double[] {1})).containsExactly(0, 4, 1);
  }

  @Test
  void noCancellationTakesAContinuousColumnIntoAWholeRow() {
    sketch
        .binaries(1, 1, 1, 1)
        .continuous(1, 0, 1)
        .row(2, 2, 1, 1, 1, 0, 1)
        .atMost(9, 3, 3, 3, 2, 0);

    assertThat(reduce(Sparsify::sweep).program().entryCount()).isEqualTo(8);
  }

  @Test
  void threeEdgesMergeIntoOneClique() {
    sketch.binaries(-1, -1, 1).atMost(1, 1, 1, 0).atMost(0, 1, 0, -1).atLeast(0, 0, -1, 1);
    assertRows(CliqueMerging::sweep, "1 a 1 b -1 c <= 0");
  }

  @Test
  void cliqueIsExtendedFromKnapsack() {
    sketch.binaries(-1, -1, -1).atMost(1, 1, 1, 0).atMost(9, 3, 4, 7);
    assertRows(CliqueMerging::sweep, "1 a 1 b 1 c <= 1", "3 a 4 b 7 c <= 9");
  }

  @Test
  void partitionInsideAnotherRowFixesTheRest() {
    sketch.binaries(1, 1, -1).row(1, 1, 1, 1, 0).row(1, 1, 1, 1, 1);
    assertThat(reduce(CliqueMerging::sweep).program().columnUpper(2)).isZero();
  }

  @Test
  void columnIsIntegerByItsEquationOrByAllItsRows() {
    sketch.integer(1, 0, 9).continuous(1, 0, 9).continuous(1, 0, 9).continuous(1, 0, 9);
    sketch.row(4, 4, 4, 2, 0, 0).atLeast(3, 2, 0, 1, 0).atLeast(3, 1, 0, 0, 2);
    LinearProgram reduced = reduce(ImpliedIntegers::sweep).program();
    assertThat(reduced.isInteger(1)).isTrue();
    assertThat(reduced.isInteger(2)).isTrue();
    assertThat(reduced.isInteger(3)).isFalse();
  }

  @Test
  void costlyColumnStopsWhereItsRowsHold() {
    sketch.continuous(1, 0, 4).integer(1, 0, POSITIVE_INFINITY).atLeast(5, 1, 2);
    assertThat(reduce(DualBounds::sweep).program().columnUpper(1)).isEqualTo(3);
  }

  @Test
  void cheaperSetThatCoversMoreDominates() {
    sketch.binaries(2, 2, 1).atLeast(1, 1, 1, 0).atLeast(1, 0, 1, 1);
    assertThat(reduce(PairDominance::sweep).restore(new double[] {1, 0})).containsExactly(0, 1, 0);
  }

  @Test
  void lighterItemDominatesOnlyIfNotBothFit() {
    sketch.binaries(-5, -4).atMost(6, 3, 4);
    assertThat(reduce(PairDominance::sweep).program().columnCount()).isEqualTo(1);
    Sketch roomy = new Sketch().binaries(-5, -4, -6).atMost(7, 3, 4, 6);
    assertThat(roomy.reduce(PairDominance::sweep).program().columnCount()).isEqualTo(3);
  }

  @Test
  void dearerDuplicateInPartitionGoes() {
    sketch.binaries(3, 2, 1).row(1, 1, 1, 1, 0).row(1, 1, 1, 1, 1);
    assertThat(reduce(ParallelColumns::sweep).restore(new double[] {1, 0}))
        .containsExactly(0, 1, 0);
  }

  @Test
  void equalIntegerColumnsMergeAndProjectToTheirSum() {
    sketch.binaries(1, 1, 2).atLeast(2, 1, 1, 2);
    IntegerPresolve presolve = reduce(ParallelColumns::sweep);
    assertThat(presolve.project(new double[] {1, 1, 0})).containsExactly(2, 0);
  }

  @Test
  void integerColumnIsSubstitutedOnlyIfItComesBackWhole() {
    sketch.integer(1, 0, 9).integer(1, 0, 9).row(7, 7, 2, 1);
    IntegerPresolve presolve = reduce(problem -> DoubletonEquation.apply(problem, 0));
    assertThat(bounds(presolve.program(), 0)).isEqualTo(new Bounds(0, 3));
    assertThat(presolve.restore(new double[] {3})).containsExactly(3, 1);
  }

  @Test
  void integerSlackGoesOnlyIfItFillsEveryGap() {
    sketch.integer(0, 0, 2).integer(1, 0, 9).integer(1, 0, 9).integer(0, 0, 2);
    sketch.row(7, 7, 1, 2, 3, 0).row(8, 8, 0, 1, 1, 2);
    assertRows(
        problem -> SlackColumns.sweep(problem, true), "5 <= 2 a 3 b <= 7", "8 <= 1 a 1 b 2 c <= 8");
  }

  @Test
  void integerColumnThatSatisfiesItsRowsComesBackRoundedUp() {
    sketch.integer(0, NEGATIVE_INFINITY, POSITIVE_INFINITY).binaries(1).atLeast(2, 5, 1);
    assertThat(reduce(problem -> DualFixing.apply(problem, 0)).restore(new double[] {0}))
        .containsExactly(1, 0);
  }

  private static void probe(WorkingProgram problem) {
    problem.tightensContinuous = true;
    Probing.sweep(problem);
  }

  private static void propagate(WorkingProgram problem, int row) {
    problem.tightensContinuous = true;
    Propagation.apply(problem, row);
  }

  private static Bounds bounds(LinearProgram program, int column) {
    return new Bounds(program.columnLower(column), program.columnUpper(column));
  }

  private IntegerPresolve reduce(Consumer<WorkingProgram> rule) {
    return sketch.reduce(rule);
  }

  private void assertRows(Consumer<WorkingProgram> rule, String... rows) {
    assertThat(Sketch.rows(reduce(rule).program())).containsExactly(rows);
  }
}
