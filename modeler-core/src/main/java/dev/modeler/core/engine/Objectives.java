package dev.modeler.core.engine;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;

/** Computes and compares the objectives of points. */
final class Objectives {
  /** Objectives really differ if by this much of the total magnitude of their terms. */
  private static final double TOLERANCE = 1e-6;

  private Objectives() {}

  /** The point may have further columns, which cost nothing. */
  static double at(LinearProgram program, double[] point) {
    double objective = program.offset();
    for (int column = 0; column < program.columnCount(); column++) {
      objective += program.cost(column) * point[column];
    }
    return objective;
  }

  /** Whether one objective is better than another by more than the tolerance at a point. */
  static boolean beats(LinearProgram program, double first, double second, double[] point) {
    double size = Math.abs(program.offset());
    for (int column = 0; column < point.length; column++) {
      size += Math.abs(program.cost(column)) * Math.max(1, Math.abs(point[column]));
    }
    return (program.sense() == Sense.MINIMIZE ? second - first : first - second) > TOLERANCE * size;
  }
}
