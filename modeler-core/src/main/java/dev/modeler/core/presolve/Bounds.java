package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_LOWER;
import static dev.modeler.spi.BasisStatus.AT_UPPER;
import static dev.modeler.spi.BasisStatus.AT_ZERO;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.spi.BasisStatus;

/** The bounds of a column's value or of a row's activity. Either may be infinite. */
record Bounds(double lower, double upper) {
  /** The status at the upper bound for a positive direction, else at the lower bound. */
  static BasisStatus side(double direction) {
    return direction > 0 ? AT_UPPER : AT_LOWER;
  }

  /** The status of scale·x, or of x / scale, when x is at one of its bounds. */
  static BasisStatus scaled(BasisStatus side, double scale) {
    return side(side == AT_UPPER ? scale : -scale);
  }

  boolean isPoint() {
    return lower == upper;
  }

  boolean isFree() {
    return lower == NEGATIVE_INFINITY && upper == POSITIVE_INFINITY;
  }

  /** A status that a non-basic variable with these bounds can have. */
  BasisStatus rest() {
    if (isFree()) {
      return AT_ZERO;
    }
    return Math.abs(lower) <= Math.abs(upper) ? AT_LOWER : AT_UPPER;
  }

  /** The value that goes with a non-basic status. */
  double at(BasisStatus status) {
    if (status == AT_ZERO) {
      return 0;
    }
    return status == AT_LOWER ? lower : upper;
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  Bounds times(double scale) {
    return scale > 0
        ? new Bounds(lower * scale, upper * scale)
        : new Bounds(upper * scale, lower * scale);
  }

  Bounds over(double scale) {
    return scale > 0
        ? new Bounds(lower / scale, upper / scale)
        : new Bounds(upper / scale, lower / scale);
  }

  Bounds plus(Bounds other) {
    return new Bounds(
        EditableMatrix.sum(lower, other.lower), EditableMatrix.sum(upper, other.upper));
  }
}
