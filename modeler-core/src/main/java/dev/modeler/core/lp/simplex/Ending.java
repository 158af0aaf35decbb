package dev.modeler.core.lp.simplex;

/** How one run of the primal or the dual simplex ended, for its working costs and bounds. */
enum Ending {
  /** No candidate for a pivot is left. */
  OPTIMAL,
  /** An edge has no end: the dual simplex proves infeasibility, the primal unboundedness. */
  RAY,
  /** Rounding errors lead the run in circles. */
  STUCK,
  /** The dual simplex passed the objective, or used the iterations, that its caller set. */
  HALTED
}
