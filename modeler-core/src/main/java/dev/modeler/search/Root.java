package dev.modeler.search;

/** The solved root relaxation, as the tree remembers it. Read only. */
final class Root {
  final double objective;
  final double[] values;
  private final Inequality proof;

  Root(Evaluator evaluator) {
    values = evaluator.relaxation.values().clone();
    proof = evaluator.proof.ofDuals(evaluator.relaxation);
    objective = evaluator.boundBy(proof);
  }

  /** Fixes columns by the root's reduced costs, and returns false if no point is left. */
  boolean tighten(Domain domain) {
    return domain.apply(new Inequality(proof.columns, proof.values, proof.limit, true))
        && domain.propagate();
  }
}
