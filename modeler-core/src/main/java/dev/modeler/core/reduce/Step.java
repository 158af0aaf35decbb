package dev.modeler.core.reduce;

/**
 * The way back from one rewriting of a program. Each method takes something of the program after
 * the step and gives it for the program before; it may reuse the array. By default nothing changes.
 */
interface Step {
  default double[] values(double[] values) {
    return direction(values);
  }

  /** Maps a difference of two points, such as an unbounded ray. */
  default double[] direction(double[] direction) {
    return direction;
  }

  default double[] duals(double[] duals) {
    return multipliers(duals);
  }

  /** Maps weights of the rows that do not depend on the objective, such as a Farkas ray. */
  default double[] multipliers(double[] multipliers) {
    return multipliers;
  }

  default double objective(double objective) {
    return objective;
  }

  /** The inverse of {@link #objective}, and the only method that maps forwards. */
  default double reducedObjective(double objective) {
    return objective;
  }
}
