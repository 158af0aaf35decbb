package dev.modeler.core.presolve;

/**
 * Takes back one reduction.
 *
 * <p>Given an optimal basic solution of the problem after the reduction, it leaves one of the
 * problem before. Given anything less, it still keeps feasible values feasible, and as many
 * variables basic as there are rows. So values never depend on duals or statuses.
 */
interface Undo {
  void undo(PostsolveSolution solution);

  /** Takes the reduction forwards, if it changes the meaning of a column that stays. */
  default void project(double[] values) {}
}
