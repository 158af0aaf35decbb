package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.io.ModelFileWarning;
import dev.modeler.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --start FILE} and {@code --solution FILE}, which may be the same file. */
final class SolutionFiles {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--start",
      paramLabel = "FILE.sol",
      order = 7,
      description = "Start an integer search from the values in a solution file.")
  @Nullable Path start;

  @Option(
      names = "--solution",
      paramLabel = "FILE.sol",
      order = 7,
      description = "Write the plan as a solution file, which --start reads.")
  @Nullable Path target;

  /** Returns false, after saying why, if the solution could not be written. */
  boolean canBeWritten() {
    // This also keeps a slip on the command line from replacing a model file.
    if (target != null && !target.toString().matches("(?is).*\\.sol(\\.gz)?")) {
      throw new ParameterException(
          spec.commandLine(),
          "--solution needs a file that ends in .sol or .sol.gz. For other formats, use --report.");
    }
    return target == null || FileMessages.canBeWritten(target, spec.commandLine().getErr());
  }

  /** Returns the options with any start or, after saying why that cannot be read, null. */
  @Nullable SolveOptions withStart(SolveOptions options, Model model) {
    if (start == null) {
      return options;
    }
    PrintWriter err = spec.commandLine().getErr();
    List<ModelFileWarning> warnings = new ArrayList<>();
    try {
      SolveOptions started =
          options.withStart(ModelFiles.readSolution(model, start, warnings::add));
      FileMessages.warn(warnings, err);
      return started;
    } catch (IOException failure) {
      err.println("error: " + FileMessages.describe(start, "read", failure));
      return null;
    }
  }

  /** Returns false, after saying why, if writing fails. Without a plan, an old file stays. */
  boolean write(Solution solution) {
    if (target == null) {
      return true;
    }
    PrintWriter err = spec.commandLine().getErr();
    if (!solution.hasPlan()) {
      err.println("warning: There is no plan, so " + target + " was not written.");
      return true;
    }
    try {
      ModelFiles.writeSolution(solution, target);
      err.println("Wrote " + target);
      return true;
    } catch (IOException failure) {
      err.println("error: " + FileMessages.describe(target, "write", failure));
      return false;
    }
  }
}
