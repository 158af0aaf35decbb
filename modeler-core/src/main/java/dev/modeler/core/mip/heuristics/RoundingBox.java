package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.SearchView;

/** A box within the global bounds, and a short search of it. */
final class RoundingBox {

  /** With fewer of the integer columns fixed, the box is about as hard as the whole. */
  private static final double LEAST_FIXED_SHARE = 0.3;

  private final SearchView search;
  private final double[] lowers;
  private final double[] uppers;
  private int open;
  private int fixed;

  RoundingBox(SearchView search) {
    this.search = search;
    lowers = search.domain().global.lowers.clone();
    uppers = search.domain().global.uppers.clone();
    for (int column : search.program().integerColumns) {
      open += lowers[column] < uppers[column] ? 1 : 0;
    }
    search.meter().add(5L * lowers.length);
  }

  /** Keeps an integer column between the whole numbers next to a value, as its bounds allow. */
  void confine(int column, double value) {
    if (lowers[column] < uppers[column]) {
      double inside = Math.max(lowers[column], Math.min(uppers[column], value));
      lowers[column] = Math.floor(inside + IntegerProgram.TOLERANCE);
      uppers[column] = Math.ceil(inside - IntegerProgram.TOLERANCE);
      fixed += lowers[column] == uppers[column] ? 1 : 0;
    }
  }

  /** Searches the box if it is small enough, and returns whether it was. */
  boolean search(long endWork) {
    if (fixed < LEAST_FIXED_SHARE * open) {
      return false;
    }
    Subproblem.solve(
        search,
        () -> new Subproblem(search, lowers, uppers),
        part -> part.byTree(search, endWork),
        endWork);
    return true;
  }
}
