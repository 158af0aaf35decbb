package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
  @TempDir Path folder;

  @BeforeEach
  void saveModel() throws IOException {
    Files.writeString(
        folder.resolve("in.lp"),
        "max\n 2 potatoes_sown\nst\n c: potatoes_sown <= 3.14159265358979\nsemi\n potatoes_sown\nend\n");
  }

  @Test
  void theConvertedFileSolvesAlike() {
    assertThat(Run.of("convert", path("in.lp"), path("out.mps.gz"))).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of("solve", path("out.mps.gz")).out()).contains("6.283", "potatoes_sown");
  }

  @Test
  void theFlagsReachTheWriter() {
    Run run =
        Run.of(
            "convert", "--fixed", "--minimize-only", "--plain-rows", path("in.lp"), path("o.mps"));
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).startsWith("warning: " + path("o.mps") + ": Fixed MPS has 12");
    assertThat(folder.resolve("o.mps"))
        .content()
        .contains("    potato~1  obj       -2\n")
        .doesNotContain("OBJSENSE", " SC ");
  }

  @Test
  void aFailureNamesTheFileAtFault() {
    assertRefused("gone.lp", "out.lp", path("gone.lp") + ": There is no such file.");
    assertRefused("in.lp", "out.txt", path("out.txt") + ": The extension is not supported.");
    assertRefused("in.lp", "gone/out.lp", path("gone/out.lp") + ": Its folder does not exist.");
    assertThat(folder.toFile().list()).containsExactly("in.lp");
  }

  private void assertRefused(String in, String out, String message) {
    Run run = Run.of("convert", path(in), path(out));
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.err()).startsWith("error: " + message);
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }
}
