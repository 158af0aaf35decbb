package dev.modeler.examples.launcher;

import dev.modeler.analysis.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --report FILE}. It speaks on standard error, so that the output stays as it is. */
final class ReportFiles {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 7,
      description = "Write a report: a page, FILE.csv or FILE.json. Repeat it for several.")
  List<Path> files = new ArrayList<>();

  /** Returns false, after saying why, if a file could not be written. It leaves no file behind. */
  boolean canBeWritten() {
    for (Path file : files) {
      // This also keeps a slip on the command line from replacing a model file.
      if (!file.toString().matches("(?is).*\\.(html?|csv|json)")) {
        throw new ParameterException(
            spec.commandLine(), "--report needs a file that ends in .json, .html or .csv.");
      }
      if (!FileMessages.canBeWritten(file, spec.commandLine().getErr())) {
        return false;
      }
    }
    return true;
  }

  /** Returns false, after saying why, if a file is not written. It still tries the others. */
  boolean write(Report report) {
    PrintWriter err = spec.commandLine().getErr();
    boolean written = true;
    for (Path file : files) {
      try {
        report.write(file);
        err.println("Wrote " + file);
      } catch (IOException failure) {
        err.println("error: " + FileMessages.describe(file, "write", failure));
        written = false;
      }
    }
    return written;
  }
}
