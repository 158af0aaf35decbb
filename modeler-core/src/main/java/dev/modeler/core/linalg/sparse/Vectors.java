package dev.modeler.core.linalg.sparse;

/** Arithmetic on dense vectors of equal length. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product. */
  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int index = 0; index < first.length; index++) {
      sum += first[index] * second[index];
    }
    return sum;
  }

  /** Adds a multiple of one vector to another. */
  public static void addTo(double[] target, double multiple, double[] vector) {
    for (int index = 0; index < target.length; index++) {
      target[index] += multiple * vector[index];
    }
  }

  /** Returns the largest absolute value; NaN if a value is. */
  public static double largestMagnitude(double[] vector) {
    long largest = 0;
    for (double value : vector) {
      // Without their signs, the bits are in the order of the magnitudes.
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }
}
