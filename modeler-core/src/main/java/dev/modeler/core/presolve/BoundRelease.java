package dev.modeler.core.presolve;

/**
 * Gives continuous columns their earlier bounds back wherever the rows still imply the tighter
 * ones. Those have served the other rules. In the relaxation they would only add degenerate
 * vertices, and draw the cuts away from the bounds that matter.
 */
final class BoundRelease {
  private final WorkingProgram problem;
  private final double[] lowers;
  private final double[] uppers;

  /** Notes the bounds as they are now. */
  BoundRelease(WorkingProgram problem) {
    this.problem = problem;
    lowers = problem.lower.clone();
    uppers = problem.upper.clone();
  }

  /** One bound at a time, so that two never vouch for each other. */
  void sweep() {
    for (int column = 0; column < lowers.length; column++) {
      if (!problem.integer[column] && !problem.columnRemoved[column]) {
        release(column, -1, lowers[column]);
        release(column, 1, uppers[column]);
      }
    }
  }

  private void release(int column, int direction, double earlier) {
    if (direction * earlier > direction * problem.bound(column, direction)
        && ImpliedBounds.isImplied(problem, column, direction)) {
      problem.setBound(column, direction, earlier);
    }
  }
}
