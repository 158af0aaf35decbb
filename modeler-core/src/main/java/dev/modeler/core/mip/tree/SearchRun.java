package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.presolve.IntegerPresolve;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search on one presolved program: its root, then its tree. A tree that gains little returns to
 * the root for more cuts. If the bounds change much early on, the search restarts: what is left
 * becomes the program of another stage.
 */
final class SearchRun implements SearchStage {
  // A restart throws the tree away.
  private static final int MOST_NODES_TO_RESTART = 1000;

  private static final int MOST_BLIND_NODES = 100;

  // Enough for a few passes over the program for each kind of identical thing.
  private static final long LEAST_SYMMETRY_WORK = 2_000_000;
  private static final long SYMMETRY_WORK_PER_ENTRY = 500;

  // The root is first revisited after a tenth of a second or so, and then ever more rarely.
  private static final long FIRST_REVISIT = 50_000_000;
  private static final int REVISIT_GROWTH = 3;

  /** A tree that has closed this share of the root's gap is left to finish. */
  private static final double GOOD_PROGRESS = 0.4;

  /** Cuts that close this share of the gap call for other branchings, and so for a new tree. */
  private static final double NEW_TREE_GAIN = 0.1;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final DebugSolution debugSolution;
  private final NodeSolver nodeSolver;
  private final IntegerProgram program;
  private final Domain domain;
  private final Incumbent incumbent;
  private final WorkMeter meter;
  private final RootSolver rootSolver;
  private final List<Probe> probes;

  /** What follows the root: a tree, or the search after a restart. */
  private @Nullable SearchStage next;

  private @Nullable Symmetry symmetry;

  /** The work of this search alone, up to its last pause or revisit. */
  private long work;

  /** The amount of that work at which the root is revisited. */
  private long nextRevisit;

  SearchRun(
      SearchSettings settings,
      SearchStatistics statistics,
      IntegerProgram program,
      Incumbent incumbent,
      Experience experience,
      DebugSolution debugSolution,
      WorkMeter meter) {
    this.settings = settings;
    this.statistics = statistics;
    this.program = program;
    this.incumbent = incumbent;
    probes = experience.probes();
    this.debugSolution = debugSolution;
    this.meter = meter;
    domain = new Domain(program, program.lowers, program.uppers, meter);
    nodeSolver =
        new NodeSolver(
            settings,
            experience.pseudoCosts(),
            program,
            domain,
            settings.relaxations.apply(program, meter),
            incumbent,
            meter);
    nodeSolver.allowIterations(settings.iterationLimit - statistics.iterations);
    if (experience.basis() != null) {
      nodeSolver.relaxation.startFrom(experience.basis());
    }
    rootSolver = new RootSolver(settings, statistics, nodeSolver, debugSolution);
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
    return prepare(source, outer, settings, statistics, new Experience(known), debugSolution, meter)
        .advance(Long.MAX_VALUE);
  }

  /** Presolves, and returns the rest of a {@link #search}. */
  static SearchStage prepare(
      LinearProgram source,
      Incumbent outer,
      SearchSettings settings,
      SearchStatistics statistics,
      Experience known,
      DebugSolution debugSolution,
      WorkMeter meter) {
    Experience experience = known;
    LinearProgram reduced = source;
    UnaryOperator<double[]> restore = UnaryOperator.identity();
    UnaryOperator<double[]> project = UnaryOperator.identity();
    if (settings.presolve) {
      IntegerPresolve presolve = IntegerPresolve.run(source, meter.monitor(), settings.techniques);
      meter.addHeard(presolve.work());
      meter.pollNow();
      if (presolve.isInfeasible()) {
        debugSolution.checkGone(outer.cutoff(), "Presolve");
        statistics.raiseBound(Double.POSITIVE_INFINITY);
        return unused -> End.COMPLETE;
      }
      reduced = presolve.program();
      statistics.log.size(statistics.restarted ? "Restart" : "Presolve", reduced);

      restore = presolve::restore;
      project = presolve::project;
      experience = known.after(presolve);
    }
    IntegerProgram program = new IntegerProgram(reduced);
    Incumbent incumbent = outer.within(program, restore, project);
    DebugSolution inner = debugSolution.into(program, project, outer.cutoff());
    Experience kept = experience;
    Supplier<SearchStage> joint =
        () -> new SearchRun(settings, statistics, program, incumbent, kept, inner, meter);
    List<ProgramPart> parts = settings.splits() ? ProgramPart.allOf(program, meter) : List.of();
    return parts.size() < 2
        ? joint.get()
        : new PartsSearch(
            settings,
            statistics,
            program,
            incumbent,
            parts,
            kept.pseudoCosts(),
            inner,
            meter,
            joint);
  }

  @Override
  public End advance(long endWork) {
    End end = End.PAUSED;
    do {
      long before = meter.work();
      try {
        if (next == null) {
          next = after(rootSolver.solve(probes), true);
          nextRevisit =
              settings.revisitsAtOnce
                  ? 0
                  : Math.max(FIRST_REVISIT, REVISIT_GROWTH * (meter.work() - before));
        } else {
          end = next.advance(endWork);
        }
      } finally {
        statistics.iterations += nodeSolver.takeIterations();
      }
      work += meter.work() - before;
    } while (end == End.PAUSED && meter.work() < endWork);
    return end;
  }

  /** Returns the stage that follows a visit to the root. */
  private SearchStage after(NodeStatus status, boolean isFirst) {
    if (status == NodeStatus.FAILED && settings.isLastResort) {
      return this::branchBlindly;
    }
    if (status == NodeStatus.UNBOUNDED || status == NodeStatus.FAILED) {
      return unused -> status == NodeStatus.UNBOUNDED ? End.UNBOUNDED : End.FAILED;
    }
    RootRelaxation root = status == NodeStatus.SOLVED ? new RootRelaxation(nodeSolver) : null;
    if (root == null || !(nodeSolver.propagate() && root.tighten(domain))) {
      debugSolution.checkGone(incumbent.cutoff(), "The root");
      statistics.raiseBound(Double.POSITIVE_INFINITY);
      return unused -> End.COMPLETE;
    }
    debugSolution.checkBounds(domain.lowers, domain.uppers, incumbent.cutoff(), "The root");
    statistics.log.bound(
        "Root, with " + (nodeSolver.relaxation.rows().size() - program.rows.size()) + " cuts",
        incumbent.roundUp(root.objective));
    if (isFirst && !statistics.meets(settings.stoppingRule)) {
      symmetry = findSymmetry();
    }
    return new Growth(root);
  }

  /** A relaxation that rounding errors leave undecided is often clear after a few branchings. */
  private End branchBlindly(long unused) {
    Growth growth = new Growth(new RootRelaxation(nodeSolver, false));
    long lastNode = statistics.nodes + MOST_BLIND_NODES;
    if (growth.tree.run(() -> statistics.nodes >= lastNode)) {
      return growth.tree.isInDoubt() ? End.FAILED : End.COMPLETE;
    }
    return statistics.nodes >= lastNode ? End.FAILED : End.LIMITED;
  }

  /** A tree, up to the next revisit or restart. */
  private final class Growth implements SearchStage {
    private final RootRelaxation root;
    private final TreeWorker worker;
    private final Tree tree;

    /** What the last revisit reached, if the tree has gone on with its cuts. */
    private double cutBound = Double.NEGATIVE_INFINITY;

    Growth(RootRelaxation root) {
      this.root = root;
      worker =
          new TreeWorker(
              settings,
              nodeSolver,
              root,
              rootSolver.cuts,
              symmetry,
              rootSolver.heuristics,
              debugSolution);
      tree = new Tree(settings, statistics, root, worker, debugSolution);
    }

    @Override
    public End advance(long endWork) {
      long revisit = mayRevisit() ? meter.work() + nextRevisit - work : Long.MAX_VALUE;
      if (tree.run(() -> restarts() || meter.work() >= Math.min(endWork, revisit))) {
        return tree.isInDoubt() ? End.FAILED : End.COMPLETE;
      }
      if (statistics.nodes >= settings.nodeLimit
          || statistics.iterations >= settings.iterationLimit) {
        return End.LIMITED;
      }
      if (restarts()) {
        // Cuts would hide a symmetry, or join the parts again.
        next = restart(symmetry == null && !rootSolver.restartRule.fallenApart);
      } else if (meter.work() >= revisit) {
        next = unused -> revisit();
      }
      return End.PAUSED;
    }

    private boolean restarts() {
      return worker.nodes < MOST_NODES_TO_RESTART && rootSolver.restartRule.isDueInTree();
    }

    private boolean outgrowsTree() {
      return nodeSolver.objective() - root.objective
          > NEW_TREE_GAIN * rootSolver.gapAbove(root.objective);
    }

    private boolean mayRevisit() {
      return settings.nesting == 0
          && settings.cuts
          && !settings.hasLazyRows
          && settings.techniques.isOn(RootSolver.REVISITS);
    }

    private End revisit() {
      long before = meter.work();
      next = this;
      int growth = REVISIT_GROWTH;
      double rootBound = incumbent.roundUp(root.objective);
      if (statistics.bound() - rootBound <= GOOD_PROGRESS * (incumbent.objective() - rootBound)) {
        worker.backtrack(0);
        nodeSolver.allowIterations(settings.iterationLimit - statistics.iterations);
        NodeStatus status =
            rootSolver.revisit(work, Math.max(cutBound, tree.leastObjective()), symmetry);
        if (status == NodeStatus.EMPTY || (status == NodeStatus.SOLVED && outgrowsTree())) {
          next = after(status, false);
        } else if (status == NodeStatus.SOLVED) {
          cutBound = nodeSolver.objective();
        }
        // One that failed waits twice as long.
        growth *= status == NodeStatus.UNFINISHED ? 2 : 1;
      }
      nextRevisit = growth * (work + meter.work() - before);
      return End.PAUSED;
    }
  }

  /** Lazy rows may tell apart what the program does not, and a small search would not repay it. */
  private @Nullable Symmetry findSymmetry() {
    if (settings.nesting > 0 || settings.hasLazyRows || !settings.techniques.isOn(Symmetry.NAME)) {
      return null;
    }

    long before = meter.work();
    long size = (long) program.source.entryCount() + program.columnCount();
    Symmetry symmetry =
        Symmetry.of(
            program, domain, meter, before + LEAST_SYMMETRY_WORK + SYMMETRY_WORK_PER_ENTRY * size);
    settings.techniques.count(Symmetry.NAME, 1, meter.work() - before, symmetry == null ? 0 : 1);
    if (symmetry != null) {
      statistics.log.note("Symmetry", symmetry);
    }
    return symmetry;
  }

  private SearchStage restart(boolean withCuts) {
    statistics.restarted = true;
    if (settings.portfolio != null && !settings.isPart) {
      settings.portfolio.leaveTree();
    }
    List<SparseRow> rows = nodeSolver.relaxation.rows();
    LinearProgram rest =
        program
            .within(domain.global.lowers, domain.global.uppers)
            .buildWith(withCuts ? rows.subList(program.rows.size(), rows.size()) : List.of());
    Basis basis = nodeSolver.relaxation.basis();
    if (basis != null && !withCuts) {
      basis =
          Basis.of(
              IntStream.range(0, rest.columnCount())
                  .mapToObj(basis::column)
                  .toArray(BasisStatus[]::new),
              IntStream.range(0, rest.rowCount()).mapToObj(basis::row).toArray(BasisStatus[]::new));
    }
    Experience kept = new Experience(nodeSolver.pseudoCosts, List.of(), basis);
    return prepare(rest, incumbent, settings, statistics, kept, debugSolution, meter);
  }
}
