package dev.modeler.bench;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmark's command line. */
@Command(
    name = "modeler-bench",
    description = "Measures Modeler against other solvers.",
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      RaceCommand.class,
      PortfoliosCommand.class,
      SchedulesCommand.class,
      PlansCommand.class,
      TechniquesCommand.class,
      KernelCommand.class,
      TransportCommand.class,
      DietCommand.class,
      FirstAnswerCommand.class,
      ResolveCommand.class,
      ExactCommand.class,
      GrowthCommand.class,
      ReadCommand.class,
      ConflictCommand.class,
      StopCommand.class
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  /**
   * Runs one command. Exits with 1 if Modeler gave no right answer somewhere, and 2 on bad input.
   *
   * @param arguments the command and its options
   */
  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Bench())
        .setExecutionExceptionHandler(
            (exception, command, parsed) -> {
              if (!(exception instanceof IllegalArgumentException
                  || exception instanceof IOException)) {
                throw exception;
              }
              command
                  .getErr()
                  .println(
                      exception instanceof NoSuchFileException
                          ? "No such file or folder: " + exception.getMessage()
                          : exception.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }
}
