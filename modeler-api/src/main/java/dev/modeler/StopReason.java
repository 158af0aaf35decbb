package dev.modeler;

/** Why a solve ended. Later releases may add constants. */
public enum StopReason {
  /** It reached a verdict: optimal, infeasible or unbounded. */
  COMPLETED,
  /** The time limit passed. */
  TIME_LIMIT,
  /** The iteration limit was reached. */
  ITERATION_LIMIT,
  /** The {@linkplain SolveOptions#withCancellation cancellation} said so. */
  CANCELLED,
  /** The calling thread was interrupted. Its interrupt flag stays set. */
  INTERRUPTED,
  /** No answer passed the check on the original model. Numbers of a more even size help. */
  NUMERICAL_TROUBLE,
  /** The node limit was reached. */
  NODE_LIMIT,
  /** It has not ended: the solution is one that a listener or a lazy rule is shown on the way. */
  RUNNING,
  /** A plan met the {@linkplain SolveOptions#withObjectiveTarget objective target}. */
  TARGET_REACHED,
  /** The {@linkplain SolveOptions#withStallLimit stall limit} passed without a better plan. */
  STALL_LIMIT
}
