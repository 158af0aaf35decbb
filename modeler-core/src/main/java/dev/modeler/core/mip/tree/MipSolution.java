package dev.modeler.core.mip.tree;

/** A point that passed the check on the caller's program, in that program's columns. */
final class MipSolution {
  /** Stands for a choice of the integers whose continuous part could not be solved. */
  static final MipSolution UNDECIDED = new MipSolution(new double[0], Double.POSITIVE_INFINITY);

  final double[] values;
  final double objective;

  /** What found it. */
  final String source;

  MipSolution(double[] values, double objective) {
    this(values, objective, "");
  }

  MipSolution(double[] values, double objective, String source) {
    this.source = source;
    this.values = values;
    this.objective = objective;
  }
}
