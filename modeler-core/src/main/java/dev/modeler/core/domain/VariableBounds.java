package dev.modeler.core.domain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The bounds on one side of the columns that depend on a binary. An entry holds the limit of sign ·
 * column at each value of its binary, and so the inequality sign · column ≤ off + (on − off) ·
 * binary.
 */
public final class VariableBounds {
  /** No entry. */
  public static final int NONE = -1;

  // Each round of cuts passes over all entries.
  private static final int MOST_ENTRIES = 200_000;

  /** A steeper bound would swamp the other coefficients of a cut. */
  private static final double LARGEST_SLOPE = 1e8;

  /** 1 for upper bounds and −1 for lower ones. */
  public final int sign;

  private final GlobalBounds domain;
  private final Map<Long, Integer> entries = new HashMap<>();
  private int[] columns = new int[16];
  private int[] binaries = new int[16];
  private double[] limits = new double[32];

  private final int[] nearest;
  private final double[] distances;

  VariableBounds(GlobalBounds domain, int sign) {
    this.domain = domain;
    this.sign = sign;
    nearest = new int[domain.size()];
    distances = new double[domain.size()];
  }

  /** Records that a value of a binary implies sign · column ≤ limit. */
  void add(int binary, boolean value, int column, double limit) {
    int count = entries.size();
    if (count == MOST_ENTRIES || limit >= domain.greatest(column, sign) - 1e-6) {
      return;
    }
    int entry = entries.computeIfAbsent((long) column * domain.size() + binary, key -> count);
    if (entry == count) {
      if (count == columns.length) {
        columns = Arrays.copyOf(columns, 2 * count);
        binaries = Arrays.copyOf(binaries, 2 * count);
        limits = Arrays.copyOf(limits, 4 * count);
      }
      columns[entry] = column;
      binaries[entry] = binary;
      Arrays.fill(limits, 2 * entry, 2 * entry + 2, Double.POSITIVE_INFINITY);
    }
    int place = 2 * entry + (value ? 1 : 0);
    limits[place] = Math.min(limits[place], limit);
  }

  /** Returns the number of entries. */
  public int size() {
    return entries.size();
  }

  /** Finds each column's tightest entry at a point. Of equals, a fractional binary wins. */
  public void locate(double[] point) {
    Arrays.fill(nearest, NONE);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int entry = size() - 1; entry >= 0; entry--) {
      int column = columns[entry];
      double global = domain.greatest(column, sign);
      limits[2 * entry] = Math.min(limits[2 * entry], global);
      limits[2 * entry + 1] = Math.min(limits[2 * entry + 1], global);
      double slope = Math.abs(slope(entry));
      if (!(slope > 1e-6 && slope < LARGEST_SLOPE) || domain.isFixed(binaries[entry])) {
        continue;
      }
      double distance =
          constant(entry) + slope(entry) * point[binaries[entry]] - sign * point[column];
      if (distance < distances[column] - 1e-7
          || (distance < distances[column] + 1e-7 && isBetter(entry, nearest[column], point))) {
        nearest[column] = entry;
        distances[column] = distance;
      }
    }
  }

  private boolean isBetter(int entry, int other, double[] point) {
    boolean fractional = IntegerProgram.isFractional(point[binaries[entry]]);
    if (fractional != IntegerProgram.isFractional(point[binaries[other]])) {
      return fractional;
    }
    return Math.abs(slope(entry)) > Math.abs(slope(other));
  }

  /** Returns a column's tightest entry at the point, or {@link #NONE}. */
  public int nearest(int column) {
    return nearest[column];
  }

  /** Returns the slack of {@link #nearest}: negative if it is violated, +∞ if there is none. */
  public double distance(int column) {
    return distances[column];
  }

  /** Returns the binary of an entry. */
  public int binary(int entry) {
    return binaries[entry];
  }

  /** Returns the limit of an entry while its binary is 0. */
  public double constant(int entry) {
    return limits[2 * entry];
  }

  /** Returns what the limit gains when the binary is 1. */
  public double slope(int entry) {
    return limits[2 * entry + 1] - limits[2 * entry];
  }
}
