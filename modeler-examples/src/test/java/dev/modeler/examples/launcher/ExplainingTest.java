package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code solve} says beyond the plan: reports, exact answers, explanations and warnings. */
class ExplainingTest {
  @TempDir Path folder;

  /** Solves a model whose optimum is 11/5, with more lines and flags. */
  private Run solve(String more, String... flags) throws IOException {
    String text =
        "Maximize;café + y;Subject To;a: 2 café + y <= 4;b: café + 3 y <= 3;" + more + ";End";
    Path file = Files.writeString(folder.resolve("plan.lp"), text.replace(';', '\n'));
    List<String> arguments = new ArrayList<>(List.of("solve", file.toString()));
    arguments.addAll(List.of(flags));
    return Run.of(arguments.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0, The best plan was found, optimal",
    "order: y >= 2, 4, No plan can keep, conflict",
    "c: y - z <= 0;General;y, 0, How the search went, optimal"
  })
  @Tag("long")
  void writesBothReportsAndKeepsTheOutput(String more, int exitCode, String onPage, String inTable)
      throws IOException {
    Path page = folder.resolve("plan.html");
    Path table = folder.resolve("plan.CSV");
    Run run = solve(more, "--report", page.toString(), "--report", table.toString());
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.out()).isEqualTo(solve(more).out());
    assertThat(run.err()).contains("Wrote " + page, "Wrote " + table);
    assertThat(Files.readString(page)).startsWith("<!DOCTYPE html>").contains(onPage);
    assertThat(Files.readString(table)).contains(inTable, "café");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "plan.lp, 2, .html or .csv",
    "none/plan.html, 3, no such folder",
    "taken.html, 3, It is a folder",
    "plan.lp/plan.html, 3, Not a directory"
  })
  void aBadReportPathIsRefusedBeforeTheSolve(String path, int exitCode, String cause)
      throws IOException {
    Files.createDirectory(folder.resolve("taken.html"));
    Run run = solve("", "--report", folder.resolve(path).toString());
    assertThat(run.err()).startsWith("error: ").contains(cause);
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  @Tag("long")
  void aWrittenSolutionStartsTheNextSolve() throws IOException {
    String whole = "General;café y";
    String solution = folder.resolve("plan.sol").toString();
    Path json = folder.resolve("plan.json");
    assertThat(solve(whole, "--solution", solution, "--report", json.toString()).exitCode())
        .isZero();
    assertThat(Files.readString(json)).contains("\"status\": \"OPTIMAL\"", "\"café\": [");
    assertThat(Files.readString(Path.of(solution))).containsPattern("café +2");

    Files.writeString(Path.of(solution), "café 1\ny 0\nstranger 4\n");
    Run run = solve(whole, "--start", solution, "--target", "1", "--no-presolve");
    assertThat(run.out()).contains("TARGET_REACHED", "objective 1");
    assertThat(run.err()).contains("warning: ", "stranger");
  }

  @Test
  void solutionFilesFailByNameAndReplaceNothing() throws IOException {
    Path old = Files.writeString(folder.resolve("old.sol"), "old");
    Run none = solve("order: y >= 2", "--solution", old.toString());
    assertThat(none.exitCode()).isEqualTo(4);
    assertThat(none.err()).contains("no plan", "old.sol");
    assertThat(old).hasContent("old");

    assertThat(solve("", "--solution", folder.resolve("plan.lp").toString()).exitCode())
        .isEqualTo(2);
    assertThat(solve("", "--solution", folder.resolve("no/a.sol").toString()).out()).isEmpty();
    Run missing = solve("", "--start", folder.resolve("none.sol").toString());
    assertThat(missing.exitCode()).isEqualTo(3);
    assertThat(missing.err()).contains("none.sol: There is no such file");
  }

  @Test
  void aRefusedModelLeavesReportsAsTheyWere() throws IOException {
    Path old = Files.writeString(folder.resolve("old.html"), "old");
    Run run =
        solve(
            "c: y <=",
            "--report",
            old.toString(),
            "--report",
            folder.resolve("new.csv").toString());
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsOnly("old.html", "plan.lp");
  }

  @Test
  void anInfeasibleModelGetsItsConflictAndAWayOut() throws IOException {
    Run run = solve("order: y >= 1.25");
    assertThat(run.lines())
        .startsWith("plan: INFEASIBLE")
        .contains(
            "b: café + 3 y <= 3", "order: y >= 1.25", "order: lower the limit from 1.25 to 1");
    assertThat(run.exitCode()).isEqualTo(4);
  }

  @Test
  void anUnboundedModelGetsItsDirection() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("open.lp"),
            "Minimize\nx\nSubject To\nc: x - y <= 1\nBounds\nx free\nEnd");
    Run run = Run.of("solve", file.toString());
    assertThat(run.out()).startsWith("open: UNBOUNDED").contains("x falls by 1", "x.min(0)");
    assertThat(run.exitCode()).isEqualTo(5);
  }

  @Test
  void exactPrintsFractions() throws IOException {
    Run run = solve("", "--exact");
    assertThat(run.lines())
        .startsWith("plan: OPTIMAL, objective 2.2")
        .endsWith("Proven exactly: OPTIMAL, objective 11/5", "café = 9/5", "y = 2/5");
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void exactHasTheLastWordOnTheExitCode() throws IOException {
    String barely = "order: y >= 1.000000000001";
    assertThat(solve(barely).exitCode()).isZero();
    Run run = solve(barely, "--exact");
    assertThat(run.out()).contains("Proven exactly: INFEASIBLE", "is exactly wrong");
    assertThat(run.exitCode()).isEqualTo(4);

    Run stopped = solve("", "--exact", "--time-limit", "0");
    assertThat(stopped.out()).contains("Not proven exactly", "TIME_LIMIT");
    assertThat(stopped.exitCode()).isIn(6, 7);
  }

  @Test
  void exactRefusesIntegersAndSteps() throws IOException {
    Run run = solve("General;y", "--exact");
    assertThat(run.err()).contains("--exact takes only a linear program").hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(solve("", "--exact", "--steps").exitCode()).isEqualTo(2);
  }

  @Test
  void theModelCheckWarnsBriefly() throws IOException {
    Run run = solve("c: 2 café + y <= 4;d: 2 café + y <= 4;e: 2 café + y <= 4");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("warning: Constraint 'c'"),
            line -> assertThat(line).startsWith("warning: ... and 2 more"));
    assertThat(run.out()).doesNotContain("warning");
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    assertThat(AllVariables.oneLine("a\033[2J\u202e$1é")).isEqualTo("a\\u001b[2J\\u202e$1é");
  }
}
