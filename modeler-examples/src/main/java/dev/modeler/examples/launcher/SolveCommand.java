package dev.modeler.examples.launcher;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.analysis.Report;
import dev.modeler.backend.Backends;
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
  private static final Duration LONGEST_EXPLANATION = Duration.ofSeconds(15);

  private final boolean onTerminal;
  private final Stopwatch clock = Stopwatch.createUnstarted();
  private Duration timeLimit = Duration.ofNanos(Long.MAX_VALUE);
  private SolveOptions options = SolveOptions.defaults();

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      description = "An MPS or LP file: .mps, .qps or .lp, with or without .gz.")
  Path file = Path.of("");

  @Mixin Steps steps = new Steps(TableauOptions.defaults());

  @Mixin AllVariables allVariables = new AllVariables();

  @Mixin Plot plot = new Plot();

  @Mixin ReportFiles reports = new ReportFiles();

  @Mixin SolutionFiles solutions = new SolutionFiles();

  @Mixin Exact exact = new Exact();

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
    timeLimit = Duration.ofNanos((long) (seconds * 1e9));
    options = options.withTimeLimit(timeLimit);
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
      names = "--absolute-gap",
      paramLabel = "AMOUNT",
      order = 4,
      description = "Accept an integer plan within this amount of the bound.")
  void absoluteGap(double gap) {
    require(
        gap >= 0 && Double.isFinite(gap), "--absolute-gap must be a finite number, zero or more.");
    options = options.withAbsoluteGap(gap);
  }

  @Option(
      names = "--target",
      paramLabel = "OBJECTIVE",
      order = 4,
      description = "Stop an integer search at a plan that is at least this good.")
  void target(double objective) {
    require(Double.isFinite(objective), "--target must be a finite number.");
    options = options.withObjectiveTarget(objective);
  }

  @Option(
      names = "--stall-limit",
      paramLabel = "SECONDS",
      order = 4,
      description = "Stop an integer search this long after its last better plan.")
  void stallLimit(double seconds) {
    require(seconds >= 0, "--stall-limit must be zero or more seconds.");
    options = options.withStallLimit(Duration.ofNanos((long) (seconds * 1e9)));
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

  @Option(
      names = "--interior-point",
      order = 6,
      description = "Start with the interior-point method, not the simplex.")
  void interiorPoint(boolean on) {
    options = on ? options.withBackend(Backends.interiorPoint()) : options;
  }

  @Override
  public Integer call() {
    steps.refuseIdleFlags();
    if (!reports.canBeWritten() || !solutions.canBeWritten()) {
      return ExitCode.REFUSED.number;
    }
    Solution solution;
    options = steps.wanted() ? steps.applyTo(options) : steps.seeded(options);
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getOut())) {
      Model model = FileMessages.read(file, spec.commandLine().getErr());
      exact.admit(model);
      SolveOptions started = solutions.withStart(options, model);
      if (started == null || !plot.draw(List.of(model), steps.applyTo(options))) {
        return ExitCode.REFUSED.number;
      }
      FileMessages.check(model, spec.commandLine().getErr());
      boolean live = onTerminal && !steps.wanted();
      clock.start();
      solution = model.solve(live ? started.withListener(progress) : started);
      if (steps.wanted()) {
        steps.print(model, solution);
      }
    } catch (IOException | UnsupportedOperationException failure) {
      spec.commandLine().getErr().println("error: " + describe(failure));
      return ExitCode.REFUSED.number;
    }
    return answer(solution).number;
  }

  /** Prints and reports the solution or, where one is proven, the exact answer. */
  private ExitCode answer(Solution solved) {
    PrintWriter out = spec.commandLine().getOut();
    ExactSolution proof =
        exact.wanted ? ExactSolution.of(solved, options.withTimeLimit(timeLeft())) : null;
    boolean unproven = proof != null && proof.status() == Status.UNKNOWN;
    Solution solution = proof == null || unproven ? solved : proof.rounded();
    boolean hasPlan = solution.hasPlan();
    // A search that used up its time still deserves prices in its report.
    Report report =
        Report.of(solution, Comparators.min(LONGEST_EXPLANATION, hasPlan ? timeLimit : timeLeft()));
    if (!steps.wanted()) {
      if (solution.status() == Status.INFEASIBLE || solution.status() == Status.UNBOUNDED) {
        out.println(solution.toString().lines().findFirst().orElseThrow());
        out.println();
        out.println(report);
      } else {
        allVariables.print(solution, out);
      }
    }
    if (proof != null) {
      Exact.print(proof, allVariables.wanted, out);
    }
    boolean saved = solutions.write(solution);
    if (!reports.write(report) || !saved) {
      return ExitCode.REFUSED;
    } else if (unproven) {
      return hasPlan ? ExitCode.FEASIBLE : ExitCode.UNKNOWN;
    }
    return ExitCode.of(solution.status());
  }

  private Duration timeLeft() {
    return Comparators.max(Duration.ZERO, timeLimit.minus(clock.elapsed()));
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
