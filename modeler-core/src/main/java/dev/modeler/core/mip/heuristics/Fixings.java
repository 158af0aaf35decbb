package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IntList;

/** Fixes columns with propagation, each time on a new level of a domain. */
final class Fixings {
  private Fixings() {}

  /** Fixes one column, or returns false and leaves the domain as it was. */
  static boolean fix(Domain domain, int column, double value) {
    domain.push();
    return keepsIf(domain.fix(column, value), domain);
  }

  /**
   * Fixes a list of columns at their values in a point, but for those that would leave no solution.
   * Halving the list finds k of these in about k log n propagations.
   */
  static void fixAll(PrimalView view, IntList columns, double[] point, long endWork) {
    fixRange(view, columns, 0, columns.size(), point, endWork);
  }

  private static void fixRange(
      PrimalView view, IntList columns, int from, int to, double[] point, long endWork) {
    Domain domain = view.domain();
    domain.push();
    for (int place = from; place < to; place++) {
      int column = columns.get(place);
      double value = Math.rint(point[column]);
      if (domain.lowers[column] <= value && value <= domain.uppers[column]) {
        domain.fix(column, value);
      }
    }
    view.meter().add(20 + 10L * (to - from));
    if (!keepsIf(true, domain) && to - from > 1 && view.meter().work() < endWork) {
      int middle = (from + to) >>> 1;
      fixRange(view, columns, from, middle, point, endWork);
      fixRange(view, columns, middle, to, point, endWork);
    }
  }

  private static boolean keepsIf(boolean fixed, Domain domain) {
    if (fixed && domain.propagate()) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }
}
