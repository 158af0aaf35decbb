package dev.modeler.core.engine;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.lp.Capabilities;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One solve: attempts, each more careful than the last, until an answer passes the check on the
 * original program. All attempts share the iteration limit.
 */
final class RetryingSolve {
  /** Each tightening multiplies the backend's tolerance by this. */
  private static final double TIGHTER = 1e-2;

  /** The nodes in which the built-in search may refute that an integer program has no optimum. */
  private static final long NODES_TO_REFUTE = 100;

  /**
   * Attached to a failure: the last point that the backend gave, which shows where the trouble is.
   */
  record Rejected(ImmutableDoubleArray point) {}

  private final Request request;
  private final LinearProgram program;
  private final AnswerCheck check;
  private final SolveCache cache;
  private final BackendRuns runs;
  private final boolean scales;
  private final boolean warmStarts;
  private final @Nullable Techniques presolveRules;
  private final boolean foreign;

  /** The last point that passed as feasible, for an end without a verdict. */
  private double @Nullable [] feasible;

  private String flaw = "";
  private boolean sawOptimum;
  private double @Nullable [] claimed;

  /** Takes the rules that presolve may use, or null for no presolve. */
  RetryingSolve(Request given, Backend backend, @Nullable Techniques rules, SolveCache cache) {
    program = given.program();
    StopDeadline deadline =
        StopDeadline.isLimitedFor(program) ? new StopDeadline(given.monitor()) : null;
    request = deadline == null ? given : given.withMonitor(deadline);
    Monitor overdue = deadline == null ? Stopped.NEVER : deadline.overdue();
    check = new AnswerCheck(program, request.monitor(), overdue, cache.units);
    this.cache = cache;
    boolean logs =
        program.entryCount() >= Log.LEAST_ENTRIES && !(given.monitor() instanceof Log.Unlogged);
    runs = new BackendRuns(request, backend, check, cache, overdue, logs);
    Set<Feature> features = backend.features();
    boolean bounded = backend.form() == Form.BOUNDED;
    foreign = Capabilities.of(backend).continuousMethod() == null;
    scales = features.contains(Feature.SCALING);
    warmStarts = bounded && features.contains(Feature.WARM_START);
    boolean presolves =
        bounded
            && features.contains(Feature.PRESOLVE)
            && !program.hasIntegers()
            && !(warmStarts && request.start().isPresent());
    presolveRules = presolves ? rules : null;
  }

  Result solveWithRetries() {
    if (request.monitor().shouldStop()) {
      return Result.of(Outcome.STOPPED);
    }
    if (check.hasCrossedBounds()) {
      return Result.of(Outcome.INFEASIBLE);
    }
    Result result;
    try {
      result = firstAccepted();
    } catch (Stopped stopped) {
      result = withFeasiblePoint(Outcome.STOPPED);
    }
    boolean failed = result.outcome() == Outcome.FAILED;
    Object attachment =
        failed && claimed != null
            ? new Rejected(ImmutableDoubleArray.copyOf(claimed))
            : runs.attachment;
    result = attachment == null ? result : result.withAttachment(attachment);
    cache.units = check.lastUnits();
    result = program.hasIntegers() ? runs.withSearch(result) : result;
    Basis basis = runs.basis;
    return (basis == null ? result : result.withBasis(basis)).withIterations(runs.iterations);
  }

  private Result firstAccepted() {
    double tolerance = request.tolerance();
    Result result = presolveRules != null ? throughPresolve(presolveRules) : null;
    if (result == null) {
      result = attempt(true, scales, tolerance);
    }
    if (result == null) {
      result = attempt(true, scales, tolerance * TIGHTER);
    }
    if (result == null && runs.scaled) {
      result = attempt(true, false, tolerance);
    }
    if (result == null) {
      result = attempt(true, scales, tolerance * TIGHTER * TIGHTER);
    }
    if (result == null && warmStarts) {
      result = attempt(false, scales, tolerance * TIGHTER);
    }
    if (result != null) {
      return result;
    }
    Log.debug("No answer passed the check. In the last, {0}", flaw);
    return withFeasiblePoint(Outcome.FAILED);
  }

  /** Presolve restores no ray, so any verdict but an optimum is left to the next attempt. */
  private @Nullable Result throughPresolve(Techniques rules) {
    Result result = runs.presolved(scales, rules);
    boolean usable =
        result != null
            && (result.outcome() == Outcome.OPTIMAL || result.outcome() == Outcome.STOPPED);
    return result != null && usable ? accept(result) : null;
  }

  private @Nullable Result attempt(boolean warm, boolean scale, double tolerance) {
    if (request.monitor().shouldStop()) {
      return withFeasiblePoint(Outcome.STOPPED);
    }
    Basis start = runs.basis != null ? runs.basis : request.start().orElse(null);
    return accept(runs.direct(warm && warmStarts ? start : null, scale, tolerance));
  }

  /** Returns what a backend's result establishes, or null if it fails the check. */
  private @Nullable Result accept(Result claim) {
    Outcome outcome = claim.outcome();
    claimed = claim.values().orElse(claimed);
    if (outcome == Outcome.OPTIMAL) {
      return acceptOptimum(claim);
    }
    if (outcome == Outcome.INFEASIBLE) {
      return acceptInfeasible(claim);
    }
    keepIfFeasible(claim.values().orElse(null));
    if (outcome == Outcome.STOPPED) {
      return withFeasiblePoint(outcome);
    }
    if (outcome == Outcome.FAILED) {
      return reject("the backend gave up");
    }
    boolean hasRay = outcome == Outcome.UNBOUNDED && claim.ray().isPresent();
    return foreign && !hasRay ? review(outcome) : acceptNoOptimum(claim);
  }

  private @Nullable Result acceptOptimum(Result claim) {
    sawOptimum = true;
    double[] values = SolutionCleanup.values(program, claim.values().orElseThrow());
    if (program.hasIntegers()) {
      return acceptWholeOptimum(values);
    }
    Result optimum = Result.of(Outcome.OPTIMAL).withValues(values);
    double[] duals = SolutionCleanup.duals(program, claim.duals().orElseThrow());
    Result accepted = unless(check.flawInOptimum(values, duals), optimum.withDuals(duals));
    if (accepted == null) {
      keepIfFeasible(values);
    }
    return accepted;
  }

  private @Nullable Result acceptWholeOptimum(double[] point) {
    double[] values = feasibleFormOf(point);
    if (values == null) {
      return reject("the point is not feasible with its integers rounded");
    }
    feasible = values;
    double objective = Objectives.at(program, values);
    boolean withinGap =
        Math.abs(objective - runs.bound) <= StoppingRule.of(request).allowedGap(objective);
    if (!withinGap && Objectives.beats(program, Objectives.at(program, point), objective, values)) {
      return reject("the point is worse with its integers rounded");
    }
    return runs.narrowGap(objective)
        ? reject("the gap is too wide once the objective has its constant")
        : Result.of(Outcome.OPTIMAL).withValues(values);
  }

  /**
   * Has the default solver settle a program that another backend says, without proof, has no
   * optimum. Integer infeasibility has no short proof, so there it only tries to find a point.
   */
  private @Nullable Result review(Outcome verdict) {
    Result own = runs.byDefault(NODES_TO_REFUTE);
    if (program.hasIntegers() && !isVerdict(own)) {
      if (verdict != Outcome.UNBOUNDED && feasible == null && own.values().isEmpty()) {
        // A finite bound rules out that the backend has taken unbounded for infeasible.
        if (Double.isFinite(runs.bound)
            || (hasObjective() && runs.feasibility().outcome() == Outcome.INFEASIBLE)) {
          return Result.of(Outcome.INFEASIBLE);
        }
      }
      keepIfFeasible(own.values().orElse(null));
      own = runs.byDefault(Long.MAX_VALUE);
    }
    if (own.outcome() == Outcome.INFEASIBLE && feasible != null) {
      return reject("an earlier attempt found a feasible point");
    }
    if (isVerdict(own)) {
      return own;
    }
    keepIfFeasible(own.values().orElse(null));
    return withFeasiblePoint(own.outcome());
  }

  private static boolean isVerdict(Result checked) {
    return checked.outcome() != Outcome.STOPPED && checked.outcome() != Outcome.FAILED;
  }

  private @Nullable Result acceptInfeasible(Result claim) {
    if (feasible != null) {
      return reject("an earlier attempt found a feasible point");
    }
    Result infeasible = Result.of(Outcome.INFEASIBLE);
    if (claim.ray().isEmpty()) {
      // Under a tighter tolerance, a backend may take its own rounding errors for a conflict.
      if (sawOptimum) {
        return reject("an earlier attempt found an optimum, and there is no ray");
      }
      return foreign ? review(Outcome.INFEASIBLE) : infeasible;
    }
    double[] ray = SolutionCleanup.farkasRay(program, claim.ray().get());
    return unless(check.flawInFarkasRay(ray), infeasible.withRay(ray));
  }

  /** A program without an optimum is unbounded if it has a point, and infeasible if not. */
  private @Nullable Result acceptNoOptimum(Result claim) {
    boolean saysUnbounded = claim.outcome() == Outcome.UNBOUNDED;
    if (!hasObjective()) {
      return saysUnbounded
          ? reject("a constant objective is called unbounded")
          : acceptInfeasible(Result.of(Outcome.INFEASIBLE));
    }
    double[] ray = saysUnbounded ? claim.ray().orElse(null) : null;
    String flawInRay =
        ray == null ? null : check.flawInDirection(SolutionCleanup.direction(program, ray));
    if (flawInRay != null) {
      return reject(flawInRay);
    }
    if (feasible == null) {
      Result search = runs.feasibility();
      feasible = search.values().orElse(null);
      if (feasible == null) {
        return search;
      }
    }
    Result unbounded = withFeasiblePoint(Outcome.UNBOUNDED);
    return ray == null ? unbounded : unbounded.withRay(ray);
  }

  private boolean hasObjective() {
    return IntStream.range(0, program.columnCount()).anyMatch(column -> program.cost(column) != 0);
  }

  private void keepIfFeasible(double @Nullable [] values) {
    double[] point =
        values == null ? null : feasibleFormOf(SolutionCleanup.values(program, values));
    feasible = point == null ? feasible : point;
  }

  /** A search's tolerances are commonly wider than the check's, so its point may need mending. */
  private double @Nullable [] feasibleFormOf(double[] values) {
    if (check.flawInPoint(values) == null) {
      return values;
    }
    return program.hasIntegers() ? runs.mended(values) : null;
  }

  private Result withFeasiblePoint(Outcome outcome) {
    return feasible == null ? Result.of(outcome) : Result.of(outcome).withValues(feasible);
  }

  private @Nullable Result unless(@Nullable String found, Result result) {
    return found == null ? result : reject(found);
  }

  private @Nullable Result reject(String found) {
    flaw = found;
    if (runs.logs) {
      Log.debug("The answer fails the check: {0}", found);
    }
    return null;
  }
}
