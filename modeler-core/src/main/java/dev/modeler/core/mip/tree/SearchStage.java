package dev.modeler.core.mip.tree;

/** The search of one presolved program, which can be paused between rounds of its tree. */
interface SearchStage {
  /** How a search ended. */
  enum End {
    /** No better solution exists, outside the gap, or the incumbent meets the target. */
    COMPLETE,
    /** A limit on nodes or iterations was reached. */
    LIMITED,
    /** The given work is spent, and the search can go on. */
    PAUSED,
    /** The relaxation has no finite optimum. */
    UNBOUNDED,
    /** The root relaxation, or a node that matters, could not be solved. */
    FAILED
  }

  /** Searches until the end, or until the meter has reached a count. */
  End advance(long endWork);
}
