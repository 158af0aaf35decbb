package dev.modeler.search;

/** A point that passed the check on the caller's program, in that program's columns. */
final class Plan {
  /** Stands for a choice of the integers whose continuous part could not be solved. */
  static final Plan UNDECIDED = new Plan(new double[0], Double.POSITIVE_INFINITY);

  final double[] values;
  final double objective;

  Plan(double[] values, double objective) {
    this.values = values;
    this.objective = objective;
  }
}
