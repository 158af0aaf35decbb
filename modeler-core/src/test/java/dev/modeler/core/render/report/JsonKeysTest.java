package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.analysis.Report;
import dev.modeler.analysis.ReportData;
import dev.modeler.analysis.ReportData.ConstraintValue;
import dev.modeler.analysis.ReportData.VariableValue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A program joins prices to values by their keys. */
class JsonKeysTest {
  private record Duty(String name, int day, String shift) {}

  private record Pipe(String from, String to, double width, List<String> notes) {}

  private record Pair(Pipe pipe, int week) {}

  private final Model model = Model.named("m");

  private static List<List<String>> keysOf(Model model) {
    ReportData data = Report.of(model.solve()).data();
    List<List<String>> keys = data.variables().get("x").stream().map(VariableValue::key).toList();
    assertThat(data.constraints().get("c")).map(ConstraintValue::key).isEqualTo(keys);
    return keys;
  }

  private static <K> List<List<String>> keysOf(List<K> keys) {
    Model model = Model.named("m");
    VarMap<K> x = model.vars("x", keys).min(1);
    model.constraints("c", keys, x::get).le(5);
    return keysOf(model);
  }

  @Test
  void commasAndSpacesAreText() {
    assertThat(keysOf(List.of("Smith,John", "Doe,Jane")))
        .containsExactly(List.of("Smith,John"), List.of("Doe,Jane"));
    model.remove(model.constraint("first", model.var("y")).le(1));
    VarTable<String, String> x = model.vars("x", List.of("a,b", "c"), List.of(" 1")).min(1);
    model.constraints("c", x.keys(), x::get).le(5);
    assertThat(keysOf(model.copy())).containsExactly(List.of("a,b", " 1"), List.of("c", " 1"));
  }

  @Test
  void aRemovalLeavesTheOtherKeysAlone() {
    VarMap<String> x = model.vars("x", List.of("a,1", "b,2")).min(1);
    model.remove(model.constraints("c", x.keys(), x::get).le(5).get("a,1"));
    assertThat(Report.of(model.solve()).data().constraints().get("c"))
        .map(ConstraintValue::key)
        .containsExactly(List.of("b,2"));
  }

  @Test
  void theTypeAloneGivesTheShape() {
    Duty ann = new Duty("Ann", 0, "e");
    for (List<Duty> keys :
        List.of(
            List.of(ann),
            List.of(ann, new Duty("Bob", 1, "l")),
            List.of(ann, new Duty("Ann", 1, "l")),
            Indices.withLabels(List.of(ann), duty -> "own"))) {
      assertThat(keysOf(keys).get(0)).containsExactly("Ann", "0", "e");
    }
    assertThat(keysOf(List.of(Map.entry("a,b", 1)))).containsExactly(List.of("a,b", "1"));
    assertThat(keysOf(List.of(List.of("a", " b")))).containsExactly(List.of("a", " b"));
  }

  @Test
  void dataAppearsOnlyToTellKeysApartAndNeverAddsAPart() {
    Pipe thin = new Pipe("a", "b", 1.5, List.of("old"));
    Pipe wide = new Pipe("a", "b", 3, List.of("new"));
    assertThat(keysOf(List.of(thin, wide, new Pipe("a", "c", 1, List.of("old")))))
        .containsExactly(List.of("a", "b,1.5,old"), List.of("a", "b,3.0,new"), List.of("a", "c"));
    assertThat(keysOf(List.of(new Pair(thin, 7)))).containsExactly(List.of("a,b,old", "7"));
  }

  @Test
  void aPartOfAFamilyIsShownAlone() {
    VarTable<String, Integer> x = model.vars("x", List.of("a", "b"), List.of(1, 2)).min(1).max(1);
    model.minimize(x.weightedSum((row, column) -> 1));
    Report report = Report.of(model.solve()).withFamilies(x.row("b"));
    assertThat(report.data().variables().get("x"))
        .map(VariableValue::key)
        .containsExactly(List.of("b", "1"), List.of("b", "2"));
    assertThat(report.toString()).endsWith("x  1  2\nb  1  1");
    assertThat(report.toHtml()).contains("x[b,1]").doesNotContain("x[a,1]");
  }
}
