package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.analysis.Report;
import dev.modeler.backend.Backends;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final Map<String, Solution> OUTCOMES = Outcomes.all();
  private static final String SIGNS = html("signs");

  private static String html(String outcome) {
    return Report.of(OUTCOMES.get(outcome)).toHtml();
  }

  private static String words(Solution solution) {
    return Read.words(Report.of(solution).toHtml());
  }

  private static List<String> csvLines(String outcome) {
    return Read.csv(Report.of(OUTCOMES.get(outcome)).toCsv()).stream()
        .map(row -> String.join("|", row))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "optimal|5,400 is the highest objective|grain = 25 and potatoes = 60|labour raises the objective by 20, from 160 up to 220",
        "infeasible|No plan can keep|What clashes labour and grain order|grain order from 50 to 40. The objective is then 4,800",
        "unbounded|can rise without end|potatoes falls and grain rises|A minimum for potatoes",
        "stopped|a better one may exist|No plan can go above|the plan keeps its limits",
        "unknown|stopped without an answer|the limit on its steps was reached|let it run for longer",
        "signs|104 is the highest|wish (3 short)|No room left in floor",
        "depots|730 is the lowest|ship[Hull] = 70|orders lowers the objective by 7, from 100 down to 70",
        "empty|A plan was found|nothing to decide|has no objective"
      })
  void theFirstScreenHasTheAnswer(String outcome, String verdict, String fact, String another) {
    String page = html(outcome);
    assertThat(Read.words(page.substring(0, page.indexOf("</header>"))))
        .contains(verdict, fact, another);
  }

  @Test
  void noOutcomeShowsAFailureOrRawArithmetic() {
    OUTCOMES.forEach(
        (name, solution) -> {
          Report report = Report.of(solution, Duration.ofMinutes(5));
          assertThat(Read.words(report.toHtml()) + Read.csv(report.toCsv()))
              .as(name)
              .doesNotContain("could not be", "NaN", "Infinity", "null", "does not confirm")
              .doesNotContainPattern("[−-]0[ ,]");
          String page = report.toHtml();
          assertThat(Read.words(page.substring(0, page.indexOf("</header>"))))
              .as("the first screen of " + name)
              .doesNotContainPattern(
                  "(?i)optimal|feasible|bound|variable|constraint|iteration|\\b(node|dual|slack|gap)");
        });
  }

  @Test
  void theFarmHasItsTextbookRangesAndItsPicture() {
    assertThat(Read.words(html("optimal")))
        .contains(
            "land 85% used 85 15 at most 100",
            "labour 160 Each unit more raises the objective by 20 while the limit is from 130 to 220.",
            "money 1,100 Each unit more raises the objective by 2 while the limit is from 800 to 1,200.",
            "land 100 The objective stays the same while the limit is at least 85.",
            "potatoes 40 The plan stays the best while this is from 30 to 60.",
            "Optimal at (60, 25)",
            "OPTIMAL is verified");
  }

  @ParameterizedTest
  @CsvSource({
    "equal, 100, Met exactly 10 0 exactly 10",
    "floor, 100, At its minimum 2.5 0 at least 2.5",
    "capacity, 25, 25% used 8 24 at most 32",
    "demand, 80, 25% above minimum 10 2 at least 8",
    "negative capacity, 50, 50% used −8 8 at least −16",
    "negative demand, 50, 100% below maximum −10 5 at most −5",
    "zero above, 80, 80% used −2 2 at most 0",
    "zero below, 25, 300% above minimum 7.5 7.5 at least 0",
    "positive, 0, Above its minimum 10 10 at least 0",
    "other side, 0, Not used −8 13 at most 5",
    "ranged, 25, Within its range 8 3 5 to 17",
    "constant, 50, 50% used 20 20 at most 40",
    "nearly, 98, >99% used 10 0.001 at most 10.001",
    "free, 0, No limit 8 – any value",
    "wish, 100, 3 short 8 −3 at least 11"
  })
  void aBarIsFullWhereNoRoomIsLeft(String name, int fill, String words) {
    assertThat(
            SIGNS
                .lines()
                .filter(
                    row -> row.contains("<bdi>" + name + "</bdi>") && row.contains("class=\"use")))
        .singleElement()
        .satisfies(row -> assertThat(row).contains("\"w" + fill + "\""))
        .satisfies(row -> assertThat(Read.words(row).strip()).isEqualTo(name + " " + words));
  }

  @Test
  void aDegenerateOptimumGetsBothOfItsPrices() {
    Model model = Outcomes.farm();
    model.constraintNamed("land").setRhs(85);
    Solution solution = model.solve();
    assertThat(words(solution))
        .contains(
            "land 85 One-sided Each unit more changes nothing. Each unit less lowers the objective by 13.3333, down to 40.");
    assertThat(Report.of(solution).toCsv()).contains("may be one-sided");
  }

  @Test
  void warningsAreCountedFirstAndListedLast() {
    Model model = Outcomes.farm();
    model.var("forgotten");
    assertThat(words(model.solve()))
        .containsSubsequence("The model has 1 warning.", "A checker", "Variable 'forgotten'");

    IntStream.range(0, 30).forEach(index -> model.constraint(Expr.constant(0)).le(index));
    assertThat(words(model.solve())).containsSubsequence("31 warnings", "'forgotten'", "21 more");
  }

  @Test
  void choicesAreShownAndHeld() {
    assertThat(Read.words(html("depots")))
        .contains(
            "closed[Leeds] Switched off",
            "York or Hull 1 of 2 in use",
            "0, or 20 to 50",
            "functions add 30",
            "other choices stay as in this plan");
    assertThat(Read.words(html("integer")))
        .contains("has no price per unit", "Work, in simplex iterations");
  }

  @Test
  void aConvexFunctionAndAnotherBackendHavePricesToo() {
    Model model = Outcomes.farm();
    model.constraint("balance", Expr.abs(model.variableNamed("potatoes").minus(60))).le(5);
    for (Solution solution :
        List.of(
            model.solve(),
            Outcomes.farm().solve(SolveOptions.defaults().withBackend(Backends.tableau())))) {
      assertThat(words(solution)).contains("labour 160 Each unit more raises the objective by 20");
    }
  }

  @Test
  void whatCannotBeWorkedOutSaysWhy() {
    Solution lazy =
        Outcomes.farm().solve(SolveOptions.defaults().withLazyConstraints((plan, rules) -> {}));
    assertThat(words(lazy))
        .contains("5,400", "any of the lazy constraints could end one", "A picture is drawn only");

    Model odd = Model.named("odd");
    Var x = odd.var("x").integer().min(0).max(0.5);
    odd.sos1("set", List.of(x, odd.var("y").min(0).max(1)));
    odd.constraint("half", x.times(2)).eq(1);
    assertThat(words(odd.solve())).contains("No plan can keep", "half");

    Report hurried = Report.of(OUTCOMES.get("optimal"), Duration.ZERO);
    assertThat(Read.words(hurried.toHtml()))
        .contains(
            "85% used", "Prices and ranges could not be worked out, because the time ran out.");
    assertThat(hurried.toCsv())
        .contains("the time ran out", "\"labour\",binding,160,,160,0,20,,,,\"no range\"");
    assertThat(Read.words(Report.of(OUTCOMES.get("infeasible"), Duration.ZERO).toHtml()))
        .contains("The nearest plan could not be worked out, because the time ran out.");
  }

  @Test
  void theCsvHasEveryOutcome() {
    assertThat(csvLines("optimal"))
        .contains(
            "kind|name|status|value|lower|upper|slack|price|cost|range_from|range_to|note",
            "model|farm|optimal|5400||5400||||||",
            "variable|potatoes|between|60|0|||0|40|30|60|",
            "constraint|labour|binding|160||160|0|20||130|220|",
            "constraint|land|slack|85||100|15|0||85||");
    assertThat(csvLines("infeasible"))
        .contains(
            "conflict|labour|constraint|||160||||||labour: potatoes + 4 grain <= 160",
            "move|grain order|constraint|40|50|||||||grain order: grain >= 50",
            "nearest model|farm|feasible|4800||||||||");
    assertThat(csvLines("unbounded"))
        .contains("direction|potatoes|no lower|-1||||||||Stopped by potatoes.min(0)");
    assertThat(csvLines("unknown"))
        .hasSize(2)
        .last()
        .asString()
        .contains("unknown", "limit on its steps");
  }

  @Test
  void theCsvHasEveryRowAndEveryBit() {
    Solution solution = OUTCOMES.get("families");
    assertThat(
            Read.csv(Report.of(solution).toCsv()).stream()
                .filter(row -> row.get(0).equals("variable"))
                .map(row -> Double.valueOf(row.get(3))))
        .containsExactlyElementsOf(
            solution.evidence().variables().stream().map(solution::value).toList());
  }

  @Test
  @Tag("long")
  void aLargeModelIsCutShortButEveryRowIsAccountedFor() {
    String page = Report.of(Outcomes.stock(4000).solve(), Duration.ofMinutes(5)).toHtml();
    assertThat(Read.words(page))
        .contains(
            "make 4,000 variables, 4,000 not zero",
            "rush 4,000 variables, all zero",
            "4,000 at zero: see the CSV report",
            "3,980 more (",
            "are listed here, and all in the CSV report",
            "501 to 1,000",
            "Only the 200 weightiest")
        .doesNotContain("more: see the CSV");
  }

  @Test
  void neitherLocaleNorLaterEditsChangeAReport() {
    Model model = Outcomes.transport(5, 7);
    Solution solution = model.solve();
    List<String> before = List.of(Report.of(solution).toHtml(), Report.of(solution).toCsv());
    model.constraintNamed("demand[market 1]").setRhs(1);
    model.remove(model.constraintNamed("demand[market 2]"));
    model.variables().get(0).max(3).integer();
    model.var("late");
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(List.of(Report.of(solution).toHtml(), Report.of(solution).toCsv()))
            .isEqualTo(before);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aSolutionThatHasTravelledIsReportedWithoutItsChart() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(OUTCOMES.get("depots"));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(words((Solution) in.readObject()))
          .contains("730 is the lowest", "raises the objective by 7", "no record of its search");
    }
  }

  @Test
  void filesStringsAndAppendablesAgree(@TempDir Path folder) throws IOException {
    Report report = Report.of(OUTCOMES.get("hostile"));
    StringWriter both = new StringWriter();
    report.writeHtml(both);
    report.writeCsv(both);
    report.write(folder.resolve("a.HTML"));
    report.write(folder.resolve("a.csv"));
    assertThat(
            Files.readString(folder.resolve("a.HTML")) + Files.readString(folder.resolve("a.csv")))
        .isEqualTo(both.toString())
        .isEqualTo(report.toHtml() + report.toCsv());

    Path model = Files.writeString(folder.resolve("a.mps"), "old");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> report.write(model))
        .withMessageContaining(".html or .csv");
    assertThat(model).hasContent("old");
    assertThatThrownBy(() -> report.write(folder.resolve("none/a.csv")))
        .isInstanceOf(NoSuchFileException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Report.of(OUTCOMES.get("empty"), Duration.ofSeconds(-1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-0.0|0",
        "0.30000000000000004|0.3",
        "59.99999999999|60",
        "-1234.5|−1,234.5",
        "1314811.2799999|1,314,811.28",
        "999999.999|1,000,000",
        "123456789012345|123,456,789,012,345",
        "0.000123456789|0.000123457",
        "1.5e-9|1.5e−9",
        "-2e30|−2e30"
      })
  void numbersAreForReading(double value, String text) {
    assertThat(ReportNumbers.of(value)).isEqualTo(text);
  }

  @Test
  void roundingErrorIsHiddenButSmallNumbersAreNot() {
    Random random = new Random(5);
    for (int trial = 0; trial < 12; trial++) {
      Model model = Model.named("tenths");
      List<Var> all =
          IntStream.range(0, 9).mapToObj(index -> model.var("x" + index).min(0).max(3)).toList();
      for (int row = 0; row < 8; row++) {
        model
            .constraint(Expr.sum(all, each -> each.times((random.nextInt(7) - 3) * 0.1)))
            .le(0.3 * random.nextInt(2));
      }
      model.maximize(Expr.sum(all, each -> each.times(random.nextInt(3) * 0.7)));
      assertThat(words(model.solve())).doesNotContain("e−");
    }
    Model model = Model.named("traces");
    Var dose = model.var("dose").min(0);
    model.constraint("cap", dose).le(3e-14);
    model.maximize(dose.times(2e-15));
    assertThat(words(model.solve())).contains("dose = 3e−14", "raises the objective by 2e−15");
  }

  @Test
  void aMovedLimitIsRoundedSoThatItIsEnough() {
    Model model = Model.named("thirds");
    Var x = model.var("x").binary();
    model.constraint("on", x.times(1e6)).ge(1e6);
    model.constraint("cap", x.times(100 / 3.0)).le(33);
    assertThat(words(model.solve())).contains("cap from 33 to 33.3334");
  }
}
