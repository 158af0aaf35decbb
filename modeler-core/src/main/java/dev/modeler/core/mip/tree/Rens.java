package dev.modeler.core.mip.tree;

/** Searches among the roundings of the relaxed solution: RENS (Berthold, 2014). */
final class Rens implements Heuristic {
  private final SearchSettings settings;
  private final NodeSolver nodeSolver;
  private final PseudoCosts pseudoCosts;

  Rens(SearchSettings settings, NodeSolver nodeSolver, PseudoCosts pseudoCosts) {
    this.settings = settings;
    this.nodeSolver = nodeSolver;
    this.pseudoCosts = pseudoCosts;
  }

  @Override
  public boolean run(double[] point, long endWork) {
    Neighbourhood roundings = new Neighbourhood(nodeSolver);
    for (int column : nodeSolver.program.integerColumns) {
      roundings.confine(column, point[column]);
    }
    return roundings.search(settings, pseudoCosts, endWork);
  }
}
