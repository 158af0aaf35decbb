package dev.modeler.core.mip.tree;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.branching.ReliabilityBranching;
import dev.modeler.core.mip.heuristics.HeuristicScheduler;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.mip.symmetry.SymmetryReduction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thread's part of the tree: takes nodes, solves them, and closes or splits each. */
final class TreeWorker {
  /** After this many solves a node waits its turn again, as its bounds may tighten for ever. */
  private static final int MOST_PASSES = 100;

  // A plunge goes up, which settles more, unless the column has fallen or is about to be whole.
  private static final double CLEAR_FALL = 0.4;
  private static final double NEARLY_WHOLE = 0.2;

  /** A column with more values than this cannot be split down to each of them. */
  private static final int WIDE_RANGE = 100;

  // The cap on the pivots of a node: this many, one for each row, and some usual solves.
  private static final int LEAST_CAP = 1000;
  private static final int USUAL_SOLVES_IN_CAP = 10;

  final NodeSolver nodeSolver;
  final OpenNodes open;
  final PseudoCosts pseudoCosts;
  long nodes;

  /**
   * The least bound of the nodes that were left unexplored, being within the gap or beyond help.
   */
  double leastAbandoned = Double.POSITIVE_INFINITY;

  /** Whether a node was beyond help. */
  boolean gaveUp;

  private final SearchSettings settings;
  private final IntegerProgram program;
  private final Domain domain;
  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final RootRelaxation root;
  private final DebugSolution debugSolution;
  private final @Nullable CutLoop cuts;
  final @Nullable Symmetry symmetry;
  private final @Nullable SymmetryReduction reduction;
  private final ReliabilityBranching branching;
  private final HeuristicScheduler heuristics;
  private final int[] fractionals;

  /** The nodes below the root whose bounds the domain holds, one for each of its levels. */
  private final List<Node> path = new ArrayList<>();

  private final ArrayDeque<Node> descent = new ArrayDeque<>();
  private double rootCutoff = Double.POSITIVE_INFINITY;
  private int lazyRowsTaken;
  private final long firstPivot;
  private long leastCap;

  TreeWorker(
      SearchSettings settings,
      NodeSolver nodeSolver,
      RootRelaxation root,
      @Nullable CutLoop cuts,
      @Nullable Symmetry symmetry,
      HeuristicScheduler heuristics,
      DebugSolution debugSolution) {
    this.settings = settings;
    this.nodeSolver = nodeSolver;
    this.root = root;
    this.cuts = cuts;
    pseudoCosts = nodeSolver.pseudoCosts;
    this.heuristics = heuristics;
    this.debugSolution = debugSolution;
    program = nodeSolver.program;
    domain = nodeSolver.domain;
    relaxation = nodeSolver.relaxation;
    incumbent = nodeSolver.incumbent;
    boolean endless =
        Arrays.stream(program.integerColumns)
            .anyMatch(column -> Double.isInfinite(domain.uppers[column] - domain.lowers[column]));
    open = new OpenNodes(settings.openNodes / settings.threads, endless);
    this.symmetry = symmetry;
    reduction = symmetry == null ? null : new SymmetryReduction(symmetry, domain, nodeSolver.meter);
    branching = new ReliabilityBranching(nodeSolver, pseudoCosts);
    fractionals = new int[program.integerColumns.length];
    firstPivot = relaxation.iterations();
    leastCap = (long) LEAST_CAP + relaxation.rows().size();
  }

  /** Works until it has no node, or has spent an amount of work or nodes. */
  void explore(long work, long mostNodes) {
    long endWork = nodeSolver.meter.work() + work;
    long firstNode = nodes;
    while (nodeSolver.meter.work() < endWork && nodes - firstNode < mostNodes) {
      nodeSolver.meter.poll();
      Node node = open.continuePlunge(incumbent.cutoff());
      boolean startsPlunge = node == null;
      if (node == null) {
        tightenGlobally();
        node = open.takeBest();
      }
      if (node == null) {
        return;
      }
      if (node.objective > incumbent.cutoff()) {
        debugSolution.at(node).checkGone(incumbent.cutoff(), "A node's bound");
      } else if (isWithinGap(node.objective)) {
        leastAbandoned = Math.min(leastAbandoned, node.objective);
      } else {
        nodes++;
        if (!(moveTo(node) && process(node, startsPlunge))) {
          debugSolution.at(node).checkGone(incumbent.cutoff(), "Closing a node");
        }
      }
    }
  }

  /** Takes the cuts that another worker's relaxation has, and drops its own that are idle. */
  void adoptCuts(List<SparseRow> rows) {
    int own = program.rows.size();
    List<SparseRow> held = relaxation.rows();
    Set<SparseRow> wanted = ImmutableSet.copyOf(rows.subList(own, rows.size()));
    Set<SparseRow> present = ImmutableSet.copyOf(held.subList(own, held.size()));
    if (wanted.equals(present)) {
      return;
    }
    List<SparseRow> missing = List.copyOf(Sets.difference(wanted, present));
    relaxation.changeRows(row -> row >= own && !wanted.contains(held.get(row)), missing);
  }

  private boolean isWithinGap(double bound) {
    MipSolution plan = incumbent.plan();
    return plan != null && settings.stoppingRule.isMet(plan.objective, bound);
  }

  /**
   * Takes in lessons, and a better cutoff, which lets the root's reduced costs fix more columns.
   */
  private void tightenGlobally() {
    if (incumbent.cutoff() < rootCutoff || !nodeSolver.lessons.isEmpty()) {
      rootCutoff = incumbent.cutoff();
      backtrack(0);
      if (!(nodeSolver.takeLessons() && nodeSolver.propagate() && root.tighten(domain))) {
        debugSolution.checkGone(rootCutoff, "A lesson or reduced-cost fixing");
        open.clear();
      }
    }
  }

  /** Sets the domain to a node's, keeping the levels that it shares with the last. */
  private boolean moveTo(Node node) {
    descent.clear();
    Node shared = node;
    while (shared.parent != null
        && (shared.depth > path.size() || !path.get(shared.depth - 1).equals(shared))) {
      descent.push(shared);
      shared = shared.parent;
    }
    backtrack(shared.depth);
    while (!descent.isEmpty()) {
      if (!enter(descent.pop())) {
        return false;
      }
    }
    return true;
  }

  void backtrack(int depth) {
    path.subList(depth, path.size()).clear();
    domain.backtrack(depth);
    if (reduction != null) {
      reduction.backtrack(depth);
    }
  }

  /** Propagates, in turns with the reductions by symmetry. Returns false if no point is left. */
  private boolean propagate() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      if (!nodeSolver.propagate()) {
        return false;
      }
      int changes = domain.changes();
      if (reduction != null && !reduction.reduce()) {
        return false;
      }
      if (domain.changes() == changes) {
        break;
      }
    }
    return true;
  }

  /** A node joins the path only if its level is consistent. */
  private boolean enter(Node node) {
    int changes = domain.changes();
    domain.push();
    boolean consistent =
        (reduction == null
                || node.distance == 0
                || reduction.branch(node.column, node.upper, node.bound, node.rank))
            && domain.tighten(node.column, node.upper, node.bound)
            && propagate();
    if (descent.isEmpty() && node.distance > 0) {
      pseudoCosts.recordInferences(
          node.column, node.upper, Math.max(0, domain.changes() - changes - 1));
    }
    if (consistent) {
      path.add(node);
    }
    return consistent;
  }

  /** Returns false if the node is closed, and true if it was split, put back or abandoned. */
  private boolean process(Node start, boolean startsPlunge) {
    Node node = start;
    boolean separates =
        (startsPlunge || (cuts != null && cuts.generatesInTree())) && node.parent != null;
    boolean triesHeuristic = true;
    TangentLoop tangents = nodeSolver.tangents;
    if (tangents != null) {
      tangents.startNode();
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      takeLazyRows();
      NodeStatus status = solveWithinCap();
      if (pass == 0 && node.distance > 0) {
        learnFrom(node, status);
      }
      if (status != NodeStatus.SOLVED) {
        return status != NodeStatus.EMPTY && splitBlindly(node, node.objective);
      }
      Inequality proof = nodeSolver.proof.ofDuals(relaxation);
      double objective = relaxation.objective();
      double bound = Math.max(node.objective, nodeSolver.boundBy(proof));
      if (!(domain.apply(proof) && domain.propagate())) {
        return false;
      }
      debugSolution
          .at(node)
          .checkBounds(domain.lowers, domain.uppers, incumbent.cutoff(), "Propagation");
      if (cuts != null) {
        cuts.noteDuals();
      }
      if (!nodeSolver.solutionFitsDomain() && !domain.changed.isEmpty()) {
        continue;
      }
      int count = nodeSolver.fractionals(fractionals);
      if (tangents != null && tangents.runAtNode(count == 0)) {
        continue;
      }
      if (count == 0) {
        incumbent.offer(relaxation.values());
        if (lazyRowsMovePoint() || recallLazyRows()) {
          continue;
        }
        return bound <= incumbent.cutoff() && splitBlindly(node, bound);
      }
      if (separates && cuts != null) {
        separates = false;
        if (cuts.runAtNode()) {
          continue;
        }
      }
      if (triesHeuristic && heuristics.isDue()) {
        triesHeuristic = false;
        heuristics.run();
        continue;
      }
      branching.choose(fractionals, count, objective, nodes);
      boolean downEmpty = Double.isInfinite(branching.downObjective);
      if (!downEmpty && !Double.isInfinite(branching.upObjective)) {
        split(node, branching.column, branching.value, bound);
        return true;
      }
      node = node.onlyChild(branching.column, branching.value, !downEmpty, bound);
      if (branching.downObjective == branching.upObjective) {
        return false;
      }
      if (domain.level() == 0) {
        node = Node.root(bound);
        double whole = downEmpty ? Math.ceil(branching.value) : Math.floor(branching.value);
        if (!domain.tighten(branching.column, !downEmpty, whole)) {
          return false;
        }
      } else if (!enter(node)) {
        return false;
      }
    }
    open.add(node);
    return true;
  }

  /**
   * A solve that far outlasts the usual one is broken off. The node is then split, and its children
   * go on from the same basis with twice the cap, so no pivot is lost and the tree ends.
   */
  private NodeStatus solveWithinCap() {
    long before = relaxation.iterations();
    long cap = leastCap + USUAL_SOLVES_IN_CAP * (before - firstPivot) / nodes;
    NodeStatus status = nodeSolver.solve(cap);
    if (status == NodeStatus.UNFINISHED
        && relaxation.iterations() - before >= cap
        && nodeSolver.fractionals(fractionals) > 0) {
      leastCap *= 2;
      return status;
    }
    return status == NodeStatus.SOLVED || status == NodeStatus.EMPTY
        ? status
        : nodeSolver.solve(Relaxation.NO_LIMIT);
  }

  private void learnFrom(Node node, NodeStatus status) {
    pseudoCosts.recordEnding(node.column, node.upper, status == NodeStatus.EMPTY);
    // Leaving out the nodes that reach the cutoff would hide the largest gains.
    if (status == NodeStatus.SOLVED || nodeSolver.reachedCutoff) {
      double reached = Math.min(relaxation.objective(), incumbent.cutoff());
      pseudoCosts.recordGain(node.column, node.upper, reached - node.objective, node.distance);
    }
  }

  /** Whether rows were stated that can change the outcome of another solve. */
  private boolean lazyRowsMovePoint() {
    List<SparseRow> stated = settings.lazyRows;
    boolean mixed = program.integerColumns.length < program.columnCount();
    return stated.subList(lazyRowsTaken, stated.size()).stream()
        .anyMatch(row -> mixed || row.violation(relaxation.values()) > IntegerProgram.TOLERANCE);
  }

  /** Brings back the lazy rows that were dropped as idle and are now broken, if there are any. */
  private boolean recallLazyRows() {
    List<SparseRow> broken =
        settings.lazyRows.subList(0, lazyRowsTaken).stream()
            .filter(row -> row.violation(relaxation.values()) > IntegerProgram.TOLERANCE)
            .filter(row -> !relaxation.rows().contains(row))
            .toList();
    if (!broken.isEmpty()) {
      relaxation.changeRows(row -> false, broken);
    }
    return !broken.isEmpty();
  }

  /** With lazy rows nothing is presolved, so even a nested search has the caller's columns. */
  private void takeLazyRows() {
    List<SparseRow> stated = settings.lazyRows;
    if (stated.size() > lazyRowsTaken) {
      List<SparseRow> added = List.copyOf(stated.subList(lazyRowsTaken, stated.size()));
      lazyRowsTaken = stated.size();
      added.forEach(domain::add);
      relaxation.changeRows(row -> false, added);
    }
  }

  /** Goes first where the column has been moving since the root (Martin, 1998), else up. */
  private void split(Node node, int column, double value, double bound) {
    boolean downFirst =
        value < root.values[column] - CLEAR_FALL || value - Math.floor(value) < NEARLY_WHOLE;
    if (Double.isInfinite(domain.uppers[column] - domain.lowers[column])) {
      // A plunge towards an infinite bound might never end.
      downFirst =
          Double.isFinite(domain.lowers[column])
              || (Double.isInfinite(domain.uppers[column]) && value > 0);
    }
    int rank = reduction == null ? -1 : reduction.rankFor(column);
    open.addChildren(
        node.child(column, value, downFirst, bound, rank),
        node.child(column, value, !downFirst, bound, rank));
  }

  /**
   * Splits a node whose relaxation gives no fractional column, yet does not close it: its solution
   * is whole only within the tolerance and worse once rounded, or the solve failed.
   */
  private boolean splitBlindly(Node node, double bound) {
    double[] values = relaxation.values();
    int chosen = -1;
    double furthest = Double.NEGATIVE_INFINITY;
    for (int column : program.integerColumns) {
      double distance = Math.abs(values[column] - Math.rint(values[column]));
      // Of whole values the narrowest column goes first, since one split may settle it.
      double score = distance > 0 ? distance : -1 + 1 / range(column);
      if (!domain.isFixed(column) && score > furthest && !isWithinGap(bound)) {
        furthest = score;
        chosen = column;
      }
    }
    if (chosen >= 0 && range(chosen) > WIDE_RANGE && onlyRoundingIsLeft()) {
      return false;
    }
    if (chosen >= 0 && fixByLocks(node, bound)) {
      return true;
    }
    if (chosen >= 0) {
      double whole =
          Math.max(
              domain.lowers[chosen], Math.min(domain.uppers[chosen], Math.rint(values[chosen])));
      boolean below =
          whole == domain.uppers[chosen]
              || (whole > domain.lowers[chosen] && values[chosen] < whole);
      split(node, chosen, below ? whole - 0.5 : whole + 0.5, bound);
      return true;
    }
    if (isWithinGap(bound)) {
      leastAbandoned = Math.min(leastAbandoned, bound);
      return true;
    }
    // One choice of the integers is left, and the check finds its best point, if it has any.
    double[] point = values.clone();
    for (int column : program.integerColumns) {
      point[column] = domain.lowers[column];
    }
    MipSolution plan = incumbent.check(point);
    if (MipSolution.UNDECIDED.equals(plan)) {
      gaveUp = true;
      leastAbandoned = Math.min(leastAbandoned, bound);
      return true;
    }
    if (plan != null) {
      incumbent.adopt(plan, point);
    } else if (lazyRowsMovePoint()) {
      open.add(node);
      return true;
    }
    return false;
  }

  /**
   * Dual fixing at a node: a column without cost goes to a bound if no row that can still be broken
   * objects. Else the search would try each value of the carries in a row of digits.
   */
  private boolean fixByLocks(Node node, double bound) {
    // Lazy rows and a curved objective lock columns unseen.
    if (settings.hasLazyRows || settings.outer != null || reduction != null) {
      return false;
    }
    Locks locks = new Locks(program, domain);
    nodeSolver.meter.add(4L * program.source.entryCount());
    for (int column : program.integerColumns) {
      boolean down = locks.against(column, true) == 0 && Double.isFinite(domain.lowers[column]);
      boolean up = locks.against(column, false) == 0 && Double.isFinite(domain.uppers[column]);
      if ((down || up) && program.costs[column] == 0 && !domain.isFixed(column)) {
        open.add(
            node.onlyChild(column, (down ? domain.lowers : domain.uppers)[column], down, bound));
        return true;
      }
    }
    return false;
  }

  private double range(int column) {
    return domain.uppers[column] - domain.lowers[column];
  }

  /**
   * Whether the narrow columns are fixed, and the relaxation beats the incumbent only by its
   * tolerance on the continuous ones.
   */
  private boolean onlyRoundingIsLeft() {
    double allowance = 0;
    for (int column = 0; column < program.columnCount(); column++) {
      if (!program.integer[column]) {
        allowance += IntegerProgram.TOLERANCE * Math.abs(program.costs[column]);
      } else if (!domain.isFixed(column) && range(column) <= WIDE_RANGE) {
        return false;
      }
    }
    return incumbent.objective() - relaxation.objective() < allowance;
  }
}
