package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.presolve.Presolve;
import dev.modeler.core.presolve.Presolved;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/** Runs a backend on one program as often as asked, and keeps count and the last basis. */
final class BackendRuns {
  private final Request request;
  private final Backend backend;
  private final AnswerCheck check;
  private final SolveCache cache;
  private final Monitor overdue;
  final boolean logs;
  long iterations;
  private long nodes;

  // Of the last attempt: its bound or NaN, its basis, what it attached, and whether it was scaled.
  double bound = Double.NaN;
  @Nullable Basis basis;
  @Nullable Object attachment;
  boolean scaled;

  /** The constant that the last attempt's objective lacked. */
  private double constant;

  private double relativeGap;

  BackendRuns(
      Request request,
      Backend backend,
      AnswerCheck check,
      SolveCache cache,
      Monitor overdue,
      boolean logs) {
    this.overdue = overdue;
    this.cache = cache;
    this.request = request;
    this.backend = backend;
    this.check = check;
    relativeGap = request.relativeGap();
    this.logs = logs;
  }

  /** Adds the nodes of all attempts and the bound of the last. */
  Result withSearch(Result result) {
    return result.withNodes(nodes).withBound(bound);
  }

  /** Passes start values and lazy rows on to a request with the same columns. */
  static Request withHintsOf(Request original, Request reduced) {
    Request started = original.startValues().map(reduced::withStartValues).orElse(reduced);
    return original.lazyRows().map(started::withLazyRows).orElse(started);
  }

  /** Passes the absolute gap and the target on, in the units of a reduction's objective. */
  static Request withRulesOf(Request original, Reduction reduction, Request reduced) {
    double gap = reduction.reduceObjective(reduction.undoObjective(0) + original.absoluteGap());
    return reduced
        .withAbsoluteGap(Math.abs(gap))
        .withObjectiveTarget(reduction.reduceObjective(original.objectiveTarget()));
  }

  /** Returns the unchecked result of solving the program as it is. */
  Result direct(@Nullable Basis start, boolean scale, double tolerance) {
    return remember(solve(request.program(), request.monitor(), start, scale, tolerance));
  }

  /** Returns the unchecked result of solving through presolve, or null if that reduces nothing. */
  @Nullable Result presolved(boolean scale, Techniques rules) {
    Monitor monitor = request.monitor();
    Reduction minimization = Reduction.toMinimization(request.program(), monitor);
    Presolved presolved;
    EarlyUnits units = EarlyUnits.start(request, check);
    try {
      presolved = Presolve.run(minimization.program(), monitor, rules);
    } finally {
      if (units != null) {
        units.await();
      }
    }
    if (logs) {
      Log.debug("Presolve leaves {0} of {1}", presolved.program(), request.program());
    }
    if (presolved.program() == minimization.program()) {
      return null;
    }
    Stopped.poll(monitor);
    Monitor relay = new ProgressRelay(monitor, minimization, 0);
    Result result = solve(presolved.program(), relay, null, scale, request.tolerance());
    if (result.outcome() == Outcome.STOPPED
        && result.basis().isEmpty()
        && result.values().isEmpty()) {
      return result;
    }
    return remember(minimization.undo(presolved.undo(result, overdue)));
  }

  /** Returns the checked result of solving the program without its objective. */
  Result feasibility() {
    LinearProgram program = new ProgramCopy(request.program()).withoutObjective().build();
    Request search = limited(program, new ProgressRelay(request.monitor(), null, 0));
    Result result = new RetryingSolve(search, backend, null, new SolveCache()).solveWithRetries();
    iterations += result.iterations();
    nodes += result.nodes();
    return result;
  }

  /** Returns the checked result of the default solver, from the last basis if there is one. */
  Result byDefault(long mostNodes) {
    LinearProgram program = request.program();
    Request own =
        withHintsOf(request, limited(program, new ProgressRelay(request.monitor(), null, 0)));
    own = own.withNodeLimit(Math.min(mostNodes, own.nodeLimit()));
    own = basis == null || program.hasIntegers() ? own : own.withStart(basis);
    Result result = new CheckedEngine().solve(own, null, program.hasIntegers());
    iterations += result.iterations();
    nodes += result.nodes();
    bound = result.bound().orElse(Double.NaN);
    return remember(result);
  }

  /**
   * Returns a point with its integers rounded and the best values of the other columns for them, or
   * null if there are none. The point may have taken hours, so a stop does not cut this short.
   */
  double @Nullable [] mended(double[] point) {
    LinearProgram rest = Variants.fixedAt(request.program(), point);
    if (rest.hasIntegers()) {
      return null;
    }
    Result result = PlainSolver.byDefault(Request.of(rest).withSeed(request.seed()));
    return result.outcome() == Outcome.OPTIMAL ? result.values().orElseThrow() : null;
  }

  /**
   * A backend measures its gap on an objective without the constant. If that was too lenient, asks
   * later attempts for a gap that suffices anywhere between this objective and the bound.
   *
   * @return whether another attempt is needed
   */
  boolean narrowGap(double objective) {
    double allowed = StoppingRule.of(request).allowedGap(objective);
    boolean lenient = relativeGap * Math.abs(objective - constant) > allowed;
    if (!(lenient && Math.abs(objective - bound) > allowed)) {
      return false;
    }
    double least = objective * bound > 0 ? Math.min(Math.abs(objective), Math.abs(bound)) : 0;
    double most = Math.max(Math.abs(objective - constant), Math.abs(bound - constant));
    relativeGap = request.relativeGap() * least / most;
    return true;
  }

  private Result solve(
      LinearProgram program,
      Monitor monitor,
      @Nullable Basis start,
      boolean scale,
      double tolerance) {
    // Start values and lazy rows speak of the columns, which scaling leaves alone if any is
    // integer.
    boolean hinted =
        program.hasIntegers()
            && backend.form() == Form.BOUNDED
            && (request.startValues().isPresent() || request.lazyRows().isPresent());
    Reduction reduction =
        Reduction.to(backend.form(), program, scale, check, monitor, cache.reduction);
    // What presolve leaves is new each time, so nothing of it could serve again.
    cache.reduction = program == request.program() ? reduction : null;
    scaled = reduction.isScaled();
    constant = reduction.undoObjective(0);
    if (monitor.shouldStop()) {
      return Result.of(Outcome.STOPPED);
    }
    Request reduced =
        limited(reduction.program(), new ProgressRelay(monitor, reduction, iterations))
            .withTolerance(tolerance)
            .withRelativeGap(relativeGap);
    reduced = program.hasIntegers() ? withRulesOf(request, reduction, reduced) : reduced;
    reduced = hinted ? withHintsOf(request, reduced) : reduced;
    Result result = backend.solve(start == null ? reduced : reduced.withStart(start));
    BackendContract.enforce(backend, reduction.program(), result);
    attachment = result.attachment(Object.class).orElse(null);
    iterations += result.iterations();
    nodes += result.nodes();
    bound =
        result.bound().isPresent()
            ? reduction.undoObjective(result.bound().getAsDouble())
            : Double.NaN;
    if (logs) {
      Log.debug(
          "{0} on {1} ({2}, {3}): {4} after {5} iterations",
          backend.name(),
          reduction.program(),
          scaled ? "scaled" : "not scaled",
          start == null ? "cold" : "warm",
          result.outcome(),
          result.iterations());
    }
    Stopped.poll(overdue);
    return reduction.undo(result);
  }

  private Request limited(LinearProgram program, Monitor monitor) {
    return request
        .withProgram(program)
        .withMonitor(monitor)
        .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
        .withNodeLimit(Math.max(0, request.nodeLimit() - nodes));
  }

  private Result remember(Result result) {
    basis = result.basis().orElse(basis);
    return result;
  }
}
