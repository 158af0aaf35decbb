package dev.modeler.core.mip.heuristics;

/** The greatest common divisor of numbers that are rounded fractions, such as minutes / 60.0. */
final class CommonUnit {
  /** With greater denominators, any number would pass for a fraction. */
  private static final double MOST_PARTS = 1e5;

  private CommonUnit() {}

  /** Returns the greatest unit of which all finite numbers are multiples, or zero for none. */
  static double of(double[] numbers) {
    double least = Double.POSITIVE_INFINITY;
    for (double number : numbers) {
      least = number == 0 ? least : Math.min(least, Math.abs(number));
    }
    double parts = 1;
    for (int index = 0; index < numbers.length && parts <= MOST_PARTS; index++) {
      if (numbers[index] != 0 && Double.isFinite(numbers[index])) {
        parts *= denominator(Math.abs(numbers[index]), least / parts);
      }
    }
    return parts <= MOST_PARTS && Double.isFinite(least) ? least / parts : 0;
  }

  /**
   * Returns whether a number is a multiple of a unit, but for its own rounding and a little that
   * came from cancellation. That never hides a whole number.
   */
  static boolean divides(double unit, double number) {
    double size = Math.abs(number);
    double error = Math.abs(size - Math.rint(size / unit) * unit);
    return error <= Math.min(0.25, Math.max(1e-15 * size, Math.min(1e-13 * size, 1e-9)));
  }

  /** The fewest parts of a unit that make up a number, by continued fractions; or very many. */
  private static double denominator(double number, double unit) {
    double denominator = 1;
    double previous = 0;
    for (double rest = number / unit % 1;
        denominator <= MOST_PARTS && !divides(unit / denominator, number);
        rest = 1 / rest % 1) {
      double next = Math.floor(1 / rest) * denominator + previous;
      previous = denominator;
      denominator = next;
    }
    return denominator;
  }
}
