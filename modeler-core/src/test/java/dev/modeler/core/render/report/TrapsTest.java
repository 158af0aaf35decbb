package dev.modeler.core.render.report;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.analysis.Conflict;
import dev.modeler.analysis.ModelCheck;
import dev.modeler.analysis.ModelWarning;
import dev.modeler.analysis.Report;
import dev.modeler.analysis.Sensitivity;
import dev.modeler.textbook.Picture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Answers that are right for the model as written, and would still mislead its author. */
class TrapsTest {
  private final Model model = Model.named("shop");

  private static String firstScreen(Solution solution) {
    String page = Report.of(solution).toHtml();
    return Read.words(page.substring(0, page.indexOf("</header>")));
  }

  @Test
  void aNegativeValueWithoutAMinimumLooksWrong() {
    Var chairs = model.var("chairs");
    Var tables = model.var("tables").min(0).max(100);
    model.constraint("room", chairs.plus(tables)).le(50);
    model.maximize(chairs.plus(tables.times(3)));
    Solution solution = model.solve();
    assertThat(firstScreen(solution)).contains("Looks wrong In this plan 'chairs' is -50.");
    assertThat(Report.of(solution).toString()).contains("min(0)");
    assertThat(ModelCheck.of(solution).warnings())
        .singleElement()
        .returns(ModelWarning.Kind.NEGATIVE_VALUE, ModelWarning::kind)
        .returns(List.of(chairs), ModelWarning::variables);

    chairs.min(-80);
    assertThat(ModelCheck.of(model.solve()).warnings()).isEmpty();
  }

  @Test
  void theCoefficientOfAFitMayBeNegative() {
    Var slope = model.var("slope");
    model.minimize(Expr.square(slope.times(2).plus(6)));
    assertThat(ModelCheck.of(model.solve()).warnings()).isEmpty();
  }

  @Test
  void aBoundThatBinaryReplacedIsNamed() {
    VarMap<String> work =
        model.vars("work", List.of("Ann", "Bob", "Cy")).max(n -> n.equals("Ann") ? 1 : 0).binary();
    model.maximize(sum(work));
    assertThat(ModelCheck.of(model).warnings())
        .singleElement()
        .returns(ModelWarning.Kind.REPLACED_BOUND, ModelWarning::kind)
        .returns(List.of(work.get("Bob"), work.get("Cy")), ModelWarning::variables);
    Solution solution = model.solve();
    assertThat(solution.toString()).contains("Warning: 'work[Bob]' is 1, since binary() replaced");
    model.minimize(sum(work));
    assertThat(model.solve().toString()).doesNotContain("Warning");
    work.max(n -> n.equals("Ann") ? 1 : 0);
    assertThat(ModelCheck.of(model).warnings()).isEmpty();
    assertThat(firstScreen(solution)).contains("'work[Bob]' and 1 more of its family may be 1");
  }

  @Test
  void aConstantOnTheLeftStaysThere() {
    Var x = model.var("x").min(0);
    Var y = model.var("y").min(0).max(1);
    model.constraint("room", x.plus(10)).le(30);
    model.maximize(x.plus(y));
    Solution solution = model.solve();
    assertThat(solution.toString()).containsPattern("room +30 +0 +1");
    assertThat(Sensitivity.of(solution).toString()).containsPattern("room +at upper +0 +1 +30 +10");
    assertThat(Read.words(Report.of(solution).toHtml())).contains("30 0 at most 30", "x + 10 ≤ 30");
    assertThat(Read.unescaped(Picture.of(model).toSvg())).contains("x + 10 ≤ 30");
    x.min(25);
    assertThat(Conflict.find(model).toString()).contains("room: x + 10 <= 30");
  }

  @Test
  void nobodyCanCoverTheNight() {
    List<Var> byDay = List.of(model.var("Ann").binary());
    model.require(
        "cover",
        List.of("day", "night"),
        shift -> Logic.exactlyOne(shift.equals("day") ? byDay : List.<Var>of()));
    Solution solution = model.solve();
    assertThat(Report.of(solution).toString())
        .contains("cover[night]: nobody can cover this", "cover[night]: leave it uncovered")
        .doesNotContain(": 0", "fail by");
    assertThat(firstScreen(solution))
        .contains(
            "cover[night] has nothing to choose from, so nobody can cover it",
            "Find somebody for cover[night]");
    assertThat(Report.of(solution).data().nearest().moves().get(0).to()).isNull();

    model.remove(model.constraintNamed("cover[night]"));
    model.constraint("two at night", sum(List.<Var>of())).ge(2);
    assertThat(Report.of(model.solve()).toString())
        .contains("two at night: 0 >= 2\nNobody can cover it", "lower the limit from 2 to 0");
    assertThat(firstScreen(model.solve())).contains("two at night has nothing to choose from");
  }

  @Test
  void aTaskThatIsTooLargeIsNamed() {
    List<String> jobs = List.of("fence", "roof");
    VarMap<String> start = model.vars("start", jobs).min(0);
    model.cumulative("spare", jobs, start::get, job -> 0, job -> 2, 1);
    model.cumulative(
        "hired", jobs, start::get, job -> 1, job -> 2, 1, model.vars("on", jobs).binary()::get);
    assertThat(ModelCheck.of(model).warnings()).isEmpty();

    model.cumulative("crew", jobs, start::get, job -> 3, job -> job.equals("roof") ? 2 : 1, 1);
    String cause = "task 'roof' needs 2, but the capacity is 1";
    assertThat(ModelCheck.of(model).warnings())
        .singleElement()
        .returns(ModelWarning.Kind.IMPOSSIBLE_CONSTRAINT, ModelWarning::kind)
        .returns("Constraint 'crew' cannot hold: " + cause + ".", ModelWarning::cause);
    Solution solution = model.solve();
    assertThat(Report.of(solution).toString()).contains("crew: " + cause).doesNotContain("held");
    assertThat(firstScreen(solution)).contains("crew cannot hold: " + cause);
  }

  @Test
  void oneConstraintDoesNotContradictEachOther() {
    VarMap<Integer> seat = model.vars("seat", List.of(1, 2, 3)).binary();
    model.allDifferent("apart", seat.keys(), seat::get);
    assertThat(firstScreen(model.solve())).contains("One of them cannot be kept", "apart");
  }

  @Test
  void aPlanWithinTheGapSaysHowNearItIs() {
    Model cargo = Outcomes.knapsacks();
    cargo.maximize(
        sum(cargo.variables(), take -> take.times(500 + take.name().hashCode() % 97)).plus(1e13));
    Solution near = cargo.solve();
    double distance = near.bestBound() - near.objective();
    assertThat(near.status()).isEqualTo(Status.OPTIMAL);
    assertThat(distance).isGreaterThan(1);
    assertThat(near.toString()).contains("A better plan may exist, by at most " + (long) distance);
    assertThat(firstScreen(near))
        .contains("A plan within " + ReportNumbers.of(distance) + " of the best")
        .doesNotContain("The best plan", "highest");

    Solution best = Outcomes.depots().solve(SolveOptions.defaults().withRelativeGap(0));
    assertThat(best.toString()).doesNotContain("better plan");
    assertThat(firstScreen(best)).contains("The best plan was found");
  }
}
