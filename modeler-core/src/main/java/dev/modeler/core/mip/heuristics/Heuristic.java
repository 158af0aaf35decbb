package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;

/**
 * A way to look for a better solution. It offers what it finds to its {@link PrimalView}, and
 * leaves the domain and the basis as they were. It discards nothing, so it needs no proofs.
 */
interface Heuristic {
  /**
   * Tries once, and returns false if it has nothing to try from here.
   *
   * @param point the solution of a relaxation, or empty if there is none yet; not changed
   * @param endWork the count of the meter at which to give up
   */
  boolean run(double[] point, long endWork);
}
