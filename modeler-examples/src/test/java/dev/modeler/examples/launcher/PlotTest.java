package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class PlotTest {
  @TempDir private Path folder;
  private Path picture;

  @BeforeEach
  void writeAnOldPicture() throws IOException {
    picture = Files.writeString(folder.resolve("picture.svg"), "old");
  }

  @Test
  void theReadmeShowsTheCurrentPicture() throws IOException {
    Run run = Run.of("crops", "--plot", picture.toString());
    assertThat(run.out()).isEqualTo(Run.of("crops").out());
    assertThat(Files.readString(Path.of("..", "docs", "crops.svg")))
        .as("Draw it again with the launcher: crops --plot docs/crops.svg")
        .isEqualToNormalizingNewlines(Files.readString(picture));
    assertThat(Files.readString(Path.of("..", "README.md"))).contains("](docs/crops.svg)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plane      | Optimal at (6, 1), where z = 9.
          auxiliary  | Unbounded: z grows
          two-phase  | Optimal at (5/2, 11/2), where z = −27/2.
          degenerate | r3, redundant
          """)
  void workedProblems(String name, String words) throws IOException {
    Run run = Run.of(name, "--steps", "--plot", picture.toString());
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).isEqualToIgnoringNewLines("Wrote " + picture);
    assertThat(Files.readString(picture)).contains(words, "simplex path");
  }

  @Test
  void aLevelLineOnAConstraintIsAPaleBandBeneathIt() throws IOException {
    Run.of("degenerate", "--plot", picture.toString());
    String svg = Files.readString(picture);
    assertThat(svg.substring(svg.indexOf("class=\"level\""), svg.indexOf("class=\"constraint\"")))
        .contains("stroke-width=\"9\"", "stroke-opacity");
  }

  @Test
  void thePathFollowsTheRule() throws IOException {
    Run.of("crops", "--plot", picture.toString());
    String dantzig = Files.readString(picture);
    Run.of("crops", "--rule", "bland", "--plot", picture.toString());
    assertThat(Files.readString(picture)).contains("simplex path").isNotEqualTo(dantzig);
  }

  @Test
  void aSecondObjectiveGetsASecondFile() throws IOException {
    Run.of("open-region", "--plot", picture.toString());
    assertThat(Files.readString(picture)).contains("Unbounded");
    assertThat(Files.readString(folder.resolve("picture-2.svg"))).contains("Optimal at (0, 0)");
  }

  @Test
  void aFileKeepsTheExitCodeOfItsStatus() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("empty.mps"),
            "NAME e\nROWS\n N z\n L <r>\nCOLUMNS\n x <r> 1\n y <r> 1\nRHS\n b <r> -1\nENDATA\n");
    assertThat(Run.of("solve", file.toString(), "--plot", picture.toString()).exitCode())
        .isEqualTo(4);
    assertThat(Files.readString(picture)).contains("Infeasible", "&lt;r&gt;");
    assertThat(Run.of("solve", file.toString(), "--plot", file.toString()).exitCode()).isEqualTo(2);
    assertThat(Files.readString(file)).startsWith("NAME e");
  }

  @Test
  void aRefusalComesFirstAndLeavesTheOldFile() {
    Run run = Run.of("three", "--plot", picture.toString());
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("exactly 2 variables", "has 3", "leave out --plot")
        .doesNotContain("Region", "()");
    assertThat(picture).hasContent("old");
  }

  @Test
  void aFailedWriteNamesTheFileAndTheCause() {
    Path lost = folder.resolve("missing").resolve("picture.svg");
    Run run = Run.of("plane", "--plot", lost.toString());
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.err()).contains("Cannot write " + lost + ": There is no such folder.");
  }
}
