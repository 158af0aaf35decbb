package dev.modeler.core.engine;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.reduce.quadratic.Convexity;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.internal.Declared;
import dev.modeler.internal.HiddenPrices;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a program that is more than a linear program: it has integers, declarations or lazy
 * rows. The declarations are replaced, the plain program is solved, and a {@link
 * OriginalModelCheck} judges each point that comes back by the meaning of the original.
 *
 * <p>If the solver does not take lazy rows, it is run again with those that its optimum breaks.
 *
 * <p>Rows that lack a big-M go to a {@link DisjunctionSearch}, at first only for an incumbent. The
 * declarations are then replaced again for the points that are as good. That mostly gives the
 * missing bounds, and the search for integer values, which is far stronger, does the rest.
 *
 * <p>The objective target is left to the solver where its points are those of the original.
 * Elsewhere the {@link Round} stops it at the first checked point that meets the target. It does
 * the same for a backend's own search, which may know neither the target nor the absolute gap.
 */
final class LoweredSolve {
  private final Request request;
  private final PlainSolver solver;

  private final StoppingRule rule;

  /** The factor that makes the objective one to minimise. */
  private final double sign;

  private final OriginalModelCheck modelCheck;
  private final List<LazyRows.Row> lazyRows = new ArrayList<>();
  private Lowering lowering;
  private LinearProgram plain;

  /** The quadratic part of the plain program, before any rounding in it was made up for. */
  private final Declared.@Nullable Quadratic stated;

  /** The bound that an earlier round proved, or NaN. */
  private double proven = Double.NaN;

  private long iterations;
  private long nodes;

  private LoweredSolve(Request request, PlainSolver solver, Lowering lowering) {
    this.request = request;
    this.solver = solver;
    this.lowering = lowering;
    rule = StoppingRule.of(request);
    sign = request.program().sense() == Sense.MINIMIZE ? 1 : -1;
    LinearProgram lowered = lowering.build();
    stated = Declared.Quadratic.of(lowered);
    if (stated != null && !solver.takesQuadratic()) {
      throw new UnsupportedOperationException(
          ("The objective is quadratic, but the backend '%s' takes only linear ones. Leave the"
                  + " backend out, or choose Backends.interiorPoint().")
              .formatted(solver.backend().name()));
    }
    plain = convex(lowered, request.monitor());
    modelCheck = new OriginalModelCheck(request, lowering, plain);
  }

  private LinearProgram convex(LinearProgram lowered, Monitor monitor) {
    return Convexity.ensure(lowered, Convexity.isStated(request.program(), lowered), monitor);
  }

  /** An incumbent must be the request's start too. It serves to derive bounds. */
  static Result solve(Request request, PlainSolver solver, double @Nullable [] incumbent) {
    return run(request, solver, () -> lower(request, solver, incumbent));
  }

  private static Lowering lower(
      Request request, PlainSolver solver, double @Nullable [] incumbent) {
    return Lowering.of(
        request.program(),
        incumbent,
        !solver.takesQuadratic(),
        request.monitor(),
        bound -> PlainSolver.byDefault(bound.withSeed(request.seed())));
  }

  static Result solveAround(Request request, PlainSolver solver, double[] point) {
    return run(
        request,
        solver,
        () ->
            Lowering.around(request.program(), point, !solver.takesQuadratic(), request.monitor()));
  }

  private static Result run(Request request, PlainSolver solver, Supplier<Lowering> lowering) {
    try {
      return new LoweredSolve(request, solver, lowering.get()).solveInRounds();
    } catch (Stopped stopped) {
      return Result.of(stopped.outcome);
    }
  }

  private Result solveInRounds() {
    double[] start = plain.hasIntegers() ? modelCheck.admitStart() : null;
    Basis basis = request.start().orElse(null);
    double[] rejected = null;
    boolean seeksIncumbent = !lowering.open().isEmpty();
    if (meetsTarget()) {
      return conclude(Result.of(Outcome.STOPPED), false);
    }
    boolean mayPassTarget = !Double.isNaN(rule.target());
    while (true) {
      boolean branches = !lowering.open().isEmpty();
      boolean inRounds =
          request.lazyRows().isPresent() && (branches || !solver.takesLazyRows(plain));
      boolean passesTarget = mayPassTarget && plain.hasIntegers() && !branches && !inRounds;
      Request next = next(start, basis, inRounds, passesTarget);
      Result claim = branches ? branch(next, seeksIncumbent) : solver.solve(next);
      iterations += claim.iterations();
      nodes += claim.nodes();
      Outcome outcome = claim.outcome();
      double[] values = claim.values().orElse(null);
      boolean paused =
          seeksIncumbent && outcome == Outcome.STOPPED && values != null && !isAtLimit();
      boolean decided = paused || outcome == Outcome.OPTIMAL || outcome == Outcome.UNBOUNDED;
      List<LazyRows.Row> broken =
          inRounds && decided && values != null ? modelCheck.brokenBy(values) : List.of();
      if (paused) {
        proven = tighter(claim.bound().orElse(Double.NaN));
      }
      if (!broken.isEmpty()) {
        if (Arrays.equals(values, rejected)) {
          return conclude(Result.of(Outcome.FAILED), false);
        }
        rejected = values;
        lazyRows.addAll(broken);
        plain = convex(lowering.with(broken), Stopped.NEVER);
        basis = claim.basis().orElse(null);
      } else if (paused) {
        seeksIncumbent = false;
        double[] incumbent = modelCheck.best();
        if (incumbent != null) {
          start = incumbent;
          lowerAgain(incumbent);
        }
      } else if (passesTarget && missesTarget(claim)) {
        mayPassTarget = false;
        double[] incumbent = modelCheck.best();
        start = incumbent == null ? start : incumbent;
      } else {
        boolean keepsBound = outcome == Outcome.STOPPED && !Double.isNaN(proven);
        return conclude(
            keepsBound ? claim.withBound(tighter(claim.bound().orElse(Double.NaN))) : claim,
            rejected == null);
      }
    }
  }

  private Result branch(Request next, boolean seeksIncumbent) {
    DisjunctionSearch search = new DisjunctionSearch(next, lowering.open(), solver::solve);
    double[] incumbent = modelCheck.best();
    if (incumbent != null) {
      search.startFrom(lowering.extend(incumbent));
    }
    if (seeksIncumbent) {
      search.pauseAfterDive();
    }
    return search.solve();
  }

  private void lowerAgain(double[] incumbent) {
    try {
      lowering = lower(request, solver, incumbent);
      plain = convex(lowering.with(lazyRows), Stopped.NEVER);
      modelCheck.switchTo(lowering, plain);
    } catch (Stopped stopped) {
      // The first lowering still holds, and its search sees a stop for itself.
      Log.debug("Deriving bounds from the incumbent ends as {0}", stopped.outcome);
    }
  }

  private boolean isAtLimit() {
    return iterations >= request.iterationLimit()
        || nodes >= request.nodeLimit()
        || modelCheck.shouldStop()
        || meetsTarget()
        || closesAbsoluteGap(proven);
  }

  private boolean meetsTarget() {
    return rule.meetsTarget(sign * modelCheck.bestObjective());
  }

  private boolean closesAbsoluteGap(double bound) {
    return rule.absoluteGap() > 0
        && sign * (modelCheck.bestObjective() - bound) <= rule.absoluteGap();
  }

  /** Whether the solver has stopped for the target with a point that fails it on the original. */
  private boolean missesTarget(Result claim) {
    if (claim.outcome() != Outcome.STOPPED) {
      return false;
    }
    double[] values = claim.values().orElse(null);
    if (values != null) {
      modelCheck.improved(values, tighter(claim.bound().orElse(Double.NaN)));
    }
    boolean stoppedShort =
        values != null
            && Objectives.beats(
                plain, request.objectiveTarget(), Objectives.at(plain, values), values);
    return !stoppedShort && !isAtLimit();
  }

  /** The better of a bound and the proven one, either of which may be NaN. */
  private double tighter(double bound) {
    boolean weaker = plain.sense() == Sense.MINIMIZE ? bound < proven : bound > proven;
    return weaker || Double.isNaN(bound) ? proven : bound;
  }

  private Request next(
      double @Nullable [] start, @Nullable Basis basis, boolean inRounds, boolean passesTarget) {
    Request next =
        request
            .withProgram(plain)
            .withMonitor(new Round(solver.takesIntegers() || !passesTarget))
            .withIterationLimit(Math.max(0, request.iterationLimit() - iterations))
            .withNodeLimit(Math.max(0, request.nodeLimit() - nodes));
    if (passesTarget) {
      next = next.withObjectiveTarget(request.objectiveTarget());
    } else if (!Double.isNaN(rule.target()) && plain.hasIntegers() && !solver.takesIntegers()) {
      // A stop from the monitor would find other threads at another place in each run.
      next = next.withThreads(1);
    }
    if (start != null && plain.hasIntegers()) {
      next = next.withStartValues(lowering.extend(start));
    }
    if (request.lazyRows().isPresent() && !inRounds) {
      next = next.withLazyRows(modelCheck::brokenBy);
    }
    boolean fits = basis != null && basis.columnCount() == plain.columnCount();
    return basis != null && fits ? next.withStart(resized(basis)) : next;
  }

  private Result conclude(Result claim, boolean keepsBasis) {
    if (claim.outcome() == Outcome.UNBOUNDED && request.lazyRows().isPresent()) {
      throw new UnsupportedOperationException(
          "The model is unbounded without its lazy constraints, so they cannot settle it. Give its"
              + " variables bounds.");
    }
    boolean linear = lowering.isConvex() && !plain.hasIntegers();
    Result result = modelCheck.verdict(withStatedBound(claim), linear);
    if (result.outcome() == Outcome.STOPPED
        && closesAbsoluteGap(result.bound().orElse(Double.NaN))) {
      result =
          Result.of(Outcome.OPTIMAL)
              .withValues(result.values().orElseThrow())
              .withBound(result.bound().orElseThrow());
    }
    result = result.withIterations(iterations).withNodes(nodes);
    if (linear && keepsBasis && claim.basis().isPresent()) {
      result = result.withBasis(claim.basis().get());
    }
    if (!linear) {
      double bound = result.bound().orElse(Double.NaN);
      return result.withAttachment(
          modelCheck.history.end(iterations, modelCheck.bestObjective(), bound));
    }
    if (result.outcome() == Outcome.INFEASIBLE && claim.ray().isPresent() && hasPlainRows()) {
      return result.withRay(Arrays.copyOf(claim.ray().get(), request.program().rowCount()));
    }
    if (result.outcome() != Outcome.OPTIMAL) {
      return result;
    }
    double[] duals = claim.duals().orElseThrow();
    return result
        .withDuals(Arrays.copyOf(duals, request.program().rowCount()))
        .withAttachment(
            hiddenPrices(claim.values().orElseThrow(), result.values().orElseThrow(), duals));
  }

  /** Whether all other rows only define free columns, and so have no part in a Farkas ray. */
  private boolean hasPlainRows() {
    return request.lazyRows().isEmpty()
        && request.program().declarations().stream().allMatch(Declared.Quadratic::isPart);
  }

  /** Takes from a bound what the mending of a rounded objective has added at the claim's point. */
  private Result withStatedBound(Result claim) {
    Declared.Quadratic solved = Declared.Quadratic.of(plain);
    if (stated == null || solved == null || claim.bound().isEmpty() || claim.values().isEmpty()) {
      return claim;
    }
    double[] point = claim.values().get();
    return claim.withBound(claim.bound().getAsDouble() - (solved.at(point) - stated.at(point)));
  }

  private HiddenPrices hiddenPrices(double[] plainValues, double[] values, double[] duals) {
    double[] prices = new double[request.program().columnCount()];
    // A quadratic objective may have been restated, with other slopes at the same point.
    boolean restated = Declared.Quadratic.of(request.program()) != null;
    double[] own = restated ? Objectives.gradient(request.program(), values) : prices;
    double[] solved = restated ? Objectives.gradient(plain, plainValues) : prices;
    for (int column = 0; column < prices.length; column++) {
      prices[column] = own[column] - solved[column];
      double size = restated ? Math.abs(own[column]) : 0;
      for (int entry = plain.columnStart(column); entry < plain.columnEnd(column); entry++) {
        if (plain.entryRow(entry) >= request.program().rowCount()) {
          double term = plain.entryValue(entry) * duals[plain.entryRow(entry)];
          prices[column] += term;
          size += Math.abs(term);
        }
      }
      prices[column] = Math.abs(prices[column]) <= 1e-13 * size ? 0 : prices[column];
    }
    return new HiddenPrices(ImmutableDoubleArray.copyOf(prices));
  }

  /** The same basis with as many rows as the plain program; a new row is basic. */
  private Basis resized(Basis basis) {
    BasisStatus[] columns = new BasisStatus[plain.columnCount()];
    BasisStatus[] rows = new BasisStatus[plain.rowCount()];
    Arrays.setAll(columns, basis::column);
    Arrays.setAll(rows, row -> row < basis.rowCount() ? basis.row(row) : BasisStatus.BASIC);
    return Basis.of(columns, rows);
  }

  /**
   * Reports the progress of one round as that of the whole solve, and ends it once that suffices.
   */
  private final class Round extends ProgressRelay {
    private final boolean watchesTarget;
    private volatile boolean suffices;

    Round(boolean watchesTarget) {
      super(modelCheck, null, 0);
      this.watchesTarget = watchesTarget;
    }

    @Override
    public boolean shouldStop() {
      return suffices || modelCheck.shouldStop();
    }

    @Override
    public void report(long ownIterations, double objective) {
      modelCheck.report(iterations + ownIterations, objective);
    }

    @Override
    public void report(long ownIterations, long ownNodes, double objective, double bound) {
      modelCheck.report(iterations + ownIterations, nodes + ownNodes, objective, tighter(bound));
      watch(tighter(bound));
    }

    @Override
    public void improved(double[] values, double bound) {
      modelCheck.improved(values, tighter(bound));
      watch(tighter(bound));
    }

    private void watch(double bound) {
      if ((watchesTarget && meetsTarget())
          || (solver.takesIntegers() && closesAbsoluteGap(bound))) {
        proven = bound;
        suffices = true;
      }
    }
  }
}
