package dev.modeler.core.engine;

import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.Arrays;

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
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    return quadratic == null ? objective : objective + quadratic.at(point);
  }

  static double[] gradient(LinearProgram program, double[] point) {
    double[] gradient = new double[program.columnCount()];
    Arrays.setAll(gradient, program::cost);
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    if (quadratic != null) {
      quadratic.addGradient(point, gradient);
    }
    return gradient;
  }

  /** Whether one objective is better than another by more than the tolerance at a point. */
  static boolean beats(LinearProgram program, double first, double second, double[] point) {
    double size = Math.abs(program.offset());
    for (int column = 0; column < point.length; column++) {
      size += Math.abs(program.cost(column)) * Math.max(1, Math.abs(point[column]));
    }
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    for (int term = 0; terms != null && term < terms.size(); term++) {
      int column = terms.first().get(term);
      if (column == terms.second().get(term)) {
        size += Math.abs(terms.values().get(term)) * Math.max(1, point[column] * point[column]);
      }
    }
    return (program.sense() == Sense.MINIMIZE ? second - first : first - second) > TOLERANCE * size;
  }
}
