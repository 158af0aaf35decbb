package dev.modeler.bench;

import dev.modeler.spi.Sense;

/** An integer program loaded into a new instance of a solver that tells of each better plan. */
interface Search extends AutoCloseable {
  /** Takes plans as they are found, one call at a time. */
  interface Listener {
    /** Takes a plan, as a value for each column. */
    void found(double[] point);

    /** Takes the objective of a plan whose values the solver does not show. */
    void logged(double objective);

    /** Takes the values of the plan that was logged last, or else of one found just now. */
    void confirmed(double[] point);
  }

  /**
   * Solves on one thread, and asks the solver to stop after this many seconds.
   *
   * @return the bound that the solver has proven on the objective: past all values if it found the
   *     program infeasible, and NaN if it has none
   */
  double run(double limit, int seed, Listener listener);

  @Override
  default void close() {}

  /** The bound of an infeasible program. */
  static double noPlanBound(Sense sense) {
    return sense == Sense.MINIMIZE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }
}
