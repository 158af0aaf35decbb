package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.VarTable;
import dev.modeler.analysis.Report;
import dev.modeler.analysis.ReportData;
import dev.modeler.analysis.ReportData.ConstraintValue;
import dev.modeler.analysis.ReportData.Demand;
import dev.modeler.analysis.ReportData.Move;
import dev.modeler.analysis.ReportData.Range;
import dev.modeler.analysis.ReportData.Step;
import dev.modeler.analysis.ReportData.VariableValue;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonReportTest {
  @Test
  @Tag("long")
  void jacksonReadsEveryOutcomeAndWritesItsRecordsAlike(@TempDir Path folder) throws IOException {
    JsonMapper jackson =
        JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    for (Map.Entry<String, Solution> outcome : Outcomes.all().entrySet()) {
      Report report = Report.of(outcome.getValue(), Duration.ofMinutes(5));
      ReportData data = report.data();
      Path file = folder.resolve("plan.JSON");
      report.write(file);
      assertThat(Files.readString(file))
          .isEqualTo(report.toJson())
          .doesNotContain("</", "<!", "\u202e", "NaN", "Infinity");
      assertThat(jackson.readValue(file.toFile(), ReportData.class))
          .as(outcome.getKey())
          .hasToString(data.toString().replace('\ud800', '\ufffd'));
      assertThat(jackson.readValue(jackson.writeValueAsString(data), ReportData.class))
          .isEqualTo(data);
    }
  }

  /** Programs rely on these names, and on the constructors of the records. */
  @Test
  void versionOneNeverChanges() {
    assertThat(
            Stream.concat(Stream.of(ReportData.class), Stream.of(ReportData.class.getClasses()))
                .map(
                    type ->
                        type.getSimpleName()
                            + Arrays.stream(type.getRecordComponents())
                                .map(RecordComponent::getName)
                                .toList()))
        .containsExactlyInAnyOrder(
            "ReportData[version, model, title, status, stopReason, objective, variables, constraints, conflict, nearest, direction, warnings, notes]",
            "Objective[name, unit, sense, value, bound]",
            "VariableValue[key, value, price, costRange]",
            "ConstraintValue[key, status, value, lower, upper, slack, price, priceRange]",
            "Range[from, to]",
            "Clash[limits, minimal]",
            "Demand[name, of, kind, value, text]",
            "Nearest[moves, objective, variables]",
            "Move[limit, to, text]",
            "Ray[steps, rate]",
            "Step[name, change, cure, sufficient]",
            "Warning[kind, cause, cure]");
  }

  @Test
  void aPlanHasItsPricesAndNullForInfinity() {
    ReportData data = Report.of(Outcomes.farm().solve()).withObjective("profit", "EUR").data();
    assertThat(data.objective().name()).isEqualTo("profit");
    assertThat(data.objective().value()).isEqualTo(5400);
    assertThat(data.variables().get("potatoes"))
        .containsExactly(new VariableValue(List.of(), 60, 0.0, new Range(30.0, 60.0)));
    assertThat(data.constraints().get("land"))
        .containsExactly(
            new ConstraintValue(
                List.of(), "slack", 85.0, null, 100.0, 15.0, 0.0, new Range(85.0, null)));
  }

  @Test
  void aModelWithoutAPlanSaysWhy() {
    ReportData clash = Report.of(Outcomes.greedyFarm().solve()).data();
    Demand order =
        new Demand("grain order", "constraint", "LOWER", 50.0, "grain order: grain >= 50");
    assertThat(clash.variables()).isEmpty();
    assertThat(clash.conflict().limits()).contains(order);
    assertThat(clash.nearest().moves())
        .containsExactly(new Move(order, 40.0, "grain order: lower the limit from 50 to 40"));
    assertThat(clash.nearest().variables().get("grain").get(0).value()).isEqualTo(40);

    assertThat(Report.of(Outcomes.openFarm().solve()).data().direction().steps())
        .startsWith(new Step("potatoes", -1, "potatoes.min(0)", true));

    ReportData hurried = Report.of(Outcomes.greedyFarm().solve(), Duration.ZERO).data();
    assertThat(hurried.nearest()).isNull();
    assertThat(hurried.notes()).anyMatch(note -> note.contains("the time ran out"));
  }

  @Test
  void keysKeepTheirCommasAndOnlyChosenFamiliesAreThere() {
    Model model = Model.named("keys");
    Var other = model.var("other").min(0);
    List<String> towns = List.of("Paris, Texas", "Rome");
    VarTable<String, String> ship = model.vars("ship", towns, List.of("a,b")).min(1);
    model.constraints("cap", towns, List.of(7), (town, day) -> ship.get(town, "a,b")).le(5);
    model.minimize(other);
    ReportData data = Report.of(model.solve()).withFamilies(ship).data();
    assertThat(data.variables()).containsOnlyKeys("ship");
    assertThat(data.variables().get("ship"))
        .extracting(VariableValue::key)
        .containsExactly(List.of("Paris, Texas", "a,b"), List.of("Rome", "a,b"));
    assertThat(data.constraints().get("cap"))
        .extracting(ConstraintValue::key)
        .containsExactly(List.of("Paris, Texas", "7"), List.of("Rome", "7"));
  }
}
