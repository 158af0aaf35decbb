package dev.modeler.core.render.report;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.analysis.Report;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyViewsTest {
  @Test
  void aGridIsShadedBySizeAndSign() {
    Model model = Model.named("oils");
    double[][] tons = {{1000, 0}, {-450.26, 0.004}};
    VarTable<Integer, Integer> buy =
        model.vars("buy", List.of(1, 0), List.of(0, 1)).min((row, column) -> tons[row][column]);
    model.minimize(sum(buy));
    assertThat(Read.unescaped(Report.of(model.solve()).toHtml()))
        .containsSubsequence(
            "<bdi>1</bdi></th><td class=\"m s3\">−450</td><td class=\"s1\">0.004</td>",
            "<bdi>0</bdi></th><td class=\"s5\">1,000</td><td class=\"z\">0</td>");
  }

  @Test
  void aRosterNamesTheShiftInItsCell() {
    assertThat(Read.words(Report.of(Outcomes.roster().solve()).toHtml()))
        .contains(
            "work (14 of 40 chosen)",
            "one shift (14 of 21)",
            "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY Count",
            "Ann – late late late late late late 6",
            "Bilal late early early early early early early 7",
            "Count 2 2 2 2 2 2 2",
            "nurse Chloe day \\ shift early late Count MONDAY ● · 1");
  }

  @Test
  void aLongOrderedIndexGetsALineThatKeepsItsPeaks() {
    assertThat(Report.of(Outcomes.periods(11).solve()).toHtml()).doesNotContain("chart lines");
    assertThat(Report.of(Outcomes.periods(26).solve()).toHtml())
        .contains("<path class=\"c1\" d=\"M0.00 48.75h0L4.00 47.50L", "L100.00 17.50\"");

    Model model = Model.named("hours");
    VarMap<Integer> load = model.vars("load", Indices.range(1001)).min(at -> at == 500 ? 10 : 0);
    model.minimize(sum(load));
    assertThat(Report.of(model.solve()).toHtml()).contains("L50.00 0.00L");
  }

  @ParameterizedTest
  @CsvSource({
    "%d, true",
    "week %d, true",
    "2027-01-%02d, true",
    "%02d:00, true",
    "market %d, false",
    "-%d, false"
  })
  void onlyPeriodsAreOrdered(String pattern, boolean ordered) {
    List<String> labels = IntStream.rangeClosed(1, 12).mapToObj(pattern::formatted).toList();
    assertThat(LineCharts.isLongAndOrdered(labels)).isEqualTo(ordered);
  }

  @Test
  void theCallerGivesTheWordsAndPicksTheFamilies() {
    Model model = Outcomes.farm();
    Var grain = model.variableNamed("grain");
    Solution solution = model.solve();
    Report plain = Report.of(solution);
    Report report =
        plain.withTitle("<b>Spring").withObjective("profit", "$").withFamilies(List.of(grain));
    String page = report.toHtml();
    assertThat(page).doesNotContain("<b>Spring");
    assertThat(Read.words(page))
        .contains(
            "<b>Spring The best plan was found $5,400 is the highest profit",
            "The plan grain = 25.",
            "labour raises the profit by $20",
            "also has 1 other variable")
        .doesNotContain("the objective");
    assertThat(report).hasToString("farm: OPTIMAL, objective 5400\n\ngrain  25");
    assertThat(report.toCsv()).isEqualTo(plain.toCsv());
    assertThat(Read.words(plain.withObjective("profit", "EUR").toHtml())).contains("5,400 EUR is");

    Var late = model.var("late");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withFamilies(List.of(late)))
        .withMessageContaining("'late'");
    assertThatIllegalArgumentException().isThrownBy(() -> plain.withTitle(" "));
  }
}
