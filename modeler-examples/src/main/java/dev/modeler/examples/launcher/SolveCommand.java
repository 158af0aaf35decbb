package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.textbook.TableauOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code solve FILE}. */
@Command(
    name = "solve",
    description = "Solve a model file.",
    sortOptions = false,
    sortSynopsis = false)
final class SolveCommand implements Callable<Integer> {
  private final boolean onTerminal;
  private SolveOptions options = SolveOptions.defaults();

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "An MPS or LP file: .mps, .lp, .mps.gz or .lp.gz.")
  Path file = Path.of("");

  @Mixin Steps steps = new Steps(TableauOptions.defaults());

  @Mixin AllVariables allVariables = new AllVariables();

  @Mixin Plot plot = new Plot();

  SolveCommand(boolean onTerminal) {
    this.onTerminal = onTerminal;
  }

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 1,
      description = "Stop solving after this time, such as 2.5.")
  void timeLimit(double seconds) {
    require(seconds >= 0, "--time-limit must be zero or more seconds.");
    options = options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }

  @Option(
      names = "--iteration-limit",
      paramLabel = "N",
      order = 2,
      description = "Stop after this many iterations.")
  void iterationLimit(long iterations) {
    require(iterations >= 0, "--iteration-limit must be zero or more.");
    options = options.withIterationLimit(iterations);
  }

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      order = 3,
      description = "Stop an integer search after this many nodes.")
  void nodeLimit(long nodes) {
    require(nodes >= 0, "--node-limit must be zero or more.");
    options = options.withNodeLimit(nodes);
  }

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      order = 4,
      description = "Accept an integer plan this near the bound; 0.0001 by default.")
  void gap(double gap) {
    require(gap >= 0 && Double.isFinite(gap), "--gap must be zero or more, such as 0.01 for 1%.");
    options = options.withRelativeGap(gap);
  }

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 5,
      description = "Use at most this many threads; 1 by default.")
  void threads(int threads) {
    require(threads >= 1, "--threads must be one or more.");
    options = options.withThreads(threads);
  }

  @Option(
      names = "--no-presolve",
      order = 6,
      description = "Solve the model without shrinking it first.")
  void noPresolve(boolean off) {
    options = options.withPresolve(!off);
  }

  @Override
  public Integer call() {
    steps.refuseIdleFlags();
    PrintWriter out = spec.commandLine().getOut();
    Solution solution;
    options = steps.wanted() ? steps.applyTo(options) : options;
    try (ProgressLine progress = new ProgressLine(out)) {
      Model model = FileMessages.read(file, spec.commandLine().getErr());
      if (!plot.draw(List.of(model), steps.applyTo(options))) {
        return ExitCode.REFUSED.number;
      }
      boolean live = onTerminal && !steps.wanted();
      solution = model.solve(live ? options.withListener(progress) : options);
      if (steps.wanted()) {
        steps.print(model, solution);
      }
    } catch (IOException | UnsupportedOperationException failure) {
      spec.commandLine().getErr().println("error: " + describe(failure));
      return ExitCode.REFUSED.number;
    }
    if (!steps.wanted()) {
      allVariables.print(solution, out);
    }
    return ExitCode.of(solution.status()).number;
  }

  private String describe(Exception failure) {
    String cure =
        steps.wanted() && failure instanceof UnsupportedOperationException
            ? " To use the default backend, leave out " + steps.flags() + "."
            : "";
    return FileMessages.describe(file, "read", failure) + cure;
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
