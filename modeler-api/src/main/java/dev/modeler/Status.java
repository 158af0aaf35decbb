package dev.modeler;

/** What a solve established. There will never be more constants; see also {@link StopReason}. */
public enum Status {
  /**
   * The point is feasible, as checked on the original model, and proven best or nearly so.
   *
   * <p>A search for integer values ends once no plan can be better by more than the {@linkplain
   * SolveOptions#withRelativeGap relative gap}, which is 0.01% of the objective by default, or the
   * {@linkplain SolveOptions#withAbsoluteGap absolute gap}. The objective includes its constant, so
   * beside a constant of 100,000,000 the point may be 10,000 short of the best. {@link
   * Solution#bestBound()} is the objective that no plan can beat, and a relative gap of zero asks
   * for the very best. A model without integers or other choices has no such gap.
   */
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
