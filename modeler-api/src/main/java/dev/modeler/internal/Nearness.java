package dev.modeler.internal;

import dev.modeler.Solution;
import dev.modeler.spi.LinearProgram;

/** How near to the best a plan is proven to be. */
public final class Nearness {
  private static final double ROUNDING = 1e-9;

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
    double rounding = Math.min(NOTICEABLE, ROUNDING * Math.abs(objective - program.offset()));
    return distance <= rounding + 4 * Math.ulp(objective) ? 0 : distance;
  }
}
