package dev.modeler.analysis;

import org.jspecify.annotations.Nullable;

/** The numbers from one end to another, both included. An end may be infinite. Immutable. */
public final class Interval {
  private final double lower;
  private final double upper;

  Interval(double lower, double upper) {
    // Adding zero turns −0.0 into 0.0.
    this.lower = lower + 0.0;
    this.upper = upper + 0.0;
  }

  /** {@return the least number, or −∞} */
  public double lower() {
    return lower;
  }

  /** {@return the greatest number, or +∞} */
  public double upper() {
    return upper;
  }

  /**
   * {@return whether a number lies between the ends or on one}
   *
   * @param value any number
   */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that && lower == that.lower && upper == that.upper;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lower) + Double.hashCode(upper);
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }
}
