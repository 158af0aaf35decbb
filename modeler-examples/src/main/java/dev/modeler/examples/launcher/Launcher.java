package dev.modeler.examples.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.modeler.examples.Assignment;
import dev.modeler.examples.CuttingStock;
import dev.modeler.examples.FacilityLocation;
import dev.modeler.examples.FactoryPlanning;
import dev.modeler.examples.JobShop;
import dev.modeler.examples.Knapsack;
import dev.modeler.examples.LeastSquares;
import dev.modeler.examples.MaxFlow;
import dev.modeler.examples.MinCostFlow;
import dev.modeler.examples.Portfolio;
import dev.modeler.examples.PowerSystem;
import dev.modeler.examples.Production;
import dev.modeler.examples.Roster;
import dev.modeler.examples.RoundTrip;
import dev.modeler.examples.ShortestPath;
import dev.modeler.examples.Sudoku;
import dev.modeler.examples.TooManyOrders;
import dev.modeler.examples.Transport;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs an example or solves a file. */
@Command(
    name = "modeler-examples",
    description = "Run an example, or solve a model file.",
    synopsisSubcommandLabel = "COMMAND")
public final class Launcher {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 9,
      description = "Show this help.")
  boolean help;

  private Launcher() {}

  /**
   * Runs a command and exits with its code.
   *
   * @param args the command and its arguments; {@code --help} lists them
   */
  public static void main(String[] args) {
    System.exit(run(terminal(), args));
  }

  /** Returns the exit code. What does not go to a terminal is UTF-8 in every locale. */
  static int run(@Nullable Console terminal, String... args) {
    CommandLine launcher = new CommandLine(new Launcher());
    WorkedCommand.addAll(launcher);
    launcher.addSubcommand(new KleeMintyCommand());
    add(launcher, "transport", Transport::main, "Ship from plants to markets.");
    add(launcher, "shortest-path", ShortestPath::main, "The shortest way through a network.");
    add(launcher, "max-flow", MaxFlow::main, "The greatest flow, and its bottleneck.");
    add(launcher, "min-cost-flow", MinCostFlow::main, "The cheapest flow through a network.");
    add(launcher, "cutting-stock", CuttingStock::main, "The fewest rolls, by column generation.");
    add(launcher, "factory-planning", FactoryPlanning::main, "What each plant makes each month.");
    add(launcher, "knapsack", Knapsack::main, "The most valuable load that fits.");
    add(launcher, "assignment", Assignment::main, "Who does which job.");
    add(launcher, "round-trip", RoundTrip::main, "The shortest tour of 40 places.");
    add(launcher, "facility-location", FacilityLocation::main, "Which depots to open.");
    add(launcher, "roster", Roster::main, "A fair week of shifts.");
    add(launcher, "job-shop", JobShop::main, "Ten jobs on five machines, done soonest.");
    add(launcher, "sudoku", Sudoku::main, "Each digit once in each row, column and box.");
    add(launcher, "portfolio", Portfolio::main, "The least risk for each return.");
    add(launcher, "least-squares", LeastSquares::main, "Which oils are in a blend.");
    add(launcher, "too-many-orders", TooManyOrders::main, "Which demands clash, and the way out.");
    launcher.addSubcommand(new ProductionCommand());
    launcher.addSubcommand(new PowerSystemCommand());
    CommandLine solve = new CommandLine(new SolveCommand(terminal != null));
    launcher.addSubcommand(solve);
    launcher.addSubcommand(new ConvertCommand());
    listExitCodes(launcher);
    listExitCodes(solve);

    Charset charset = terminal != null ? terminal.charset() : UTF_8;
    launcher
        .setOut(new PrintWriter(System.out, true, charset))
        .setErr(new PrintWriter(System.err, true, charset))
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, arguments) -> explain(mistake));
    try {
      return launcher.execute(args);
    } catch (OutOfMemoryError full) {
      launcher.getErr().println("error: Out of memory. Give Java more, as in java -Xmx8g -jar ...");
      return ExitCode.FAILURE.number;
    }
  }

  private static void add(
      CommandLine launcher, String name, Consumer<String[]> main, String description) {
    Runnable example = () -> main.accept(new String[0]);
    CommandSpec command = CommandSpec.wrapWithoutInspection(example);
    command.usageMessage().description(description);
    launcher.addSubcommand(name, command);
  }

  private static void listExitCodes(CommandLine command) {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (ExitCode code : ExitCode.values()) {
      meanings.put(String.valueOf(code.number), code.meaning);
    }
    command
        .getCommandSpec()
        .usageMessage()
        .exitCodeListHeading("Exit codes:%n")
        .exitCodeList(meanings);
  }

  private static int explain(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    command.getErr().println("error: " + mistake.getMessage());
    if (command.getParent() == null
        && mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && unmatched.getUnmatched().get(0).contains(".")) {
      // No command has a dot in its name, so this is a file.
      command.getErr().println("Did you mean: solve " + unmatched.getUnmatched().get(0) + "?");
    } else if (!UnmatchedArgumentException.printSuggestions(mistake, command.getErr())) {
      command.usage(command.getErr());
    }
    return ExitCode.USAGE.number;
  }

  /** From Java 22 there may be a console without a terminal, and a new method tells. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the only sign.
  private static @Nullable Console terminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console)
          ? console
          : null;
    } catch (ReflectiveOperationException beforeJava22) {
      return console;
    }
  }

  @Command(name = "production", description = "Make, store and ship over many weeks.")
  static final class ProductionCommand implements Runnable {
    @Spec CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "WEEKS", arity = "0..1", description = "The size; 52 by default.")
    @Nullable Integer weeks;

    @Override
    public void run() {
      Production.main(size(spec, "WEEKS", weeks));
    }
  }

  @Command(name = "power-system", description = "Build and run a power system over many hours.")
  static final class PowerSystemCommand implements Runnable {
    @Spec CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "HOURS", arity = "0..1", description = "The size; 168 by default.")
    @Nullable Integer hours;

    @Override
    public void run() {
      PowerSystem.main(size(spec, "HOURS", hours));
    }
  }

  /** The arguments for an example of any size. */
  private static String[] size(CommandSpec spec, String label, @Nullable Integer size) {
    if (size != null && (size < 1 || size > 1_000_000)) {
      throw new ParameterException(spec.commandLine(), label + " must be from 1 to 1000000.");
    }
    return size == null ? new String[0] : new String[] {size.toString()};
  }
}
