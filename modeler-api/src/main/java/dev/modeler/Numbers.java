package dev.modeler;

import org.jspecify.annotations.Nullable;

/** Checks the numbers that users pass. A message is built only when a check fails. */
final class Numbers {
  /** A sum this much smaller than its last addend is only the rounding error of a cancellation. */
  private static final double CANCELLATION = 0x1p-51;

  private Numbers() {}

  /** Adds so that 0.1 x + 0.2 x − 0.3 x vanishes, as it does on paper. */
  static double sum(double total, double addend) {
    double sum = total + addend;
    return Math.abs(sum) < CANCELLATION * Math.abs(addend) ? 0 : sum;
  }

  static boolean isFinite(double value) {
    return Math.abs(value) < Double.MAX_VALUE;
  }

  /** Returns a coefficient or constant, described as "role subject" if it is not finite. */
  static double finite(double value, String role, @Nullable Object subject) {
    if (isFinite(value)) {
      return value;
    }
    throw mistake(value, role, subject, "Use a finite number; only a bound may be infinite.");
  }

  /** Returns a lower bound, −∞ if there is none. */
  static double lower(double value, Object subject) {
    if (value < Double.MAX_VALUE) {
      return value <= -Double.MAX_VALUE ? Double.NEGATIVE_INFINITY : value;
    }
    throw mistake(
        value, "The lower bound of", subject, "For no lower bound, use Double.NEGATIVE_INFINITY.");
  }

  /** Returns an upper bound, +∞ if there is none. */
  static double upper(double value, Object subject) {
    if (value > -Double.MAX_VALUE) {
      return value >= Double.MAX_VALUE ? Double.POSITIVE_INFINITY : value;
    }
    throw mistake(
        value, "The upper bound of", subject, "For no upper bound, use Double.POSITIVE_INFINITY.");
  }

  private static IllegalArgumentException mistake(
      double value, String role, @Nullable Object subject, String cureForInfinity) {
    String name = subject instanceof Constraint row ? row.name() : String.valueOf(subject);
    String cure =
        Double.isNaN(value) ? "Look for missing data or a division of 0 by 0." : cureForInfinity;
    return new IllegalArgumentException(
        role + (subject == null ? "" : " '" + name + "'") + " is " + value + ". " + cure);
  }
}
