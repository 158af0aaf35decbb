package dev.modeler;

import dev.modeler.spi.LazyRows;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Shows the points of a running solve to the user's code, as solutions. */
final class Callbacks implements Monitor {
  /** A gain this much smaller than the objective is rounding, and makes no better solution. */
  private static final double ROUNDING = 1e-12;

  private final Model model;
  private final Compilation compilation;
  private final SolveOptions options;
  private final SolveMonitor monitor;
  private long iterations;
  private long nodes;
  private double bestObjective = Double.NaN;

  Callbacks(Model model, Compilation compilation, SolveOptions options, SolveMonitor monitor) {
    this.model = model;
    this.compilation = compilation;
    this.options = options;
    this.monitor = monitor;
  }

  Request attachTo(Request request) {
    BiConsumer<? super Solution, ? super LazyConstraints> rule = options.lazyConstraints();
    Request watched = request.withMonitor(this);
    return rule == null ? watched : watched.withLazyRows(point -> brokenBy(point, rule));
  }

  @Override
  public boolean shouldStop() {
    return monitor.shouldStop();
  }

  @Override
  public Optional<Duration> timeLeft() {
    return monitor.timeLeft();
  }

  @Override
  public void report(long iterations, double objective) {
    this.iterations = iterations;
    monitor.report(iterations, objective);
  }

  @Override
  public void report(long iterations, long nodes, double objective, double bound) {
    this.iterations = iterations;
    this.nodes = nodes;
    monitor.report(iterations, nodes, objective, bound);
  }

  @Override
  public void improved(double[] values, double bound) {
    if (options.solutionListener() != null) {
      offer(running(values, bound));
    }
    monitor.improved(values, bound);
  }

  /** Tells the listener of a solution if it has a point that beats all before it. */
  void offer(Solution solution) {
    Consumer<? super Solution> listener = options.solutionListener();
    if (listener != null && solution.hasPlan()) {
      double objective = solution.objective();
      double sign = compilation.program().sense() == Sense.MINIMIZE ? 1 : -1;
      if (!(sign * (bestObjective - objective) <= ROUNDING * Math.abs(objective))) {
        bestObjective = objective;
        listener.accept(solution);
      }
    }
  }

  private List<LazyRows.Row> brokenBy(
      double[] point, BiConsumer<? super Solution, ? super LazyConstraints> rule) {
    Solution candidate = running(point, Double.NaN);
    LazyConstraints stated = new LazyConstraints(model);
    int edits = model.edits();
    rule.accept(candidate, stated);
    if (model.edits() != edits) {
      throw new IllegalStateException(
          "The lazy rule edited the model, which the running solve cannot see. State the constraint"
              + " on the rule's second argument, as in lazy.constraint(...).");
    }
    return stated.brokenBy(candidate);
  }

  private Solution running(double[] values, double bound) {
    Result result =
        Result.of(Outcome.STOPPED)
            .withValues(values)
            .withBound(bound)
            .withIterations(iterations)
            .withNodes(nodes);
    return new Solution(
        model, compilation, options, result, StopReason.RUNNING, monitor.elapsedNanos());
  }
}
