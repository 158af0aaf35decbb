package dev.modeler.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solutions as starts for other programs. */
class StartFilesTest {
  @TempDir Path folder;

  private static Model model() {
    Model model = Model.named("m");
    Var ship = model.var("ship[New York]").integer().min(2).max(5);
    model.minimize(ship.plus(10));
    return model;
  }

  private Path start(Model model, String name) throws IOException {
    ModelFiles.write(model, folder.resolve(name));
    ModelFiles.writeStart(model.solve(), folder.resolve(name), folder.resolve("m.sol"));
    return folder.resolve("m.sol");
  }

  @ParameterizedTest
  @CsvSource({"m.lp, ship(New_York)", "m.mps.gz, ship[New_York]"})
  void aStartHasTheNamesAndTheConstantOfItsModelFile(String file, String name) throws IOException {
    Model model = model();
    Path start = start(model, file);
    assertThat(start).hasContent("=obj= 12\n " + name + " 2\n ~one 1\n");
    assertThat(ModelFiles.readSolution(model, start, Written.NO_WARNING).values())
        .containsExactly(2.0);
  }

  @Test
  void helperColumnsGetValuesThatMeetTheRowsOfTheFile() throws IOException {
    Model model = Model.named("m");
    model.maximize(Expr.abs(model.var("x").min(-7).max(3)));
    Path start = start(model, "m.lp");
    Model stated = ModelFiles.read(folder.resolve("m.lp"));
    Map<Var, Double> values = ModelFiles.readSolution(stated, start);
    assertThat(Files.readAllLines(start))
        .hasSize(1 + stated.variables().size())
        .hasSizeGreaterThan(2)
        .contains("=obj= 7", " x -7");
    values.forEach((variable, value) -> variable.min(value).max(value));
    assertThat(stated.solve().objective()).isEqualTo(7);
  }

  @Test
  void aSolutionOfAnotherModelAndSwappedPathsAreRefused() throws IOException {
    Path start = start(model(), "m.lp");
    Path file = folder.resolve("m.lp");
    Model other = Model.named("other");
    other.minimize(other.var("y").min(0));
    assertThatThrownBy(() -> ModelFiles.writeStart(other.solve(), file, start))
        .hasMessageContaining("has no variable 'ship[New York]'");
    assertThatThrownBy(() -> ModelFiles.writeStart(model().solve(), start, file))
        .hasMessageContaining("Name the start last");
  }
}
