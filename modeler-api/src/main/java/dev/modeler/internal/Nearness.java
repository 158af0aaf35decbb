package dev.modeler.internal;

import dev.modeler.Solution;
import dev.modeler.spi.LinearProgram;

/** How near to the best a plan is proven to be. */
public final class Nearness {
  /** The error that the check of an answer allows each constraint. */
  private static final double ROUNDING = 1e-7;

  /** However large the objective, a reader would miss this much. */
  private static final double NOTICEABLE = 0.005;

  private Nearness() {}

  /**
   * Returns the most by which another plan can beat that of a solution: infinite if nothing is
   * proven, and zero if only rounding errors lie between the objective and its bound. The
   * objective's constant excuses no distance.
   */
  public static double of(Solution solution) {
    LinearProgram program = solution.evidence().program();
    double objective = solution.objective();
    double distance = Math.abs(objective - solution.bestBound());
    double size = Math.abs(objective - program.offset());
    for (int column = 0; distance > 0 && column < program.columnCount(); column++) {
      // The terms may cancel or be zero, so the costs give a size too.
      size = Math.max(size, Math.min(1, Math.abs(program.cost(column))));
    }
    double rounding = Math.min(NOTICEABLE, ROUNDING * size);
    return distance <= rounding + 4 * Math.ulp(objective) ? 0 : distance;
  }
}
