package dev.modeler.analysis;

import static dev.modeler.Expr.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.Result;
import dev.modeler.textbook.Forms;
import dev.modeler.textbook.Region;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The point of x + y ≤ 1 that is nearest to (3, 0) is (2, −1), where the dual is −2. */
class QuadraticAnalysesTest {
  private final Model model = Model.named("nearest");
  private final Var x = model.var("x");
  private final Var y = model.var("y");
  private final Constraint total = model.constraint("total", x.plus(y)).le(1);

  QuadraticAnalysesTest() {
    model.minimize(square(x.minus(3)).plus(square(y)));
  }

  private Solution claim(double[] values, double dual) {
    Solution solved = model.solve();
    Result result = solved.evidence().result().withValues(values).withDuals(new double[] {dual});
    return ModelAccess.Opener.get()
        .open(solved, SolveOptions.defaults())
        .solutionOf(solved.evidence().program(), result, StopReason.COMPLETED);
  }

  @Test
  void aProofTestsTheConditionsOfAnOptimum() {
    assertThat(Proof.of(model.solve()).holds()).isTrue();
    assertThat(Proof.of(claim(new double[] {2, -1, -1}, -2), 0).holds()).isTrue();
    assertThat(Proof.of(claim(new double[] {1, 0, -2}, -2)).verdict())
        .isEqualTo(Proof.Verdict.FAILS);
    assertThat(Proof.of(claim(new double[] {1, -2, -2}, -4)).verdict())
        .isEqualTo(Proof.Verdict.FAILS);
  }

  @Test
  void aProofSaysWhereItTakesConvexityOnTrust() {
    assertThat(Proof.of(model.solve()).summary()).doesNotContain("convex");
    model.minimize(square(x).plus(square(y)).plus(x.times(y)).minus(x));
    assertThat(Proof.of(model.solve()).summary())
        .contains("is verified", "convex was tested by the solve");
  }

  @Test
  void aPlanCheckComputesProducts() {
    Var open = model.var("open").binary();
    model.constraint("flow", open.times(y)).le(1);
    PlanCheck check = PlanCheck.of(model, Map.of(x, -2, y, 3, open, 1));
    assertThat(check.objective()).isEqualTo(34);
    assertThat(check.violations()).singleElement().asString().contains("'flow' is 2 too high");
  }

  @Test
  void aSquaredVariableIsNeitherUnusedNorUnbounded() {
    Var z = model.var("z");
    model.minimize(square(z).plus(z).plus(square(model.var("w"))));
    assertThat(ModelCheck.of(model).warnings()).isEmpty();
  }

  @Test
  void aModelCheckSeesTheRangeOfQuadraticTerms() {
    model.minimize(square(x.times(1e-9)).plus(square(y.times(1e9))));
    assertThat(ModelCheck.of(model).warnings())
        .singleElement()
        .asString()
        .contains("squares in the objective span 36 powers of ten", "'x'", "'y'");
    model.minimize(square(x.times(1e-9).plus(y.times(1e9))));
    assertThat(ModelCheck.of(model).warnings())
        .singleElement()
        .asString()
        .contains("inside squares and products span 18 powers of ten");
  }

  @Test
  void conflictAndNearestPlan() {
    model.constraint("order", x.plus(y)).ge(2);
    Solution solution = model.solve();
    assertThat(Proof.of(solution).holds()).isTrue();
    assertThat(Conflict.of(solution).limits()).map(Limit::name).containsExactly("total", "order");
    // Any split of the move is as cheap, and the objective prefers the greatest total.
    NearestPlan nearest = NearestPlan.of(solution, Weights.perUnit());
    assertThat(nearest.plan().objective()).isCloseTo(0.5, within(1e-7));
  }

  @Test
  void aConflictKeepsTheBinaryOfAProduct() {
    Var open = model.var("open").binary();
    model.constraint("flow", open.times(x.plus(y))).ge(2);
    model.constraint("sign", x.plus(y)).ge(0);
    assertThat(Conflict.of(model.solve()).limits())
        .map(Limit::name)
        .containsExactly("total", "flow");
  }

  @Test
  void aDirectionIsOneInWhichTheObjectiveIsStraight() {
    model.minimize(square(x.plus(y.times(2)).plus(3)).plus(x));
    Direction direction = Direction.of(model.solve());
    assertThat(direction.steps()).isEqualTo(Map.of(x, -1.0, y, 0.5));
    assertThat(direction.objectiveRate()).isEqualTo(-1);
  }

  @Test
  void aDirectionHasNoRoundingErrorInASquaredVariable() {
    for (int cost = 1; cost < 20; cost++) {
      Model open = Model.named("open");
      Var bent = open.var("bent");
      Var straight = open.var("straight").min(0);
      open.minimize(square(bent).plus(bent.times(cost)).minus(straight.times(5)));
      assertThat(Direction.of(open.solve()).steps()).isEqualTo(Map.of(straight, 1.0));
    }
  }

  @Test
  void aDirectionCountsWhatAProductGains() {
    model.maximize(model.var("open").binary().times(x).times(3));
    assertThat(Direction.of(model.solve()).objectiveRate()).isEqualTo(3);
  }

  @Test
  void onlyTheLastGoalMayBeQuadratic() {
    Goals.Result result =
        Goals.maximize(x.plus(y)).thenMinimize(square(x).plus(square(y))).solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.plan().value(x)).isCloseTo(0.5, within(1e-9));
    assertThatThrownBy(() -> Goals.minimize(square(x)).thenMinimize(y).solve(model))
        .hasMessageContaining("Goal 1 (minimize x^2) is quadratic");
  }

  @Test
  void penaltiesAndEditsApplyToACopy() {
    Model copy = model.copy();
    copy.counterpart(total).soft(1);
    copy.setObjectiveCoefficient(copy.counterpart(y), -1);
    assertThat(copy.solve().value(square(x).plus(y))).isCloseTo(6.25, within(1e-9));
    assertThat(model.solve().objective()).isCloseTo(2, within(1e-9));
  }

  @Test
  @Tag("long")
  void aReportHasPricesWithoutRanges() {
    Report report = Report.of(model.solve());
    assertThat(report.toHtml())
        .contains(
            "The best plan was found",
            "<strong>2</strong>",
            "At first, each unit more lowers the objective by <b>2</b>")
        .doesNotContain("NaN");
    model.var("whole").integer().min(0).max(1);
    assertThat(Report.of(model.solve()).toHtml())
        .contains("lowers the objective by <b>2</b>, at first");
  }

  @Test
  void whatNeedsALinearObjectiveSaysSo() {
    Solution solution = model.solve();
    List<Runnable> calls =
        List.of(
            () -> Sensitivity.of(solution),
            () -> Sensitivity.withIntegersFixed(solution),
            () -> ExactSolution.of(solution),
            () -> Region.of(model),
            () -> Forms.dual(model));
    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContaining("quadratic");
    }
  }
}
