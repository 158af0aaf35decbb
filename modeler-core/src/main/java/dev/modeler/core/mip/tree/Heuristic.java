package dev.modeler.core.mip.tree;

/**
 * A way to look for a better solution from a solved relaxation. It offers what it finds to the
 * incumbent, and leaves the domain and the basis as they were. It discards nothing, so it needs no
 * proofs.
 */
interface Heuristic {
  /**
   * Tries once, and returns false if it has nothing to try from here.
   *
   * @param point the solution of the relaxation; not changed
   * @param endWork the count of the meter at which to give up
   */
  boolean run(double[] point, long endWork);
}
