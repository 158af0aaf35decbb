package dev.modeler.search;

/** A point that passed the check on the caller's program, in that program's columns. */
final class Plan {
  final double[] values;
  final double objective;

  Plan(double[] values, double objective) {
    this.values = values;
    this.objective = objective;
  }
}
