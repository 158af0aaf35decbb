package dev.modeler.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionFilesTest {
  /** Every release must read this text as it stands. */
  private static final String VERSION_1 =
      """
      # Modeler solution, version 1
      # Status = optimal
      # Objective value = 0.25
      café 1.5
      "New York" -1.25
      "a\\u000a\\"b\\"" 0
      # End
      """;

  @TempDir Path folder;
  private final Model model = Model.named("plan");
  private final Var cafe = model.var("café").min(1.5);
  private final Var newYork = model.var("New York").min(-1.25);
  private final Var odd = model.var("a\n\"b\"").min(0).max(0);
  private final Map<Var, Double> values = Map.of(cafe, 1.5, newYork, -1.25, odd, 0.0);
  private final List<ModelFileWarning> warnings = new ArrayList<>();

  @Test
  void versionOneIsWrittenAndRead() throws IOException {
    model.minimize(cafe.plus(newYork));
    Solution solution = model.solve();
    model.var("later");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelFiles.writeSolution(solution, bytes);
    assertThat(bytes.toString(UTF_8)).isEqualTo(VERSION_1);
    assertThat(read(VERSION_1)).isEqualTo(values);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anyNameAndValueComesBack() throws IOException {
    Model named = Model.named("names");
    Random random = new Random(1);
    for (String name : HardModels.NAMES) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(100) - 50);
      named.var(name).min(value).max(value);
    }
    Solution solution = named.solve();
    Path file = folder.resolve("names.sol.gz");
    ModelFiles.writeSolution(solution, file);
    Map<Var, Double> read = ModelFiles.readSolution(named, file, Written.NO_WARNING);
    assertThat(read.keySet()).containsExactlyElementsOf(named.variables());
    read.forEach((variable, value) -> assertThat(value).isEqualTo(solution.value(variable)));
  }

  @Test
  void aSolutionStartsTheSearchOfAnotherRun() throws IOException {
    Path file = folder.resolve("plan.sol");
    Solution best = HardModels.allNames().solve();
    ModelFiles.writeSolution(best, file);
    Model again = HardModels.allNames();
    SolveOptions idle = SolveOptions.defaults().withIterationLimit(0).withPresolve(false);
    Solution started = again.solve(idle.withStart(ModelFiles.readSolution(again, file)));
    assertThat(started.objective()).isEqualTo(best.objective());
  }

  @Test
  void aSolutionWithoutValuesLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("plan.sol"), "old");
    cafe.max(0);
    assertThatThrownBy(() -> ModelFiles.writeSolution(model.solve(), file))
        .isInstanceOf(NoSolutionException.class);
    assertThat(file).hasContent("old");
  }

  @Test
  void filesAsPeopleSaveThemGiveTheSameValues() throws IOException {
    assertThat(read("\ufeff" + VERSION_1.replace("\n", " \r\n\r\n"))).isEqualTo(values);
    assertThat(read(VERSION_1.replace(" 1.5", "\t1.5").strip())).isEqualTo(values);
    assertThat(read(VERSION_1.replace("é", "e\u0301"))).isEqualTo(values);
    assertThat(read(VERSION_1.getBytes(UTF_16))).isEqualTo(values);
    assertThat(read(VERSION_1.replace("version 1", "version 1 (Monday)"))).isEqualTo(values);
    assertThat(read(VERSION_1.getBytes(Charset.forName("windows-1252")))).isEqualTo(values);
  }

  @Test
  void everyTruncationIsNoticed() {
    for (int length = 0; length < VERSION_1.length() - 1; length++) {
      String start = VERSION_1.substring(0, length);
      assertThatThrownBy(() -> read(start), "%s", start).isInstanceOf(ModelFileException.class);
    }
  }

  @Test
  void otherProgramsFilesAreReadWithTheirZerosAndTheNamesOfTheModelFile() throws IOException {
    assertThat(read("# Objective value = 1\ncafe 1.5\n~one 1\n")).isEqualTo(Map.of(cafe, 1.5));
    assertThat(read("=obj= 0.25\ncafé 1.5\nNew_York -1.25\n")).isEqualTo(values);
    assertThat(
            read(
                """
                solution status: optimal solution found
                objective value: 0.25
                cafe  1.5 \t(obj:1)
                New_York  -1.25 \t(obj:1)
                """))
        .isEqualTo(values);
    assertThat(read("Optimal - objective value 0.25\n 0 café 1.5 1\n** 1 New_York -1.25 1\n"))
        .isEqualTo(values);
    assertThat(warnings).isEmpty();
  }

  @Test
  void ofAFileFromHighsOnlyThePrimalColumnsCount() throws IOException {
    String start = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 0.25\n";
    String duals = "# Rows 1\ncafé 9\n\n# Dual solution values\nFeasible\n# Columns 2\ncafé 7\n";
    assertThat(read(start + "# Columns 2\ncafé 1.5\nNew_York -1.25\n" + duals)).isEqualTo(values);
    assertThat(read(start + "# Columns -2\ncafé 1.5 0\nNew_York -1.25 1\n")).isEqualTo(values);
    assertThatThrownBy(() -> read(start + "# Columns 2\ncafé 1.5\n"))
        .hasMessageContaining("cut short");
  }

  @Test
  void aNameThatDependsOnTheFormatIsNotGuessed() throws IOException {
    model.var("x-y");
    Var spaced = model.var("x y");
    assertThatThrownBy(() -> read("x_y 1\n")).hasMessageContaining("'x y' or 'x-y'");
    assertThat(read("x_y 1\nx-y 2\n")).containsEntry(spaced, 1.0);
  }

  @Test
  void unknownNamesAreLeftOutWithOneWarning() throws IOException {
    assertThat(read("café 2\ntea 1\nmilk 3\n")).isEqualTo(Map.of(cafe, 2.0));
    assertThat(warnings).singleElement().asString().contains(":2: ", "'tea'", "1 more");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "café 1,5|1|decimal comma",
        "café NaN|1|not a number",
        "café 1e400|1|infinite",
        "café 1;café 2|2|lines 1 and 2",
        "café 1;cafe 2|2|lines 1 and 2",
        "café 1;New York 2|2|quotes",
        "café|1|a name and a value",
        "\"New York 2|1|a name in quotes",
        "\"New\" +|1|cut short",
        "tea 1|1|no variable 'tea'",
        "# Modeler solution, version 2;café 1|1|later release",
        "Infeasible - objective value 3|1|no solution",
        "Model status;Infeasible|2|no solution",
        "# nothing|1|empty"
      })
  void aBadFileIsRefusedWithItsLineAndCause(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text.replace(';', '\n') + "\n"))
        .isInstanceOf(ModelFileException.class)
        .hasMessageStartingWith("<stream>:" + line + ": ")
        .hasMessageContaining(cause);
  }

  private Map<Var, Double> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Map<Var, Double> read(byte[] bytes) throws IOException {
    return ModelFiles.readSolution(model, new ByteArrayInputStream(bytes), warnings::add);
  }
}
