package dev.modeler.core.mip;

/** What a solve established about the points of the domain that are within the cutoff. */
public enum NodeStatus {
  /** There are none. */
  EMPTY,
  /** The relaxation has its optimum. */
  SOLVED,
  /** The iterations ran out, and the objective is a rough bound. */
  UNFINISHED,
  /** The relaxation has no finite optimum. */
  UNBOUNDED,
  /** Rounding errors defeated the solve. */
  FAILED
}
