package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;

/**
 * Fixes the integer columns on which the relaxed and the best solution agree, and searches among
 * the others: RINS (Danna, Rothberg and Le Pape, 2005).
 */
final class Rins implements Heuristic {
  private final SearchSettings settings;
  private final NodeSolver nodeSolver;
  private final PseudoCosts pseudoCosts;

  Rins(SearchSettings settings, NodeSolver nodeSolver, PseudoCosts pseudoCosts) {
    this.settings = settings;
    this.nodeSolver = nodeSolver;
    this.pseudoCosts = pseudoCosts;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    double[] best = nodeSolver.incumbent.point();
    if (best == null) {
      return false;
    }
    Neighbourhood agreed = new Neighbourhood(nodeSolver);
    for (int column : nodeSolver.program.integerColumns) {
      if (Math.abs(point[column] - best[column]) <= IntegerProgram.TOLERANCE) {
        agreed.confine(column, best[column]);
      }
    }
    return agreed.search(settings, pseudoCosts, endWork);
  }
}
