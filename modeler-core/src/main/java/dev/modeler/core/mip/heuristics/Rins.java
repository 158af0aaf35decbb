package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.SearchView;

/**
 * Fixes the integer columns on which the relaxed and the best solution agree, and searches among
 * the others: RINS (Danna, Rothberg and Le Pape, 2005).
 */
record Rins(SearchView search) implements Heuristic {

  @Override
  public boolean run(double[] point, long endWork) {
    double[] best = search.best();
    if (best == null) {
      return false;
    }
    RoundingBox agreed = new RoundingBox(search);
    for (int column : search.program().integerColumns) {
      if (Math.abs(point[column] - best[column]) <= IntegerProgram.TOLERANCE) {
        agreed.confine(column, best[column]);
      }
    }
    return agreed.search(endWork);
  }
}
