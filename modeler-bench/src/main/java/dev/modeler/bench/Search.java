package dev.modeler.bench;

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

  /** Solves on one thread, and asks the solver to stop after this many seconds. */
  void run(double limit, int seed, Listener listener);

  @Override
  default void close() {}
}
