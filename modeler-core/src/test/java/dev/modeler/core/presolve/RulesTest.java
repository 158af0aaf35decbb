package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_UPPER;
import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Result;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each rule alone: what it removes, and that its undo gives the known optimum back. */
class RulesTest {
  private final Model model = Model.named("rule");
  private final Var x = model.var("x").min(0);
  private final Var y = model.var("y").min(0);
  private final Var z = model.var("z").min(0);

  @Test
  void emptyAndRedundantRowsGo() {
    x.max(1);
    y.max(2);
    model.constraint(Expr.constant(0)).le(1);
    model.constraint(x.plus(y)).le(3);
    model.constraint(x.plus(y)).between(-1, 2);
    model.minimize(terms(-2, -1, 1));
    Presolved presolved =
        reduce(problem -> IntStream.range(0, 3).forEach(row -> RedundantRow.apply(problem, row)));
    assertRestored(presolved, 1, 3, 1, 1, 0);
    assertThat(presolved.program().rowLower(0)).isEqualTo(NEGATIVE_INFINITY);
  }

  @Test
  void singletonRowBecomesBoundAndGetsItsDualBack() {
    model.constraint(x.times(-2)).le(-6);
    model.minimize(terms(4, 1, 1));
    Result result =
        assertRestored(reduce(problem -> SingletonRow.apply(problem, 0)), 0, 3, 3, 0, 0);
    assertThat(result.duals().orElseThrow()).containsExactly(-2);
  }

  @Test
  void forcingRowFixesItsColumns() {
    y.max(4);
    model.constraint(x.minus(y)).le(-4);
    model.minimize(terms(-1, 3, 1));
    Result result = assertRestored(reduce(problem -> ForcingRow.apply(problem, 0)), 1, 1, 0, 4, 0);
    assertThat(result.duals().orElseThrow()).containsExactly(-3);
  }

  @Test
  void rowWithTinyEntriesIsNotTakenForForcing() {
    model.constraint(terms(1, 1e-13, 0)).le(1e-11);
    model.minimize(terms(1, -1, 1));
    WorkingProgram problem = problem();
    ForcingRow.apply(problem, 0);
    assertThat(problem.undos()).isEmpty();
  }

  @Test
  void fixedColumnMovesIntoTheBoundsAndOffset() {
    x.min(2).max(2);
    model.constraint(terms(3, 1, 1)).ge(10);
    model.minimize(terms(5, 1, 2));
    Presolved presolved = reduce(problem -> FixedColumn.apply(problem, 0));
    assertRestored(presolved, 1, 2, 2, 4, 0);
    assertThat(presolved.program().offset()).isEqualTo(10);
  }

  @Test
  void columnThatNoRowBlocksGoesToItsBound() {
    x.max(3);
    model.constraint(terms(1, 1, 1)).ge(5);
    model.minimize(terms(-1, 1, 2));
    assertRestored(reduce(problem -> DualFixing.apply(problem, 0)), 1, 2, 3, 2, 0);
  }

  @Test
  void forcingColumnTakesItsRowsAlong() {
    model.constraint(terms(1, 1, 0)).ge(5);
    model.constraint(terms(-2, 0, 1)).le(-14);
    model.minimize(terms(0, 1, 1));
    assertRestored(reduce(problem -> DualFixing.apply(problem, 0)), 0, 2, 7, 0, 0);
  }

  @Test
  void onlyRowThatBlocksColumnBecomesEquation() {
    model.constraint(terms(2, 1, 1)).le(8);
    model.minimize(terms(-1, 1, 1));
    Presolved presolved = reduce(problem -> DualFixing.apply(problem, 0));
    assertThat(assertRestored(presolved, 1, 3, 4, 0, 0).basis().orElseThrow().row(0))
        .isEqualTo(AT_UPPER);
    assertThat(presolved.program().rowLower(0)).isEqualTo(8);
  }

  @Test
  void ofTwoColumnsThatWeaklyDominateEachOtherOneStays() {
    model.constraint(terms(1, 2, 1)).ge(4);
    model.minimize(terms(1, 2, 3));
    assertRestored(reduce(DominatedColumns::sweep), 1, 1, 4, 0, 0);
  }

  @Test
  void doubletonEquationHandsOverItsBounds() {
    x.max(6);
    model.constraint(terms(1, -2, 0)).eq(0);
    model.constraint(terms(0, 1, 1)).le(10);
    model.minimize(terms(-1, -1, -1));
    Result result =
        assertRestored(reduce(problem -> DoubletonEquation.apply(problem, 0)), 1, 2, 6, 3, 7);
    assertThat(result.basis().orElseThrow().column(0)).isEqualTo(AT_UPPER);
  }

  @Test
  void impliedFreeColumnIsSubstituted() {
    model.constraint(terms(1, -1, -1)).eq(1);
    model.constraint(terms(1, 2, 0)).le(10);
    model.minimize(terms(1, -7, 0));
    assertRestored(reduce(problem -> ImpliedFreeColumn.apply(problem, 0)), 1, 2, 4, 3, 0);
  }

  @Test
  void tinyPivotIsRefused() {
    model.constraint(terms(1e-7, -1, -1)).eq(1);
    model.minimize(x);
    assertThat(reduce(problem -> ImpliedFreeColumn.apply(problem, 0)).program().rowCount()).isOne();
  }

  @Test
  void substitutionThatFillsTheMatrixIsRefused() {
    Expr others =
        Expr.sum(IntStream.range(0, 20).mapToObj(k -> model.var("v" + k).min(0)).toList());
    model.constraint(x.minus(others)).eq(0);
    IntStream.range(0, 20).forEach(k -> model.constraint(terms(1, k + 1, 0)).le(50));
    assertThat(reduce(problem -> ImpliedFreeColumn.apply(problem, 0)).program().rowCount())
        .isEqualTo(21);
  }

  @Test
  void slackWithCostLeavesItsEquation() {
    x.max(2);
    model.constraint(terms(1, 1, 1)).eq(5);
    model.constraint(terms(0, 1, -1)).le(1);
    model.minimize(terms(1, 2, 3));
    assertRestored(reduce(problem -> SlackColumns.sweep(problem, true)), 2, 2, 2, 2, 1);
  }

  @Test
  void slacksWithoutCostWidenAnInequality() {
    x.max(2);
    y.max(1);
    model.constraint(terms(1, 3, 1)).ge(9);
    model.minimize(z);
    assertRestored(reduce(problem -> SlackColumns.sweep(problem, false)), 1, 1, 2, 1, 4);
  }

  @Test
  void parallelRowsShareOneRowAndTheDualGoesToTheTightOne() {
    model.constraint(terms(1, 2, 1)).le(10);
    model.constraint(terms(-2, -4, -2)).ge(-8);
    model.minimize(terms(-1, 0, 0));
    Result result = assertRestored(reduce(ParallelRows::sweep), 1, 3, 4, 0, 0);
    assertThat(result.duals().orElseThrow()).containsExactly(0, 0.5);
  }

  @Test
  void nearlyParallelRowsBothStay() {
    model.constraint(terms(1, 2, 1)).le(10);
    model.constraint(terms(1, 2 + 1e-11, 1)).ge(10);
    assertThat(reduce(ParallelRows::sweep).program().rowCount()).isEqualTo(2);
  }

  @Test
  void parallelColumnsOfEqualPriceMerge() {
    x.max(1);
    y.max(2);
    model.constraint(terms(1, 2, 1)).ge(7);
    model.constraint(z).le(9);
    model.minimize(terms(1, 2, 3));
    assertRestored(reduce(ParallelColumns::sweep), 2, 2, 1, 2, 2);
  }

  @Test
  void cheaperAndDearerParallelColumnsAreFixed() {
    x.max(1);
    model.constraint(terms(1, 2, 1)).ge(7);
    model.minimize(terms(1, 4, 3));
    assertRestored(reduce(ParallelColumns::sweep), 1, 1, 1, 3, 0);
  }

  @Test
  void dependentEquationGoesUnlessItContradicts() {
    model.constraint(terms(1, -1, 0)).eq(2);
    model.constraint(terms(0, 1, -1)).eq(1);
    var closing = model.constraint(terms(-1, 0, 1)).eq(-3);
    model.minimize(terms(1, 1, 1));
    assertRestored(reduce(DependentEquations::sweep), 2, 3, 3, 1, 0);
    closing.setRhs(-4);
    assertThat(reduce(DependentEquations::sweep).program().rowCount()).isEqualTo(3);
  }

  @Test
  void looseBoundsFollowChainsAndStayOutOfReach() {
    model.constraint(terms(1, -1, 0)).le(0);
    model.constraint(terms(0, 1, -1)).le(0);
    z.max(100);
    model.minimize(terms(-1, 0, 0));
    Presolved presolved = reduce(LooseBounds::sweep);
    assertRestored(presolved, 2, 3, 100, 100, 100);
    assertThat(presolved.program().columnUpper(0)).isStrictlyBetween(100.5, 105.0);
  }

  @Test
  void activitiesDoNotKeepTheErrorOfLargeTerms() {
    x.max(1e13);
    y.max(1e30);
    z.max(1e-3);
    model.constraint(terms(0.7, 1, 1)).le(1);
    WorkingProgram problem = problem();
    problem.removeColumn(0);
    problem.removeColumn(1);
    assertThat(problem.activities.most(0)).isEqualTo(1e-3);
  }

  private Expr terms(double first, double second, double third) {
    return x.times(first).plus(y.times(second)).plus(z.times(third));
  }

  private WorkingProgram problem() {
    return new WorkingProgram(model.compile(), new WorkMeter(() -> false));
  }

  private Presolved reduce(Consumer<WorkingProgram> rule) {
    WorkingProgram problem = problem();
    rule.accept(problem);
    return Presolved.of(model.compile(), problem);
  }

  private Result assertRestored(Presolved presolved, int rows, int columns, double... optimum) {
    assertThat(presolved.program().rowCount()).as("rows").isEqualTo(rows);
    assertThat(presolved.program().columnCount()).as("columns").isEqualTo(columns);
    Result result = RoundTrip.assertRestoresOptimum(model.compile(), presolved);
    assertThat(result.values().orElseThrow()).containsExactly(optimum, within(1e-12));
    return result;
  }
}
