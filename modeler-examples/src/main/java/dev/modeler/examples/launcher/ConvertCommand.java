package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.io.FileFormat;
import dev.modeler.io.ModelFiles;
import dev.modeler.io.WriteOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code convert IN OUT}. */
@Command(name = "convert", description = "Write a model file in another format.")
final class ConvertCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A .mps, .qps or .lp file, with or without .gz.")
  Path in = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "Likewise; an old file is replaced.")
  Path out = Path.of("");

  @Option(names = "--fixed", description = "Write MPS in fixed columns, which may round numbers.")
  boolean fixed;

  @Option(
      names = "--minimize-only",
      description = "Negate an objective to maximise, as GLPK and CBC need in MPS.")
  boolean minimizeOnly;

  @Option(
      names = "--plain-rows",
      description = "Write indicators, sets and semi-continuous variables as rows and binaries.")
  boolean plainRows;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    WriteOptions options =
        WriteOptions.defaults()
            .withMinimizeOnly(minimizeOnly)
            .withPlainRows(plainRows)
            .withWarningListener(warning -> err.println("warning: " + warning));
    Model model;
    try {
      model = FileMessages.read(in, err);
    } catch (IOException failure) {
      return refuse(FileMessages.describe(in, "read", failure));
    }
    try {
      ModelFiles.write(model, out, fixed ? options.withFormat(FileFormat.FIXED_MPS) : options);
    } catch (IOException | UnsupportedOperationException failure) {
      return refuse(FileMessages.describe(out, "write", failure));
    }
    return 0;
  }

  private int refuse(String message) {
    spec.commandLine().getErr().println("error: " + message);
    return ExitCode.REFUSED.number;
  }
}
