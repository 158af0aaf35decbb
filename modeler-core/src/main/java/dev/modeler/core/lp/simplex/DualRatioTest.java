package dev.modeler.core.lp.simplex;

import java.util.Arrays;

/**
 * Chooses the entering variable of a dual iteration.
 *
 * <p>Along the dual step the objective rises at a slope that starts as the leaving variable's
 * violation. At each breakpoint a reduced cost changes sign; if its variable is boxed it can flip
 * to its other bound, which lowers the slope, and the step goes on while the slope is positive
 * (Fourer, 1994; Koberstein, 2005). Breakpoints within the tolerance of each other form a group,
 * from which the largest pivot is taken (Harris, 1973).
 */
final class DualRatioTest {
  static final int NONE = -1;

  /** The places in the pivot row of the breakpoints passed, in order. The first few flip. */
  private int[] passed = new int[8];

  private int flips;
  private final VariableStatuses variables;
  private final double[] reducedCosts;
  private final PivotRow row;

  /** A binary min-heap of breakpoints. */
  private int[] heapPlaces = new int[8];

  private double[] heapRatios = new double[8];
  private int heapSize;

  DualRatioTest(VariableStatuses variables, ReducedCosts reducedCosts, PivotRow row) {
    this.variables = variables;
    this.reducedCosts = reducedCosts.values;
    this.row = row;
  }

  int flipCount() {
    return flips;
  }

  int flip(int index) {
    return row.indices[passed[index]];
  }

  /**
   * Returns the entering variable's place in the pivot row, or {@link #NONE} if no move of the
   * non-basic variables removes the excess.
   */
  int choose(double excess, double leastPivot, double tolerance) {
    double sign = Math.signum(excess);
    double slope = Math.abs(excess) - tolerance;
    collect(sign, slope, leastPivot, tolerance);
    for (int node = heapSize / 2 - 1; node >= 0; node--) {
      siftDown(node, heapPlaces[node], heapRatios[node]);
    }
    int count = 0;
    int chosen = NONE;
    double largestPivot = 0;
    while (heapSize > 0 && slope > 0) {
      int groupStart = count;
      int best = NONE;
      double bestPivot = 0;
      double bound = Double.POSITIVE_INFINITY;
      while (heapSize > 0 && (count == groupStart || heapRatios[0] <= bound)) {
        int place = heapPlaces[0];
        double pivot = Math.abs(row.values[place]);
        bound = Math.min(bound, heapRatios[0] + tolerance / pivot);
        slope -= pivot * variables.range(row.indices[place]);
        if (pivot > bestPivot) {
          best = place;
          bestPivot = pivot;
        }
        passed[count++] = place;
        heapSize--;
        siftDown(0, heapPlaces[heapSize], heapRatios[heapSize]);
      }
      // A longer step is not worth a much smaller pivot.
      largestPivot = Math.max(largestPivot, bestPivot);
      if (bestPivot >= Math.min(0.1 * largestPivot, 1)) {
        chosen = best;
        flips = groupStart;
      }
    }
    return slope > 0 ? NONE : chosen;
  }

  /** The textbook test with ties to the smallest index, which cannot cycle (Bland, 1977). */
  int chooseSmallestIndex(double excess, double leastPivot) {
    flips = 0;
    int chosen = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < row.count; place++) {
      int variable = row.indices[place];
      double entry = Math.signum(excess) * row.values[place];
      if (Math.abs(entry) > leastPivot && entry * variables.moves[variable] >= 0) {
        double ratio = Math.max(0, reducedCosts[variable] / entry);
        if (ratio < least || (ratio == least && chosen != NONE && variable < row.indices[chosen])) {
          least = ratio;
          chosen = place;
        }
      }
    }
    return chosen;
  }

  /**
   * Gathers the breakpoints that the step may reach. One that uses up the whole slope cannot be
   * passed, so it rules out all that lie beyond its tolerance.
   */
  private void collect(double sign, double slope, double leastPivot, double tolerance) {
    int[] indices = row.indices;
    double[] entries = row.values;
    byte[] moves = variables.moves;
    double bound = 1e100;
    heapSize = 0;
    for (int place = 0; place < row.count; place++) {
      int variable = indices[place];
      double entry = sign * entries[place];
      double move = moves[variable];
      if (move == 0) {
        move = Math.signum(entry);
      }
      double pivot = move * entry;
      double room = move * reducedCosts[variable];
      if (room <= bound * pivot && pivot > leastPivot) {
        if (pivot * variables.range(variable) >= slope) {
          bound = Math.min(bound, Math.max(0, room + tolerance) / pivot);
        }
        push(place, room / pivot);
      }
    }
    int kept = 0;
    for (int node = 0; node < heapSize; node++) {
      if (heapRatios[node] <= bound) {
        heapPlaces[kept] = heapPlaces[node];
        heapRatios[kept++] = heapRatios[node];
      }
    }
    heapSize = kept;
  }

  private void push(int place, double ratio) {
    if (heapSize == heapPlaces.length) {
      heapPlaces = Arrays.copyOf(heapPlaces, 2 * heapSize);
      heapRatios = Arrays.copyOf(heapRatios, 2 * heapSize);
      passed = new int[2 * heapSize];
    }
    heapPlaces[heapSize] = place;
    heapRatios[heapSize++] = ratio;
  }

  private void siftDown(int from, int place, double ratio) {
    int node = from;
    for (int child = 2 * node + 1; child < heapSize; child = 2 * node + 1) {
      if (child + 1 < heapSize && heapRatios[child + 1] < heapRatios[child]) {
        child++;
      }
      if (heapRatios[child] >= ratio) {
        break;
      }
      heapPlaces[node] = heapPlaces[child];
      heapRatios[node] = heapRatios[child];
      node = child;
    }
    heapPlaces[node] = place;
    heapRatios[node] = ratio;
  }
}
