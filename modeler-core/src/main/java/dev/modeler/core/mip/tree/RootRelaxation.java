package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;

/** The solved root relaxation, as the tree remembers it. Read only. */
final class RootRelaxation {
  final double objective;
  final double[] values;
  private final Inequality proof;

  RootRelaxation(NodeSolver nodeSolver) {
    this(nodeSolver, true);
  }

  /** Any multipliers make a valid proof, but an unsolved relaxation has no objective. */
  RootRelaxation(NodeSolver nodeSolver, boolean solved) {
    values = nodeSolver.relaxation.values().clone();
    proof = nodeSolver.proof.ofDuals(nodeSolver.relaxation);
    objective = solved ? nodeSolver.boundBy(proof) : Double.NEGATIVE_INFINITY;
  }

  /** Fixes columns by the root's reduced costs, and returns false if no point is left. */
  boolean tighten(Domain domain) {
    return domain.apply(new Inequality(proof.columns, proof.values, proof.limit, true))
        && domain.propagate();
  }
}
