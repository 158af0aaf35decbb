package dev.modeler.core.domain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The changes of bounds in their order, each with what it replaced and why. */
final class Trail {
  static final int NONE = -1;

  /** By change: its side, and the bound of that before and after. */
  int[] sides = new int[64];

  double[] replaced = new double[64];
  double[] bounds = new double[64];

  /** The change of the same side before this one. */
  int[] earlier = new int[64];

  /** What implied the change; null for a choice. */
  @Nullable Reason[] causes = new Reason[64];

  /** By side: its last change. */
  final int[] latest;

  int size;

  Trail(int columns) {
    latest = new int[2 * columns];
    Arrays.fill(latest, NONE);
  }

  void push(int side, double before, double after, @Nullable Reason cause) {
    if (size == sides.length) {
      sides = Arrays.copyOf(sides, 2 * size);
      replaced = Arrays.copyOf(replaced, 2 * size);
      bounds = Arrays.copyOf(bounds, 2 * size);
      earlier = Arrays.copyOf(earlier, 2 * size);
      causes = Arrays.copyOf(causes, 2 * size);
    }
    sides[size] = side;
    replaced[size] = before;
    bounds[size] = after;
    earlier[size] = latest[side];
    causes[size] = cause;
    latest[side] = size++;
  }

  /** Removes the last change, whose side and bound stay readable at {@link #size}. */
  void pop() {
    size--;
    latest[sides[size]] = earlier[size];
    causes[size] = null;
  }

  /** The bound that a side had before a given change, from the one that it has now. */
  double boundBefore(int side, int change, double current) {
    double bound = current;
    for (int later = latest[side]; later >= change; later = earlier[later]) {
      bound = replaced[later];
    }
    return bound;
  }
}
