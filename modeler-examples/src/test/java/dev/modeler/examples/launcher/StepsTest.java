package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.examples.WorkedProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("long")
class StepsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void eachWorkedProblemRunsWithAndWithoutSteps(WorkedProblem problem) {
    Run plain = Run.of(problem.title());
    Run steps = Run.of(problem.title(), "--steps");
    assertThat(plain.out()).contains(problem.title()).doesNotContain("Tableau");
    assertThat(steps.lines()).contains("model " + problem.title(), "Tableau 1", "Result");
    assertThat(plain.exitCode() + steps.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "two-phase --steps; a1 | 2 [1] 0 -1 1 0 | 2 | 2",
        "two-phase --phase-one row-repair; Phase one: row repair",
        "auxiliary --layout DICTIONARY; x4 = -3 - x1 + 5 x2 + x0",
        "three --rule bland --format markdown; | x6 | **4** | 1 | 2 | 0 | 0 | 1 | 36 | 9 |",
        "plane --rule random --seed 3; x1 enters (drawn at random) and x4 leaves (smallest ratio).",
        "diet --dual-simplex; Dual simplex",
        "cycle --steps; Bland's rule, which cannot cycle, takes over.",
        "klee-minty --steps; Tableau 8",
        "klee-minty 4; 4 15 15 9 5"
      })
  void theFlagsShapeTheSteps(String arguments, String line) {
    assertThat(Run.of(arguments.split(" ", -1)).lines()).contains(line);
  }

  @ParameterizedTest
  @CsvSource({"three --rule best, 'dantzig, bland, random'", "klee-minty 23, from 1 to 22"})
  void aMistakeNamesTheChoices(String arguments, String choices) {
    Run run = Run.of(arguments.split(" ", -1));
    assertThat(run.err()).startsWith("error: ").contains(choices);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "diet --dual-simplex --phase-one auxiliary, --phase-one has no effect with --dual-simplex",
    "three --seed 1, --seed needs --rule random",
    "klee-minty --rule bland --seed 1, --seed needs --rule random",
    "solve a.mps --steps --threads 2, --threads has no effect with --steps",
    "solve a.mps --interior-point --steps, --interior-point has no effect with --steps",
    "solve a.mps --no-presolve --layout full, --no-presolve has no effect with --layout",
    "solve a.mps --all-variables --steps, --all-variables has no effect with --steps"
  })
  void aFlagWithoutEffectIsAMistake(String arguments, String message) {
    aMistakeNamesTheChoices(arguments, message);
  }

  @Test
  void anIntegerFileIsRefusedWithoutJavaAdvice() throws IOException {
    Run run = Run.of("solve", file(" m 'MARKER' 'INTORG'\n x r 1\n"), "--rule", "bland");
    assertThat(run.err()).contains("'x' is integer", "leave out --rule").doesNotContain("()");
  }

  @Test
  void everyVariableIsPrintedOnRequest() throws IOException {
    StringBuilder columns = new StringBuilder(" y z -1 r 3\n");
    IntStream.range(0, 40).forEach(j -> columns.append(" x").append(j).append(" r 1\n"));
    assertThat(Run.of("solve", file(columns.toString()), "--all-variables").lines())
        .hasSize(43)
        .contains("y 0.3333333333333333", "x0 0", "x39 0");
  }

  @Test
  void aFileShowsItsStepsWithinTheLimits() throws IOException {
    String file = file(" x z -1 r 0.3\n");
    assertThat(Run.of("solve", file, "--steps").lines()).contains("Point: x = 10/3.");
    Run stopped = Run.of("solve", file, "--steps", "--time-limit", "0");
    assertThat(stopped.out()).contains("Stopped early");
    assertThat(stopped.exitCode()).isEqualTo(6);
  }

  @Test
  void aLargeFileIsRefusedInOneLine() throws IOException {
    StringBuilder columns = new StringBuilder();
    IntStream.range(0, 25_000).forEach(j -> columns.append(" x").append(j).append(" r 1\n"));
    Run run = Run.of("solve", file(columns.toString()), "--steps");
    assertThat(run.err())
        .contains("50,000 cells", "leave out --steps")
        .doesNotContain("()")
        .hasLineCount(1);
    assertThat(run.exitCode()).isEqualTo(3);
  }

  private String file(String columns) throws IOException {
    String text = "ROWS\n N z\n L r\nCOLUMNS\n" + columns + "RHS\n s r 1\nENDATA\n";
    return Files.writeString(folder.resolve("model.mps"), text).toString();
  }
}
