package dev.modeler.examples.launcher;

import dev.modeler.analysis.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
      description = "Write a report, as a page or as FILE.csv. Repeat it for both.")
  List<Path> files = new ArrayList<>();

  /** Returns false, after saying why, if a file could not be written. It leaves no file behind. */
  boolean canBeWritten() {
    for (Path file : files) {
      // This also keeps a slip on the command line from replacing a model file.
      if (!file.toString().matches("(?is).*\\.(html?|csv)")) {
        throw new ParameterException(
            spec.commandLine(), "--report needs a file that ends in .html or .csv.");
      }
      String obstacle = obstacle(file);
      if (obstacle != null) {
        spec.commandLine().getErr().println("error: Cannot write " + file + ": " + obstacle);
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

  private static @Nullable String obstacle(Path file) {
    if (Files.isDirectory(file)) {
      return "It is a folder.";
    } else if (Files.exists(file) && !Files.isWritable(file)) {
      return "Permission is denied.";
    }
    try {
      if (Files.notExists(file)) {
        // Only a trial finds a name that is too long, a full disk or a read-only one.
        Path target =
            Files.isSymbolicLink(file) ? file.resolveSibling(Files.readSymbolicLink(file)) : file;
        Files.delete(Files.createFile(target));
      } else if (Files.isRegularFile(file)) {
        Files.delete(Files.createTempFile(file.toRealPath().getParent(), ".", ".tmp"));
      } else {
        // A pipe or a device passes. Anything else fails with its reason.
        Files.size(file);
      }
      return null;
    } catch (IOException failure) {
      return FileMessages.whyNotWritten(failure) + ".";
    }
  }
}
