package dev.modeler.spi;

/** How a backend's solve ended, and what evidence its {@link Result} carries. */
public enum Outcome {
  /** The result has optimal values and, unless a column is integer, their duals. */
  OPTIMAL,
  /** No point is feasible. The result may have a {@linkplain Result#ray() ray} over the rows. */
  INFEASIBLE,
  /**
   * The objective improves without end. The result may have feasible values and a {@linkplain
   * Result#ray() ray} over the columns. Without values, a second solve confirms feasibility.
   */
  UNBOUNDED,
  /** There is no optimum. A second solve without the objective tells the two causes apart. */
  INFEASIBLE_OR_UNBOUNDED,
  /** A limit or the {@link Monitor} ended the solve. The result may have the values reached. */
  STOPPED,
  /** Rounding errors defeated the algorithm. The result may have the values reached. */
  FAILED
}
