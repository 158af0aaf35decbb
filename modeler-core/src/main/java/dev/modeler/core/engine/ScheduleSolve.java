package dev.modeler.core.engine;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.mip.heuristics.ScheduleSolver;
import dev.modeler.core.mip.heuristics.TimeWindows;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Resource;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a program with resources, by two searches in ever longer turns. The {@link
 * ScheduleSolver} propagates the resources, which suits deadlines and makespans. Branch and cut has
 * them as rows, which suits sums of costs and data that are on no grid. It starts afresh in each
 * turn, from the best solution, and its share of the work follows its success.
 *
 * <p>A conflict of the first search counts as one node and one iteration. Objectives and bounds are
 * those of a minimisation here.
 */
final class ScheduleSolve {
  /** The technique, without which resources are only rows. */
  static final String NAME = "schedule-search";

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** About a tenth of a second. */
  private static final long FIRST_TURN = 25_000_000;

  /** Progress is reported, and the limits are looked at, after this much work. */
  private static final long SLICE = 2_000_000;

  /** About the work of one iteration of the simplex for each pair of tasks. */
  private static final long WORK_PER_PAIR = 100;

  private static final double LEAST_SHARE = 1.0 / 8;
  private static final double MOST_SHARE = 8;

  private final Request request;
  private final PlainSolver solver;
  private final StoppingRule rule;
  private final double sign;
  private final WorkMeter meter;
  private final OriginalModelCheck modelCheck;
  private Lowering lowering;
  private @Nullable ScheduleSolver search;
  private @Nullable TimeWindows windows;
  private double bound = -INFINITY;

  /** The work that the windows are owed, and how much they earn for each unit of the search's. */
  private double windowCredit = -FIRST_TURN / 2.0;

  private double windowShare = 1;

  /** The objective of the best solution that the search knows. */
  private double known = INFINITY;

  // Those of branch and cut.
  private long iterations;
  private long nodes;

  private ScheduleSolve(Request request, PlainSolver solver, Lowering lowering) {
    this.request = request;
    this.solver = solver;
    this.lowering = lowering;
    rule = StoppingRule.of(request);
    sign = request.program().sense() == Sense.MINIMIZE ? 1 : -1;
    meter = new WorkMeter(request.monitor());
    modelCheck = new OriginalModelCheck(request, lowering, lowering.build());
  }

  /** Solves any program that a {@link LoweredSolve} does, and leaves most to that. */
  static Result solve(Request request, PlainSolver solver) {
    LinearProgram program = request.program();
    if (program.declarations().stream().noneMatch(ScheduleSolve::isResource)
        || solver.takesIntegers()
        || request.lazyRows().isPresent()
        || Declared.Quadratic.of(program) != null
        || !solver.techniques().isOn(NAME)) {
      return LoweredSolve.solve(request, solver, null);
    }
    Lowering lowering;
    try {
      lowering = lower(request, null);
    } catch (Stopped stopped) {
      return Result.of(stopped.outcome);
    }
    return lowering.resources().isEmpty()
        ? LoweredSolve.solve(request, solver, null)
        : new ScheduleSolve(request, solver, lowering).solve();
  }

  private static boolean isResource(Object declaration) {
    return declaration instanceof Declared.Function function
        && function.operator() instanceof Resource;
  }

  private static Lowering lower(Request request, double @Nullable [] incumbent) {
    return Lowering.besideResources(
        request.program(),
        incumbent,
        request.monitor(),
        bound -> PlainSolver.byDefault(bound.withSeed(request.seed())));
  }

  private Result solve() {
    Result result;
    try {
      result = takeTurns();
    } catch (Stopped stopped) {
      result = verdict(Outcome.STOPPED);
    }
    double proven = result.bound().orElse(Double.NaN);
    return result
        .withIterations(iterations + conflicts())
        .withNodes(nodes + conflicts())
        .withAttachment(
            modelCheck.history.end(iterations + conflicts(), modelCheck.bestObjective(), proven));
  }

  private Result takeTurns() {
    double[] start = modelCheck.admitStart();
    long pairs = lowering.resources().stream().mapToLong(Task.Group::pairs).sum();
    boolean fitsRows =
        lowering.resources().stream()
            .allMatch(group -> group.tasks().size() <= Task.Group.MOST_AS_ROWS);
    double share = 0.5;
    for (double turn = FIRST_TURN; !isOver(); turn *= 2) {
      boolean goesOn = prepare(start) && propagate((long) turn);
      Log.debug(
          "Schedule search: plan {0}, bound {1}, {2} conflicts",
          modelCheck.bestObjective(), sign * bound, conflicts());
      if (isOver()) {
        break;
      }
      // The first relaxation alone takes about an iteration for each pair.
      double budget = goesOn ? share * turn / (WORK_PER_PAIR * (pairs + 100.0)) : INFINITY;
      if (!fitsRows && !goesOn && modelCheck.best() != null) {
        return verdict(Outcome.FAILED);
      } else if (budget >= pairs && (fitsRows || !goesOn)) {
        double gap = objective() - bound;
        Result result = branchAndCut((long) budget);
        if (result.outcome() != Outcome.STOPPED
            && (result.outcome() != Outcome.FAILED || !goesOn)) {
          return result;
        } else if (!goesOn) {
          break;
        }
        boolean helped = objective() - bound < gap;
        share = helped ? Math.min(MOST_SHARE, 4 * share) : Math.max(LEAST_SHARE, share / 2);
      }
    }
    return verdict(Outcome.STOPPED);
  }

  /**
   * Sets the search up. Conditional rows that lack a big-M keep it waiting until a solution bounds
   * them. Returns false if that does not.
   */
  private boolean prepare(double @Nullable [] start) {
    double[] best = modelCheck.best();
    if (search == null && best != null && !lowering.open().isEmpty()) {
      lowering = lower(request, best);
      modelCheck.switchTo(lowering, lowering.build());
    }
    if (!lowering.open().isEmpty()) {
      return best == null;
    }
    if (search == null) {
      LinearProgram plain = lowering.build();
      ProgramCopy least = new ProgramCopy(plain);
      least.withObjective(Sense.MINIMIZE, sign * plain.offset());
      Arrays.setAll(least.costs, column -> sign * plain.cost(column));
      LinearProgram program = least.build();
      search = new ScheduleSolver(program, lowering.resources(), rule, meter, request.seed());
      windows = new TimeWindows(program, lowering.resources(), meter, request.seed());
      if (start != null) {
        search.startFrom(lowering.extend(start), INFINITY);
      }
    }
    return true;
  }

  /** Gives the search and the windows a turn, and returns whether they want another. */
  private boolean propagate(long work) {
    if (search == null || windows == null) {
      return true;
    }
    long end = meter.work() + work;
    boolean bounded = false;
    while (meter.work() < end && !search.isFinished() && !isOver()) {
      double[] best = modelCheck.best();
      if (best != null && windowCredit > 0) {
        searchWindow(windows, best);
      } else {
        searchAll(search, best);
      }
      if (best != null && !bounded) {
        bound = Math.max(bound, search.bound(objective()));
        bounded = true;
      }
      modelCheck.report(
          iterations + conflicts(),
          nodes + conflicts(),
          Double.NaN,
          sign * Math.min(bound, objective()));
    }
    bound = Math.max(bound, search.bound(objective()));
    return !search.isFinished();
  }

  private void searchAll(ScheduleSolver all, double @Nullable [] best) {
    if (best != null && objective() < known) {
      all.startFrom(lowering.extend(best), objective());
    }
    long before = meter.work();
    long left = Math.min(request.iterationLimit() - iterations, request.nodeLimit() - nodes);
    double[] point = all.next(before + SLICE, left - conflicts());
    if (point != null) {
      modelCheck.improved(point, sign * bound);
    }
    known = objective();
    windowCredit += best == null ? 0 : windowShare * (meter.work() - before);
  }

  private void searchWindow(TimeWindows some, double[] best) {
    long before = meter.work();
    double objective = objective();
    double[] point = some.improve(lowering.extend(best), objective);
    if (point != null) {
      modelCheck.improved(point, sign * bound);
    }
    double factor = objective() < objective ? 2 : 0.95;
    windowShare = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, factor * windowShare));
    windowCredit -= meter.work() - before;
  }

  private Result branchAndCut(long budget) {
    double[] best = modelCheck.best();
    Request turn =
        request
            .withMonitor(new TurnRelay())
            .withIterationLimit(
                Math.min(budget, Math.max(0, request.iterationLimit() - iterations - conflicts())))
            .withNodeLimit(Math.max(0, request.nodeLimit() - nodes - conflicts()));
    Result result =
        LoweredSolve.solve(best == null ? turn : turn.withStartValues(best), solver, best);
    iterations += result.iterations();
    nodes += result.nodes();
    if (result.outcome() == Outcome.STOPPED) {
      bound = tighter(result.bound().orElse(Double.NaN));
    }
    result.values().ifPresent(point -> modelCheck.offer(point, sign * bound));
    return result;
  }

  private Result verdict(Outcome unproven) {
    boolean solved = modelCheck.best() != null;
    if (!solved && bound == INFINITY) {
      return Result.of(Outcome.INFEASIBLE);
    }
    Result result =
        Result.of(isProven() ? Outcome.OPTIMAL : unproven)
            .withBound(sign * Math.min(bound, objective()));
    return solved ? result.withValues(requireNonNull(modelCheck.best())) : result;
  }

  private boolean isProven() {
    return bound == INFINITY || rule.closesGap(objective(), bound);
  }

  private boolean isOver() {
    return isProven()
        || rule.meetsTarget(objective())
        || iterations + conflicts() >= request.iterationLimit()
        || nodes + conflicts() >= request.nodeLimit()
        || request.monitor().shouldStop();
  }

  private double objective() {
    return modelCheck.best() == null ? INFINITY : sign * modelCheck.bestObjective();
  }

  private long conflicts() {
    return search == null ? 0 : search.conflictCount();
  }

  /** The better of the bound so far and one in the user's sense, which may be NaN. */
  private double tighter(double other) {
    return sign * other > bound ? sign * other : bound;
  }

  /** Reports the progress of a turn of branch and cut as that of the whole solve. */
  private final class TurnRelay extends ProgressRelay {
    TurnRelay() {
      super(request.monitor(), null, 0);
    }

    @Override
    public void report(long ownIterations, long ownNodes, double objective, double ownBound) {
      modelCheck.report(
          iterations + conflicts() + ownIterations,
          nodes + conflicts() + ownNodes,
          objective,
          sign * Math.min(tighter(ownBound), objective()));
    }

    @Override
    public void improved(double[] values, double ownBound) {
      modelCheck.offer(values, sign * tighter(ownBound));
    }
  }
}
