package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import dev.modeler.analysis.NearestPlan;
import dev.modeler.analysis.PlanCheck;
import dev.modeler.analysis.Report;
import dev.modeler.analysis.ReportData.ConstraintValue;
import dev.modeler.analysis.Weights;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleReportTest {
  private static final Solution PLAN = Outcomes.site(20).solve();

  @Test
  void eachTaskIsABarInTheColourOfItsJob() {
    assertThat(Report.of(PLAN).toHtml())
        .containsSubsequence(
            "<bdi>crane</bdi></b> <small>63% busy",
            "<g class=\"c0\"><title>roof,1,2: 0 to 2</title><rect x=\"0.00%\" y=\"4\" width=\"25.00%\"",
            "<g class=\"c1\"><title>wall,1,3: 2 to 5</title><rect x=\"25.00%\" y=\"4\" width=\"37.50%\"",
            "<bdi>crew</bdi></b> <small>69% used, peak 4",
            "<g class=\"c0\"><title>roof,2,6: 2 to 8, using 2</title><rect x=\"25.00%\" y=\"4\"",
            "wall,1,3: 2 to 5, using 2</title><rect x=\"25.00%\" y=\"32\"",
            "H25.00V0.00H62.50V50.00H100.00V100.00");
  }

  @Test
  void aTaskThatDoesNotTakePlaceHasNoBar() {
    Model model = Model.named("choice");
    List<String> tasks = List.of("kept", "dropped");
    VarMap<String> start = model.vars("start", tasks).min(0).max(1);
    VarMap<String> done = model.vars("done", tasks).binary();
    model.noOverlap("saw", tasks, start::get, task -> 5, done::get);
    model.maximize(done.weightedSum(task -> task.equals("kept") ? 2 : 1));
    assertThat(Report.of(model.solve()).toHtml())
        .contains("<title>kept: ")
        .doesNotContain("<title>dropped");
  }

  @Test
  void aResourceHasWordsInPlaceOfAValueAndASlack() {
    assertThat(PLAN.toString())
        .contains("noOverlap, 2 tasks", "cumulative, peak 4 of 4", "allDifferent, 2 values");
    Report report = Report.of(PLAN);
    assertThat(Read.words(report.toHtml()))
        .contains("No room left in order.", "crane 63% busy – – one at a time", "all different");
    assertThat(report.data().constraints().get("crew"))
        .containsExactly(
            new ConstraintValue(List.of(), "kept", null, null, null, null, null, null));
  }

  @Test
  void aResourceNeverGivesWayAndSaysHowItIsBroken() {
    Model model = Outcomes.site(20);
    assertThat(PlanCheck.of(model, Maps.toMap(model.variables(), start -> 0)).toString())
        .contains(
            "'crane' has tasks that overlap, by a total time of 2",
            "'crew' is overloaded by 4",
            "'apart' has equal values, of which 1 must change");

    model.variables().get(0).max(0);
    model.variables().get(2).max(1.5);
    Weights cheap = Weights.perUnit().with(model.constraintNamed("crane"), 1e-3);
    assertThat(NearestPlan.find(model, cheap).moves())
        .singleElement()
        .hasToString("start[wall,1,3]: raise the max from 1.5 to 2");
  }

  @Test
  void theFirstScreenTellsOfTasksAndTheKeyKeepsLoneNamesWhole() {
    Model model = Model.named("site");
    List<String> tasks = List.of("pour slab", "pour drive", "sign off");
    VarMap<String> start = model.vars("start", tasks).min(0).max(4);
    model.noOverlap("crew", tasks, start::get, task -> 2);
    assertThat(Read.words(Report.of(model.solve()).toHtml()))
        .contains("3 tasks, the first starting at 0 and the last ending at 6", "pour sign off")
        .doesNotContain("What a change is worth");

    model.maximize(model.var("sand").min(0));
    model.constraint("pit", model.variableNamed("sand")).le(9);
    assertThat(Report.of(model.solve()).toHtml()).contains("What a change is worth");
  }
}
