package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.cuts.Separation;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.support.Techniques;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves cuts between the pool and the relaxation: many rounds at the root, a few in the tree. */
final class CutLoop {
  /** What the benchmark switches new cuts in the tree off by. */
  static final String TREE_CUTS = "tree-cuts";

  /** In the tree, separation may take this share of the work. */
  private static final double TREE_SHARE = 0.08;

  /** The work that probing may take after its last fixing: about that of a few rounds of cuts. */
  private static final int PROBING_WORK_PER_ENTRY = 200;

  /** At the root, a cut stays this long without a dual, or the rounds would go in circles. */
  private static final int IDLE_ROUNDS = 2;

  private final NodeSolver nodeSolver;
  private final Relaxation relaxation;
  private final Implications implications;
  private final Separation separation;
  private final int[] scratch;

  /** For each cut in the relaxation, the last round in which it was added or had a dual. */
  private final IdentityHashMap<SparseRow, Integer> lastUses = new IdentityHashMap<>();

  private final boolean outermost;
  private int round;

  private final Techniques techniques;
  private Separation.Depth treeDepth = Separation.Depth.POOL;

  private long nextTreeRound;
  private boolean givenUp;

  CutLoop(NodeSolver nodeSolver, SearchSettings settings, DebugSolution debugSolution) {
    this.nodeSolver = nodeSolver;
    relaxation = nodeSolver.relaxation;
    techniques = settings.techniques;
    outermost = settings.nesting == 0;
    implications = new Implications(nodeSolver.domain.global, nodeSolver.meter);
    separation =
        new Separation(
            nodeSolver.program, implications, nodeSolver.meter, settings.seed, settings.techniques);
    if (settings.threads > 1) {
      separation.runLanesWith(
          lanes -> {
            if (nodeSolver.meter.work() < SearchThreads.WORK_ALONE) {
              lanes.forEach(Runnable::run);
            } else {
              settings.pool.runAll(lanes);
            }
          });
    }
    separation.watch(cut -> debugSolution.checkRow(cut, nodeSolver.incumbent.cutoff(), "A cut"));
    scratch = new int[nodeSolver.program.integerColumns.length];
  }

  /**
   * Takes in the probes of presolve, and probes the other binaries, the fractional ones first. The
   * implications are the raw material of cuts. Returns false if no point is left.
   */
  boolean probe(List<Probe> known) {
    known.forEach(implications::add);
    Domain domain = nodeSolver.domain;
    long patience = (long) PROBING_WORK_PER_ENTRY * nodeSolver.program.source.entryCount();
    long end = nodeSolver.meter.work() + patience;
    int count = nodeSolver.fractionals(scratch);
    for (int place = 0; place < count + scratch.length && nodeSolver.meter.work() < end; place++) {
      int column =
          place < count ? scratch[place] : nodeSolver.program.integerColumns[place - count];
      int values = implications.isProbed(column) ? 0 : 2;
      for (int value = 0; value < values && domain.global.isBinary(column); value++) {
        Probe probe = Probe.of(domain, column, value == 1);
        domain.backtrack(0);
        if (probe != null) {
          implications.add(probe);
        } else if (!domain.propagate()) {
          return false;
        } else if (outermost) {
          end = nodeSolver.meter.work() + patience;
        }
      }
    }
    return true;
  }

  /** Adds a round of cuts to the solved root, and returns false if there are none. */
  boolean runAtRoot() {
    return runAtRoot(Separation.Depth.ROOT, null);
  }

  /**
   * The same at any depth. A cut of one block goes to all that are like it, or the relaxation would
   * escape it by moving on to the next.
   */
  boolean runAtRoot(Separation.Depth depth, @Nullable Symmetry symmetry) {
    noteDuals();
    List<SparseRow> found =
        nodeSolver.fractionals(scratch) > 0 ? separation.separate(relaxation, depth) : List.of();
    List<SparseRow> cuts = new ArrayList<>(found);
    if (symmetry != null) {
      found.forEach(cut -> cuts.addAll(symmetry.imagesOf(cut)));
    }
    return !cuts.isEmpty() && change(cuts, IDLE_ROUNDS);
  }

  /** Notes what the last solve of the root took. */
  void noteSolve(long work) {
    separation.noteSolve(work);
  }

  /** Removes the cuts that are not binding. A solve must follow. */
  void purge() {
    change(List.of(), -1);
  }

  /** Notes that cuts have only slowed the solves, so that the tree adds none. */
  void giveUp() {
    givenUp = true;
  }

  /** Notes that more cuts have paid, so that the tree seeks new ones too. */
  void extendToTree() {
    givenUp = false;
    treeDepth = techniques.isOn(TREE_CUTS) ? Separation.Depth.NODE : treeDepth;
  }

  boolean generatesInTree() {
    return treeDepth == Separation.Depth.NODE;
  }

  /** Separates at a solved node if that is due, and returns whether it must be solved again. */
  boolean runAtNode() {
    long before = nodeSolver.meter.work();
    if (before < nextTreeRound) {
      return false;
    }
    boolean changed = change(givenUp ? List.of() : separation.separate(relaxation, treeDepth), 0);
    long spent = nodeSolver.meter.work() - before + 20L * nodeSolver.program.source.entryCount();
    nextTreeRound = before + (long) (spent / TREE_SHARE);
    return changed;
  }

  /** Notes which cuts the solved relaxation relies on. */
  void noteDuals() {
    double[] duals = relaxation.duals();
    for (int row = nodeSolver.program.rows.size(); row < duals.length; row++) {
      if (duals[row] != 0) {
        lastUses.put(relaxation.rows().get(row), round);
      }
    }
  }

  /** A lazy row may go like a cut: it is stated again if a point breaks it. */
  private boolean change(List<SparseRow> cuts, int idleRounds) {
    List<SparseRow> rows = relaxation.rows();
    int own = nodeSolver.program.rows.size();
    List<SparseRow> removed =
        relaxation.changeRows(
            row ->
                row >= own
                    && lastUses.getOrDefault(rows.get(row), Integer.MIN_VALUE) < round - idleRounds,
            cuts);
    removed.forEach(separation::retire);
    removed.forEach(lastUses::remove);
    cuts.forEach(cut -> lastUses.put(cut, round));
    round++;
    return !removed.isEmpty() || !cuts.isEmpty();
  }
}
