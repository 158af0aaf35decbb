package dev.modeler.core.reduce.logic;

import com.google.common.primitives.Doubles;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.Map;

/**
 * Tells whether an objective can be multiplied out without harm. That squares its condition number,
 * and makes a small residual the difference of large terms. So it is not enough that the new
 * coefficients are exact: they must leave half of the digits of a double to whoever solves it.
 *
 * <p>Every term is a whole multiple of some power of two, the grain. The sum of their magnitudes,
 * in grains, bounds the digits that any partial sum needs.
 */
final class ExpansionDigits {
  private static final double MOST_GRAINS = 0x1p26;

  private ExpansionDigits() {}

  /** Takes the sum behind each column that stands for a factor. */
  static boolean areFew(LinearProgram program, Map<Integer, Linear> factors) {
    ProgramCopy lines = new ProgramCopy(program);
    // The largest bound stands in for the values, which are not known yet.
    double reach =
        Arrays.stream(Doubles.concat(lines.lowers, lines.uppers))
            .map(Math::abs)
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    double[] sizes = new double[program.columnCount()];
    double[] grains = new double[sizes.length];
    double total = Math.abs(program.offset());
    double grain = grainOf(program.offset());
    for (int column = 0; column < sizes.length; column++) {
      Linear sum = factors.getOrDefault(column, Linear.of(column));
      sizes[column] = Math.abs(sum.constant());
      grains[column] = grainOf(sum.constant());
      for (int term = 0; term < sum.size(); term++) {
        sizes[column] += reach * Math.abs(sum.coefficient(term));
        grains[column] = Math.min(grains[column], grainOf(sum.coefficient(term)));
      }
      total += reach * Math.abs(program.cost(column));
      grain = Math.min(grain, grainOf(program.cost(column)));
    }
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    for (int entry = 0; quadratic != null && entry < quadratic.size(); entry++) {
      int first = quadratic.first().get(entry);
      int second = quadratic.second().get(entry);
      double value = quadratic.values().get(entry);
      total += Math.abs(value) * sizes[first] * sizes[second];
      grain = Math.min(grain, grainOf(value) * grains[first] * grains[second]);
    }
    return total <= MOST_GRAINS * grain;
  }

  /** The greatest power of two of which a number is a whole multiple; infinite for zero. */
  private static double grainOf(double number) {
    double last = Math.ulp(number);
    return number == 0
        ? Double.POSITIVE_INFINITY
        : last * (double) Long.lowestOneBit((long) (number / last));
  }
}
