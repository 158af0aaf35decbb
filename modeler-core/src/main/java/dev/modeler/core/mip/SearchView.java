package dev.modeler.core.mip;

import dev.modeler.core.mip.relaxation.Relaxation;

/** All that a heuristic or a branching rule sees of the tree that it serves. */
public interface SearchView extends PrimalView {
  /** Propagates and solves the relaxation within the domain. */
  NodeStatus solve(long iterationLimit);

  /** Returns the solution of the relaxation, which the next solve overwrites. */
  double[] values();

  /** Returns the objective of the relaxation. */
  double objective();

  /** Returns whether the search could end if this were its bound. */
  boolean isSettledBy(double bound);

  /** Returns the iterations of all solves of the relaxation. */
  long pivots();

  /** Lists the integer columns whose values are not whole, and returns their number. */
  int fractionals(int[] result);

  /** Remembers the solution of the relaxation for {@link #returnTo} the current level. */
  void save();

  /** Backtracks to the level at which the relaxation was saved, and restores that. */
  void returnTo(int level);

  /** Returns a copy of the relaxation, which counts on this view's meter. */
  Relaxation copyRelaxation();

  /** Counts the iterations of such a copy, and returns how many more are allowed. */
  long countIterations(long iterations);
}
