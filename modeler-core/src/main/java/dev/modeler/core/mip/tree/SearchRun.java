package dev.modeler.core.mip.tree;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.heuristics.HeuristicScheduler;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.presolve.IntegerPresolve;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The search on one presolved program: its root, then its tree. If many integer columns get fixed
 * early, it restarts: what is left, cuts included, becomes the program of another stage.
 */
final class SearchRun {
  /** How a search ended. */
  enum End {
    /** No better solution exists, outside the gap, or the incumbent meets the target. */
    COMPLETE,
    /** A limit on nodes, iterations or work was reached. */
    LIMITED,
    /** The relaxation has no finite optimum. */
    UNBOUNDED,
    /** The root relaxation, or a node that matters, could not be solved. */
    FAILED
  }

  /** The share of the integer columns that must be fixed for a restart. */
  private static final double RESTART_SHARE = 0.3;

  /** The same, to break off the rounds of cuts. */
  private static final double EARLY_RESTART_SHARE = 0.7;

  /** The turns of heuristics between two rounds of cuts. */
  private static final int MOST_TURNS = 3;

  // Rounds of cuts gain ever less, and least after a restart or inside a heuristic.
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_LATER_ROUNDS = 10;
  private static final int MOST_NESTED_ROUNDS = 5;
  private static final int MOST_STALLS = 3;

  /** A round stalls if it adds less than this share of what all rounds have gained. */
  private static final double LEAST_PROGRESS = 0.005;

  // Cuts that gain less than both only slow the tree. A poor solution would make the gap too wide.
  private static final double USEFUL_SHARE_OF_GAP = 0.01;
  private static final double USEFUL_SHARE_OF_OBJECTIVE = 1e-4;

  // A restart throws the tree away.
  private static final int MOST_NODES_TO_RESTART = 1000;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final DebugSolution debugSolution;
  private final NodeSolver nodeSolver;
  private final IntegerProgram program;
  private final Domain domain;
  private final Incumbent incumbent;

  private final HeuristicScheduler heuristics;

  /**
   * Null after a restart too: the heuristics keep the first program, and all that they have learnt.
   */
  private final @Nullable Portfolio portfolio;

  private long countedIterations;
  private boolean relaxed;
  private double cutoffAtLook = Double.POSITIVE_INFINITY;
  private boolean looseBigMs;

  private SearchRun(
      SearchSettings settings,
      SearchStatistics statistics,
      IntegerProgram program,
      Incumbent incumbent,
      PseudoCosts pseudoCosts,
      DebugSolution debugSolution,
      WorkMeter meter) {

    this.settings = settings;
    this.statistics = statistics;
    this.program = program;
    this.incumbent = incumbent;
    this.debugSolution = debugSolution;
    portfolio = statistics.restarted ? null : settings.portfolio;
    domain = new Domain(program, program.lowers, program.uppers, meter);
    nodeSolver =
        new NodeSolver(
            settings,
            pseudoCosts,
            program,
            domain,
            settings.relaxations.apply(program, meter),
            incumbent,
            meter);
    nodeSolver.allowIterations(settings.iterationLimit - statistics.iterations);
    heuristics = new HeuristicScheduler(nodeSolver, settings.nesting > 0, settings.techniques);
  }

  /**
   * Searches a program for solutions that are better than an incumbent's, and hands them to it.
   *
   * @param source a program over the same columns as the incumbent's
   * @param known pseudo-costs for those columns, which it may change
   */
  static End search(
      LinearProgram source,
      Incumbent outer,
      SearchSettings settings,
      SearchStatistics statistics,
      PseudoCosts known,
      DebugSolution debugSolution,
      WorkMeter meter) {
    PseudoCosts pseudoCosts = known;
    LinearProgram reduced = source;
    List<Probe> probes = List.of();
    UnaryOperator<double[]> restore = UnaryOperator.identity();
    UnaryOperator<double[]> project = UnaryOperator.identity();
    if (settings.presolve) {
      IntegerPresolve presolve = IntegerPresolve.run(source, meter.monitor(), settings.techniques);
      meter.addHeard(presolve.work());
      meter.pollNow();
      if (presolve.isInfeasible()) {
        debugSolution.checkGone(outer.cutoff(), "Presolve");
        statistics.raiseBound(Double.POSITIVE_INFINITY);
        return End.COMPLETE;
      }
      reduced = presolve.program();
      statistics.log.size(statistics.restarted ? "Restart" : "Presolve", reduced);
      probes = presolve.probes();
      restore = presolve::restore;
      project = presolve::project;
      pseudoCosts = known.select(reduced.columnCount(), presolve::originalColumn);
    }
    IntegerProgram program = new IntegerProgram(reduced);
    Incumbent incumbent = outer.within(program, restore, project);
    DebugSolution inner = debugSolution.into(program, project, outer.cutoff());
    return new SearchRun(settings, statistics, program, incumbent, pseudoCosts, inner, meter)
        .run(probes);
  }

  private End run(List<Probe> probes) {
    CutLoop cuts = settings.cuts ? new CutLoop(nodeSolver, settings, debugSolution) : null;
    NodeStatus status;
    try {
      status = solveRoot(cuts, probes);
    } finally {
      countIterations();
    }
    if (status == NodeStatus.UNBOUNDED || status == NodeStatus.FAILED) {
      return status == NodeStatus.UNBOUNDED ? End.UNBOUNDED : End.FAILED;
    }
    RootRelaxation root = status == NodeStatus.SOLVED ? new RootRelaxation(nodeSolver) : null;
    if (root == null || !(nodeSolver.propagate() && root.tighten(domain))) {
      debugSolution.checkGone(incumbent.cutoff(), "The root");
      statistics.raiseBound(Double.POSITIVE_INFINITY);
      return End.COMPLETE;
    }
    debugSolution.checkBounds(domain.lowers, domain.uppers, incumbent.cutoff(), "The root");
    statistics.log.bound(
        "Root, with " + (nodeSolver.relaxation.rows().size() - program.rows.size()) + " cuts",
        incumbent.roundUp(root.objective));
    TreeWorker worker = new TreeWorker(settings, nodeSolver, root, cuts, heuristics, debugSolution);
    Tree tree = new Tree(settings, statistics, root, worker, debugSolution);
    if (tree.run(() -> worker.nodes < MOST_NODES_TO_RESTART && isWorthRestarting(RESTART_SHARE))) {
      return tree.isInDoubt() ? End.FAILED : End.COMPLETE;
    }
    return isWorthRestarting(RESTART_SHARE) && statistics.nodes < settings.nodeLimit
        ? restart()
        : End.LIMITED;
  }

  private NodeStatus solveRoot(@Nullable CutLoop cuts, List<Probe> probes) {
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.lowers[column] > program.uppers[column]) {
        return NodeStatus.EMPTY;
      }
    }
    if (program.rows.stream().anyMatch(this::holdsNoMultiple) || !nodeSolver.propagate()) {
      return NodeStatus.EMPTY;
    }
    // Such a bound can end a search in which any solution will do, before a slow relaxation.
    Inequality costs = Inequality.ofDense(program.costs, 0, true);
    costs.measure(domain.bounds);
    if (costs.infiniteTerms == 0) {
      statistics.raiseBound(incumbent.roundUp(costs.least + program.source.offset()));
    }
    if (portfolio != null) {
      portfolio.enter(program, incumbent, domain.global);
    }
    NodeStatus status = solveWithHeuristics();

    if (status != NodeStatus.SOLVED || cuts == null || isRootOver()) {
      return status;
    }

    status = cuts.probe(probes) ? solveWithHeuristics() : NodeStatus.EMPTY;
    return status == NodeStatus.SOLVED ? cutRoot(cuts) : status;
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
  private NodeStatus cutRoot(CutLoop cuts) {
    double first = nodeSolver.relaxation.objective();
    double last = first;
    int ownRounds = statistics.restarted ? MOST_LATER_ROUNDS : MOST_ROUNDS;
    int rounds = settings.nesting == 0 ? ownRounds : MOST_NESTED_ROUNDS;
    for (int stalls = 0;
        rounds > 0 && stalls < MOST_STALLS && !isRootOver() && cuts.runAtRoot();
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
      cuts.giveUp();
    } else {
      cuts.purge();
    }
    return nodeSolver.solve(Relaxation.NO_LIMIT);
  }

  /** Solves the root, runs the heuristics that are due, and fixes columns by reduced costs. */
  private NodeStatus solveWithHeuristics() {
    NodeStatus status = nodeSolver.solve(Relaxation.NO_LIMIT);
    if (status == NodeStatus.SOLVED) {
      countIterations();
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
            && !isRootOver()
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

  private boolean isRootOver() {
    return statistics.meets(settings.stoppingRule) || isWorthRestarting(EARLY_RESTART_SHARE);
  }

  private void countIterations() {
    statistics.iterations += nodeSolver.iterations() - countedIterations;
    countedIterations = nodeSolver.iterations();
  }

  private boolean isWorthRestarting(double share) {
    int fixed = 0;
    for (int column : program.integerColumns) {
      boolean wasOpen = program.lowers[column] < program.uppers[column];
      fixed += wasOpen && domain.global.lowers[column] == domain.global.uppers[column] ? 1 : 0;
    }
    return settings.presolve
        && settings.nesting == 0
        && (fixed > share * program.integerColumns.length || hasLooseBigMs());
  }

  /** Only once, since presolve may leave them. */
  private boolean hasLooseBigMs() {
    if (nodeSolver.knownCutoff < cutoffAtLook && !statistics.restarted) {
      cutoffAtLook = nodeSolver.knownCutoff;
      looseBigMs = LooseBigMs.areCommon(program, domain.global);
      nodeSolver.meter.add(4L * program.source.entryCount());
    }
    return looseBigMs;
  }

  private End restart() {
    statistics.restarted = true;
    List<SparseRow> rows = nodeSolver.relaxation.rows();
    LinearProgram rest =
        program
            .within(domain.global.lowers, domain.global.uppers)
            .buildWith(rows.subList(program.rows.size(), rows.size()));
    return search(
        rest,
        incumbent,
        settings,
        statistics,
        nodeSolver.pseudoCosts,
        debugSolution,
        nodeSolver.meter);
  }
}
