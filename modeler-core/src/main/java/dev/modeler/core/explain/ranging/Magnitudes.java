package dev.modeler.core.explain.ranging;

import java.util.Arrays;

/** A typical size for the numbers of each block, as a binary exponent. */
final class Magnitudes {
  /** However many numbers are large, the smallest must stay well above the tolerances. */
  private static final int MOST_ABOVE_SMALLEST = 13;

  private final long[] sums;
  private final int[] counts;
  private final int[] smallest;

  Magnitudes(int blocks) {
    sums = new long[blocks];
    counts = new int[blocks];
    smallest = new int[blocks];
    Arrays.fill(smallest, Double.MAX_EXPONENT);
  }

  /** Counts a number times 2 to the shift, unless it is zero or infinite. */
  void add(int block, double number, int shift) {
    if (number != 0 && Double.isFinite(number)) {
      int exponent = Math.getExponent(number) + shift;
      sums[block] += exponent;
      counts[block]++;
      smallest[block] = Math.min(smallest[block], exponent);
    }
  }

  int typical(int block, int ifEmpty) {
    if (counts[block] == 0) {
      return ifEmpty;
    }
    int mean = (int) (sums[block] / counts[block]);
    // One stray number next to zero must not pull the tolerances below the rounding errors.
    return Math.max(
        mean - MOST_ABOVE_SMALLEST, Math.min(mean, smallest[block] + MOST_ABOVE_SMALLEST));
  }
}
