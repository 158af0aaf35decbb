package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseVector;

/**
 * Chooses the leaving position of a primal iteration in two passes (Harris, 1973): the longest step
 * that violates no bound by more than the tolerance, then the largest pivot within that step.
 */
final class PrimalRatioTest {
  static final int NONE = -1;

  private final double leastPivot;
  private final BasicValues values;
  private final int[] heading;
  private final int[] blocking;

  PrimalRatioTest(BasicValues values, int[] heading, double leastPivot) {
    this.leastPivot = leastPivot;
    this.values = values;
    this.heading = heading;
    blocking = new int[heading.length];
  }

  /**
   * Returns the position that blocks a move in a direction, or {@link #NONE} if the entering
   * variable crosses its range first. Under Bland's rule ties go to the smallest index.
   */
  int choose(SparseVector column, double direction, double range, double tolerance, boolean bland) {
    double bound = range;
    int count = 0;
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      double entry = direction * column.values[position];
      double pivot = Math.abs(entry);
      double room = room(position, entry);
      if (room < Double.POSITIVE_INFINITY && pivot > leastPivot && room / pivot <= bound) {
        bound = Math.min(bound, Math.max(0, room + (bland ? 0 : tolerance)) / pivot);
        blocking[count++] = position;
      }
    }
    if (bound == range) {
      return NONE;
    }
    int chosen = NONE;
    double best = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < count; index++) {
      int position = blocking[index];
      double entry = direction * column.values[position];
      double preference = bland ? -heading[position] : Math.abs(entry);
      if (preference > best && room(position, entry) / Math.abs(entry) <= bound) {
        best = preference;
        chosen = position;
      }
    }
    return chosen;
  }

  /** The distance to the bound that a basic variable approaches; a positive entry lowers it. */
  double room(int position, double entry) {
    return entry > 0
        ? values.values[position] - values.lowers[position]
        : values.uppers[position] - values.values[position];
  }
}
