package dev.modeler.core.mip.heuristics;

/** The greatest common divisor of numbers that are rounded fractions, such as minutes / 60.0. */
final class CommonUnit {
  /** A number is taken for a fraction that is this near, relatively. */
  static final double ROUNDING = 1e-13;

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
        parts *= denominator(Math.abs(numbers[index]) / least * parts);
      }
    }
    return parts <= MOST_PARTS && Double.isFinite(least) ? least / parts : 0;
  }

  /** That of the first convergent of a continued fraction that is near enough, or a huge one. */
  private static double denominator(double number) {
    double denominator = 1;
    double previous = 0;
    for (double rest = number % 1; denominator <= MOST_PARTS; rest = 1 / rest % 1) {
      double multiple = number * denominator;
      if (Math.abs(multiple - Math.rint(multiple)) <= ROUNDING * multiple) {
        break;
      }
      double next = Math.floor(1 / rest) * denominator + previous;
      previous = denominator;
      denominator = next;
    }
    return denominator;
  }
}
