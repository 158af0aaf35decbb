package dev.modeler.core.verify.plan;

import dev.modeler.core.rational.Rational;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;

/**
 * The exact value and derivatives of the quadratic part of an objective, at one point. Its numbers
 * count as the binary fractions that they are. They are mostly measured data, and among many of
 * those some would pass for typed fractions, whose common denominator grows without bound.
 */
final class Gradient {
  final Rational value;
  final Rational[] slopes;

  /** For each slope, the total magnitude of the terms behind it. */
  final double[] sizes;

  /** Takes the value of each column, and for a function the size of the terms behind it. */
  Gradient(Declared.Quadratic terms, Rational[] values, double[] leastSizes) {
    slopes = new Rational[values.length];
    sizes = new double[values.length];
    Arrays.fill(slopes, Rational.ZERO);
    double[] magnitudes = new double[values.length];
    Arrays.setAll(magnitudes, at -> Math.max(leastSizes[at], Math.abs(values[at].doubleValue())));
    for (int entry = 0; entry < terms.size(); entry++) {
      int first = terms.first().get(entry);
      int second = terms.second().get(entry);
      add(first, terms.values().get(entry), values[second], magnitudes[second]);
      add(second, terms.values().get(entry), values[first], magnitudes[first]);
    }
    // Euler's identity: x·∇q = 2q.
    Rational twice = Rational.ZERO;
    for (int column = 0; column < values.length; column++) {
      twice = twice.plus(slopes[column].times(values[column]));
    }
    value = twice.times(PlanChecker.HALF);
  }

  /** Applies the chain rule, in a program whose only functions are the factors of the objective. */
  void passOnToVariables(LinearProgram program) {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function factor) {
        int column = factor.column();
        Linear sum = factor.arguments().get(0);
        for (int term = 0; term < sum.size(); term++) {
          add(sum.column(term), sum.coefficient(term), slopes[column], sizes[column]);
        }
        slopes[column] = Rational.ZERO;
        sizes[column] = 0;
      }
    }
  }

  private void add(int column, double coefficient, Rational factor, double size) {
    if (factor.signum() != 0) {
      slopes[column] = slopes[column].plus(Rational.binary(coefficient).times(factor));
    }
    sizes[column] += Math.abs(coefficient) * size;
  }
}
