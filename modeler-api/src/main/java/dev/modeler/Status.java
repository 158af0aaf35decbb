package dev.modeler;

/** What a solve established. There will never be more constants; see also {@link StopReason}. */
public enum Status {
  /** The point is feasible and the best, as checked on the original model. */
  OPTIMAL,
  /** The solve stopped early with a feasible point, which may not be the best. */
  FEASIBLE,
  /** No point meets all constraints and bounds. */
  INFEASIBLE,
  /** There are feasible points, and the objective improves without end. */
  UNBOUNDED,
  /** The solve stopped early without a feasible point. */
  UNKNOWN
}
