package dev.modeler.core.mip.cuts;

/** Finds the factor that turns coefficients into small whole numbers. */
final class IntegralScaling {
  private IntegralScaling() {}

  /**
   * Returns a positive factor that makes the first {@code count} values whole, or 0 if it finds
   * none.
   *
   * @param limit the largest whole number to accept
   * @param tolerance the relative error to overlook
   */
  static double factor(double[] values, int count, double limit, double tolerance) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int place = 0; place < count; place++) {
      double size = Math.abs(values[place]);
      smallest = size < smallest ? size : smallest;
      largest = size > largest ? size : largest;
    }
    double factor = 1 / smallest;
    for (int place = 0; place < count && factor * largest <= limit; place++) {
      double scaled = Math.abs(values[place]) * factor;
      if (Math.abs(scaled - Math.rint(scaled)) > tolerance * scaled) {
        factor *= denominator(scaled, limit / (factor * largest), tolerance);
      }
    }
    return factor * largest <= limit ? factor : 0;
  }

  /** Expands a continued fraction until it meets the value or its denominator passes the limit. */
  private static double denominator(double value, double limit, double tolerance) {
    double previous = 0;
    double current = 1;
    double rest = value - Math.floor(value);
    while (current <= limit) {
      double scaled = value * current;
      if (Math.abs(scaled - Math.rint(scaled)) <= tolerance * scaled) {
        return current;
      }
      rest = 1 / rest;
      double whole = Math.floor(rest);
      rest -= whole;
      double next = whole * current + previous;
      previous = current;
      current = next;
    }
    return Double.POSITIVE_INFINITY;
  }
}
