package dev.modeler.core.mip.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The local changes of bounds in their order, each with what it replaced and why. */
final class Trail {
  static final int NONE = -1;

  /** By change: twice the column, plus one for its upper bound. */
  int[] sides = new int[64];

  double[] replaced = new double[64];

  /** The change of the same side before this one. */
  int[] earlier = new int[64];

  /** The inequality that implied the change; null for a choice. */
  @Nullable Inequality[] causes = new Inequality[64];

  /** By side: its last change. */
  final int[] latest;

  int size;

  Trail(int columns) {
    latest = new int[2 * columns];
    Arrays.fill(latest, NONE);
  }

  void push(int side, double before, @Nullable Inequality cause) {
    if (size == sides.length) {
      sides = Arrays.copyOf(sides, 2 * size);
      replaced = Arrays.copyOf(replaced, 2 * size);
      earlier = Arrays.copyOf(earlier, 2 * size);
      causes = Arrays.copyOf(causes, 2 * size);
    }
    sides[size] = side;
    replaced[size] = before;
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

  /** The last change of a side before a given change. */
  int lastBefore(int side, int change) {
    int found = latest[side];
    while (found >= change) {
      found = earlier[found];
    }
    return found;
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
