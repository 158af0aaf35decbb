package dev.modeler.core.mip.tree;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.cuts.Separation;
import dev.modeler.core.mip.heuristics.HeuristicScheduler;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.support.WorkMeter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves the root: its relaxation, then rounds of cuts, with heuristics in between. */
final class RootSolver {
  /** What the benchmark counts a return to the root under, and switches it off by. */
  static final String REVISITS = "root-revisits";

  /** The turns of heuristics between two rounds of cuts. */
  private static final int MOST_TURNS = 3;

  // Rounds of cuts gain ever less, and least after a restart or inside a heuristic.
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_LATER_ROUNDS = 10;
  private static final int MOST_NESTED_ROUNDS = 5;
  private static final int MOST_STALLS = 3;

  // A slow root has a long tree, and its many optimal vertices take rounds to cut off.
  private static final long WORK_PER_STALL = 50_000_000;
  private static final int MOST_STALLS_OF_SLOW_ROOT = 12;

  /** A round stalls if it adds less than this share of what all rounds have gained. */
  private static final double LEAST_PROGRESS = 0.005;

  // Cuts that gain less than both only slow the tree. A poor solution would make the gap too wide.
  private static final double USEFUL_SHARE_OF_GAP = 0.01;
  private static final double USEFUL_SHARE_OF_OBJECTIVE = 1e-4;

  // On a return to the root, closing the first share of the gap earns more rounds, for the second
  // share of the search's work so far.
  private static final double EARNING_SHARE = 0.005;
  private static final double PATIENCE = 0.3;

  // A search of under half a second ends sooner without denser cuts, unless they decide it at once.
  private static final long YOUNG_WORK = 200_000_000;
  private static final double YOUNG_EARNING_SHARE = 0.4;
  private static final double YOUNG_PATIENCE = 0.1;

  private static final int MOST_IDLE_ROUNDS = 20;

  final @Nullable CutLoop cuts;
  final HeuristicScheduler heuristics;
  final RestartRule restartRule;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final NodeSolver nodeSolver;
  private final IntegerProgram program;
  private final Domain domain;
  private final Incumbent incumbent;

  /**
   * Null after a restart too: the heuristics keep the first program, and all that they have learnt.
   */
  private final @Nullable Portfolio portfolio;

  private final long workAtStart;
  private boolean relaxed;

  RootSolver(
      SearchSettings settings,
      SearchStatistics statistics,
      NodeSolver nodeSolver,
      DebugSolution debugSolution) {
    this.settings = settings;
    this.statistics = statistics;
    this.nodeSolver = nodeSolver;
    program = nodeSolver.program;
    workAtStart = nodeSolver.meter.work();
    domain = nodeSolver.domain;
    incumbent = nodeSolver.incumbent;
    portfolio = statistics.restarted || settings.isPart ? null : settings.portfolio;
    cuts = settings.cuts ? new CutLoop(nodeSolver, settings, debugSolution) : null;
    heuristics = new HeuristicScheduler(nodeSolver, settings.nesting > 0, settings.techniques);
    restartRule = new RestartRule(settings, nodeSolver, statistics.restarted);
  }

  /** Takes what presolve has found by probing. */
  NodeStatus solve(List<Probe> probes) {
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.lowers[column] > program.uppers[column]) {
        return NodeStatus.EMPTY;
      }
    }
    if (program.rows.stream().anyMatch(this::holdsNoMultiple) || !nodeSolver.propagate()) {
      return NodeStatus.EMPTY;
    }
    // Such a bound can end a search in which any solution will do, before a slow relaxation.
    statistics.raiseBound(incumbent.roundUp(program.leastObjective(domain.bounds)));
    if (portfolio != null) {
      portfolio.enter(program, incumbent, nodeSolver);
    }
    NodeStatus status = solveWithHeuristics();

    if (status != NodeStatus.SOLVED || cuts == null || isOver()) {
      return status;
    }

    status = cuts.probe(probes) ? solveWithHeuristics() : NodeStatus.EMPTY;
    return status == NodeStatus.SOLVED ? cutRoot(cuts) : status;
  }

  /**
   * Cuts the root again and harder, for a tree that has shown that it needs more. The rounds go on
   * for as long as they gain before their patience is spent. If they end below the tree's bound,
   * their cuts are dropped, and the result is {@link NodeStatus#UNFINISHED}.
   */
  NodeStatus revisit(long searchWork, double toBeat, @Nullable Symmetry symmetry) {
    boolean young = searchWork < YOUNG_WORK;
    long patience = (long) ((young ? YOUNG_PATIENCE : PATIENCE) * searchWork);
    double earningShare = young ? YOUNG_EARNING_SHARE : EARNING_SHARE;
    WorkMeter meter = nodeSolver.meter;
    long start = meter.work();

    NodeStatus status = nodeSolver.solve(Relaxation.NO_LIMIT);
    if (status != NodeStatus.SOLVED || cuts == null) {
      return status;
    }
    Runnable undo = nodeSolver.relaxation.markRows();
    double first = nodeSolver.relaxation.objective();
    double mark = first;
    long end = meter.work() + patience;
    int idleRounds = 0;
    while (status == NodeStatus.SOLVED
        && meter.work() < end
        && idleRounds++ < MOST_IDLE_ROUNDS
        && !isOver()
        && cuts.runAtRoot(Separation.Depth.THOROUGH, symmetry)) {
      status = solveWithHeuristics();

      if (status == NodeStatus.SOLVED
          && nodeSolver.relaxation.objective() > mark + earningShare * gapAbove(first)) {
        idleRounds = 0;
        mark = nodeSolver.relaxation.objective();
        end = meter.work() + patience;
      }
    }
    boolean pays =
        status == NodeStatus.EMPTY
            || (status == NodeStatus.SOLVED
                && mark > first
                && nodeSolver.relaxation.objective() >= toBeat);
    settings.techniques.count(REVISITS, 1, meter.work() - start, pays ? 1 : 0);
    if (!pays) {
      undo.run();
      return NodeStatus.UNFINISHED;
    }
    if (status == NodeStatus.EMPTY) {
      return status;
    }
    cuts.purge();
    cuts.extendToTree();
    return nodeSolver.solve(Relaxation.NO_LIMIT);
  }

  /** The gap that cuts could close. A poor solution, or none, would make it too wide. */
  double gapAbove(double bound) {
    return Math.min(incumbent.cutoff() - bound, Math.max(1, Math.abs(bound)));
  }

  /** Whether a row is like 2x + 2y = 1, which no search over unbounded integers would refute. */
  private boolean holdsNoMultiple(SparseRow row) {
    long divisor = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      double size = Math.abs(row.values[entry]);
      if (!program.integer[row.columns[entry]] || size != Math.rint(size) || size > 1e15) {
        return false;
      }
      divisor = LongMath.gcd(divisor, (long) size);
    }
    return divisor > 0
        && Math.ceil(row.lower / divisor - IntegerProgram.TOLERANCE)
            > row.upper / divisor + IntegerProgram.TOLERANCE;
  }

  /** Cuts the solved root until its bound stalls. */
  private NodeStatus cutRoot(CutLoop loop) {
    Runnable undo = nodeSolver.relaxation.markRows();
    double first = nodeSolver.relaxation.objective();
    double last = first;
    int ownRounds = statistics.restarted ? MOST_LATER_ROUNDS : MOST_ROUNDS;
    int rounds = settings.nesting == 0 ? ownRounds : MOST_NESTED_ROUNDS;
    long patience =
        Math.min(
            MOST_STALLS_OF_SLOW_ROOT,
            MOST_STALLS + (nodeSolver.meter.work() - workAtStart) / WORK_PER_STALL);
    for (int stalls = 0;
        rounds > 0 && stalls < patience && !isOver() && loop.runAtRoot();
        rounds--) {
      NodeStatus status = solveWithHeuristics();
      if (status != NodeStatus.SOLVED) {
        return status;
      }
      double objective = nodeSolver.relaxation.objective();
      boolean moved =
          objective - last > LEAST_PROGRESS * (objective - first) + 1e-9 * Math.abs(last);
      stalls = moved ? 0 : stalls + 1;
      last = objective;
    }
    double gap = incumbent.plan() == null ? 0 : incumbent.cutoff() - first;
    if (last - first
        <= Math.min(USEFUL_SHARE_OF_GAP * gap, USEFUL_SHARE_OF_OBJECTIVE * Math.abs(last))
            + 1e-9 * Math.abs(last)) {
      loop.giveUp();
      if (nodeSolver.relaxation.rows().size() > program.rows.size()) {
        undo.run();
      }
    } else {
      loop.purge();
    }
    return nodeSolver.solve(Relaxation.NO_LIMIT);
  }

  /** Solves the root, runs the heuristics that are due, and fixes columns by reduced costs. */
  private NodeStatus solveWithHeuristics() {
    long before = nodeSolver.meter.work();
    NodeStatus status =
        nodeSolver.takeLessons() ? nodeSolver.solve(Relaxation.NO_LIMIT) : NodeStatus.EMPTY;
    if (status == NodeStatus.SOLVED && nodeSolver.tangents != null) {
      status = nodeSolver.tangents.runAtRoot();
    }
    if (cuts != null) {
      cuts.noteSolve(nodeSolver.meter.work() - before);
    }
    if (status == NodeStatus.SOLVED) {
      statistics.iterations += nodeSolver.takeIterations();
      RootRelaxation root = new RootRelaxation(nodeSolver);
      statistics.raiseBound(incumbent.roundUp(root.objective));
      if (!relaxed) {
        statistics.log.bound("Relaxation", statistics.bound());
      }
      relaxed = true;
      if (portfolio != null) {
        portfolio.noteRelaxed(root.values);
      }
    }
    for (int turn = 0;
        turn < MOST_TURNS
            && status == NodeStatus.SOLVED
            && !isOver()
            && (heuristics.isOpening() || heuristics.isDue());
        turn++) {
      heuristics.run();
      status = nodeSolver.solve(Relaxation.NO_LIMIT);
    }
    if (status != NodeStatus.SOLVED || incumbent.plan() == null) {
      return status;
    }
    return new RootRelaxation(nodeSolver).tighten(domain)
        ? nodeSolver.solve(Relaxation.NO_LIMIT)
        : NodeStatus.EMPTY;
  }

  private boolean isOver() {
    return statistics.meets(settings.stoppingRule) || restartRule.isDueAtRoot();
  }
}
