package dev.modeler.core.mip.tree;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.mip.relaxation.Relaxation;
import java.util.List;

/**
 * Adds the tangents of a quadratic objective to one thread's relaxation, for as long as they may
 * decide something. They hold everywhere and cost little to find again, so no pool keeps them.
 */
final class TangentLoop {
  // A fractional node gains more from being split than from further rounds.

  private static final int MOST_ROOT_ROUNDS = 40;
  private static final int MOST_WHOLE_ROUNDS = 30;
  private static final int MOST_FRACTIONAL_ROUNDS = 1;

  // Tangents are added if the objective lacks these shares of its distance from the cutoff.
  private static final double ROOT_SHARE = 0.002;
  private static final double NODE_SHARE = 0.5;

  /** Those that do not bind are dropped once the relaxation has this many for each square. */
  private static final int MOST_PER_SQUARE = 3;

  private static final int LEAST_ROOM = 30;

  private final OuterApproximation outer;
  private final NodeSolver nodeSolver;
  private final Relaxation relaxation;
  private final Incumbent incumbent;

  // For the node in hand.
  private int rounds;
  private boolean touchedBest;

  TangentLoop(OuterApproximation outer, NodeSolver nodeSolver) {
    this.outer = outer;
    this.nodeSolver = nodeSolver;
    relaxation = nodeSolver.relaxation;
    incumbent = nodeSolver.incumbent;
  }

  /** Solves the root again with more tangents, until they gain little. */
  NodeStatus runAtRoot() {
    NodeStatus status = NodeStatus.SOLVED;
    for (int round = 0;
        round < MOST_ROOT_ROUNDS && status == NodeStatus.SOLVED && lacks(ROOT_SHARE) && cut();
        round++) {
      status = nodeSolver.solve(Relaxation.NO_LIMIT);
    }
    return status;
  }

  void startNode() {
    rounds = 0;
    touchedBest = false;
  }

  /** Returns whether a solved node has got tangents, and must be solved again. */
  boolean runAtNode(boolean whole) {
    if (nodeSolver.isSettledBy(relaxation.objective())) {
      return false;
    }
    if (!whole) {
      return rounds++ < MOST_FRACTIONAL_ROUNDS && lacks(NODE_SHARE) && cut();
    }
    double[] values = relaxation.values();
    boolean improves = relaxation.objective() + outer.shortfall(values) < incumbent.cutoff();
    if (improves && incumbent.offer(values)) {
      return touchBest();
    }
    return (rounds++ < MOST_WHOLE_ROUNDS && cut()) || (!touchedBest && touchBest());
  }

  private boolean lacks(double share) {
    double objective = relaxation.objective();
    double shortfall = outer.shortfall(relaxation.values());
    nodeSolver.meter.add(20L * outer.size());
    double distance = incumbent.cutoff() - objective;
    return shortfall > share * (incumbent.plan() != null ? distance : 0.1 * Math.abs(objective));
  }

  private boolean cut() {
    return add(outer.tangentsAbove(relaxation.values()));
  }

  private boolean touchBest() {
    touchedBest = true;
    double[] best = incumbent.point();
    return best != null && add(outer.tangentsAt(best));
  }

  private boolean add(List<SparseRow> tangents) {
    if (tangents.isEmpty()) {
      return false;
    }
    List<SparseRow> rows = relaxation.rows();
    int own = nodeSolver.program.rows.size();
    long present = rows.subList(own, rows.size()).stream().filter(outer::isTangent).count();
    boolean full = present > LEAST_ROOM + (long) MOST_PER_SQUARE * outer.size();
    relaxation.changeRows(row -> full && row >= own && outer.isTangent(rows.get(row)), tangents);
    nodeSolver.meter.add(100L * outer.size() + 10L * rows.size());
    return true;
  }
}
