package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  @TempDir Path folder;

  /** Maximises café + y with 2 café + y ≤ 4 and café + 3 y ≤ 3, under the given bounds. */
  private String file(String bounds) throws IOException {
    String text =
        "OBJSENSE MAX;ROWS; N z; L a; L b;COLUMNS; café z 1 a 2; café b 1; y z 1 a 1; y b 3;RHS; s a 4 b 3;BOUNDS; "
            + bounds
            + ";ENDATA";
    return Files.writeString(folder.resolve("plan.mps"), text.replace(';', '\n')).toString();
  }

  @Test
  void fileWithoutCommandIsPointedToSolve() {
    Run run = Run.of("plan.lp", "--exact");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean: solve plan.lp?");
    assertThat(Run.of("knapsak").err()).contains("knapsack").doesNotContain("solve knapsak");
  }

  @Test
  void solvesAFile() throws IOException {
    Run run = Run.of("solve", file(""), "--threads", "2", "--time-limit", "60.5");
    assertThat(run.lines()).contains("plan: OPTIMAL, objective 2.2", "café 1.8 0", "y 0.4 0");
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void takesTheStoppingRulesOfASearch() throws IOException {
    String file = file("BV s y");
    Run run =
        Run.of("solve", file, "--absolute-gap", "0.01", "--target", "2", "--stall-limit", "600");
    assertThat(run.lines().get(0)).endsWith("objective 2");
    assertThat(Run.of("solve", file, "--absolute-gap", "-1").err()).contains("--absolute-gap must");
    assertThat(Run.of("solve", file, "--target", "NaN").err()).contains("--target must");
    assertThat(Run.of("solve", file, "--stall-limit", "-1").err()).contains("--stall-limit must");
  }

  @Test
  void solvesIntegersWithinAGapButShowsNoStepsForThem() throws IOException {
    Run run = Run.of("solve", file("BV s y"), "--gap", "0", "--node-limit", "100");
    assertThat(run.lines()).startsWith("plan: OPTIMAL, objective 2");
    assertThat(Run.of("solve", file("BV s y"), "--gap", "-1").exitCode()).isEqualTo(2);
    Run steps = Run.of("solve", file("BV s y"), "--steps");
    assertThat(steps.err()).contains("'y' is integer").hasLineCount(1);
    assertThat(steps.exitCode()).isEqualTo(3);
  }

  @Test
  void theExitCodeTellsTheOutcome() throws IOException {
    assertThat(Run.of("solve", file("LO s y 2")).exitCode()).isEqualTo(4);
    Path open =
        Files.writeString(folder.resolve("open.mps"), "ROWS\n N z\nCOLUMNS\n x z -1\nENDATA");
    assertThat(Run.of("solve", open.toString()).exitCode()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"--iteration-limit,ITERATION_LIMIT", "--time-limit,TIME_LIMIT"})
  void aLimitStopsTheSolve(String flag, String reason) throws IOException {
    Run run = Run.of("solve", file(""), "--no-presolve", flag, "0");
    assertThat(run.out()).contains(reason);
    assertThat(run.exitCode()).isEqualTo(run.out().contains("FEASIBLE") ? 6 : 7);
  }

  @Test
  void theInteriorPointMethodCanBeForced() throws IOException {
    String plan = file("");
    assertThat(Run.of("solve", plan, "--interior-point").lines().get(0))
        .isEqualTo(Run.of("solve", plan).lines().get(0));
    assertThat(Run.of("solve", plan, "--iteration-limit", "3").exitCode()).isZero();
    assertThat(Run.of("solve", plan, "--iteration-limit", "3", "--interior-point").out())
        .contains("ITERATION_LIMIT");
  }

  @Test
  void aSemiContinuousVariableNeedsNoBound() throws IOException {
    // From y = 1 on the objective is 3 − 2y, and with y = 0 it is 2.
    Run run = Run.of("solve", file("SC s y 1e30; LO s y 1; MI s café"));
    assertThat(run.lines().get(0)).isEqualTo("plan: OPTIMAL, objective 2");
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    Run run = Run.of("solve", file("UP s y -2"));
    assertThat(run.err()).startsWith("warning: ").contains("plan.mps:14: Column 'y'");
    assertThat(run.lines()).startsWith("plan: OPTIMAL, objective 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"UP s y 1,5|plan.mps:14: '1,5' has a decimal comma", "XX s y 1|plan.mps:14: "})
  void aRefusedFileGetsOneLine(String bounds, String cause) throws IOException {
    Run run = Run.of("solve", file(bounds));
    assertThat(run.err()).startsWith("error: ").contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.exitCode()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 2, Missing required subcommand",
    "crop, 2, crops",
    "solve, 2, FILE",
    "solve a.mps --threads 0, 2, --threads",
    "solve a.mps --time-limit NaN, 2, --time-limit",
    "solve a.mps --time-limit soon, 2, --time-limit",
    "solve a.mps --iteration-limit -1, 2, --iteration-limit",
    "production 0, 2, WEEKS",
    "power-system 0, 2, HOURS",
    "production 2000000000, 2, WEEKS",
    "solve none.mps, 3, no such file",
    "solve a.txt, 3, .lp.gz"
  })
  void aMistakeGetsNoStackTrace(String arguments, int exitCode, String cause) {
    Run run = Run.of(arguments.isEmpty() ? new String[0] : arguments.split(" ", -1));
    assertThat(run.err())
        .startsWith("error: ")
        .contains(cause)
        .doesNotContain("Exception", "\tat ");
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void helpListsCommandsFlagsAndExitCodes() {
    assertThat(Run.of("--help").out()).contains("cutting-stock", "solve", "4   Infeasible");
    assertThat(Run.of("solve", "--help").out()).contains("--no-presolve", "4   Infeasible");
    assertThat(Run.of("diet", "--help").out()).startsWith("Usage: modeler-examples diet");
  }

  @Test
  void theProgressLineCoversItselfAndIsWiped() {
    StringWriter terminal = new StringWriter();
    try (ProgressLine line = new ProgressLine(new PrintWriter(terminal))) {
      line.show("long");
      line.show("ab");
    }
    assertThat(terminal).hasToString("long\rab  \r    \r");
  }
}
