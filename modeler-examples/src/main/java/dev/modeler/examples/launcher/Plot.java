package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.textbook.Picture;
import dev.modeler.textbook.Trace;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --plot FILE.svg}. It speaks on standard error, so that the output stays as it is. */
final class Plot {
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      order = 7,
      description = "Draw a model of two variables, with the simplex path.")
  void plot(Path file) {
    // This also keeps a slip on the command line from replacing a model file.
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new ParameterException(spec.commandLine(), "--plot needs a file that ends in .svg.");
    }
    this.file = file;
  }

  /**
   * Draws each model if asked to, the second into FILE-2.svg.
   *
   * @param options the tableau backend whose path is shown
   * @return false, after saying why, if a model cannot be drawn or a file cannot be written
   */
  boolean draw(List<Model> models, SolveOptions options) {
    PrintWriter err = spec.commandLine().getErr();
    for (int index = 0; file != null && index < models.size(); index++) {
      Model model = models.get(index);
      String suffix = index == 0 ? "" : "-" + (index + 1);
      Path target = Path.of(file.toString().replaceFirst("(?=\\....$)", suffix));
      try {
        Picture.of(model).withPath(Trace.of(model.solve(options))).write(target);
      } catch (UnsupportedOperationException refusal) {
        err.println("error: " + Refusals.cause(refusal) + " To solve it, leave out --plot.");
        return false;
      } catch (IOException failure) {
        err.println(
            "error: Cannot write " + target + ": " + FileMessages.whyNotWritten(failure) + ".");
        return false;
      }
      err.println("Wrote " + target);
    }
    return true;
  }
}
