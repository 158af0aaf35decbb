package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.SearchView;

/** Searches among the roundings of the relaxed solution: RENS (Berthold, 2014). */
record Rens(SearchView search) implements Heuristic {

  @Override
  public boolean run(double[] point, long endWork) {
    RoundingBox roundings = new RoundingBox(search);
    for (int column : search.program().integerColumns) {
      roundings.confine(column, point[column]);
    }
    return roundings.search(endWork);
  }
}
