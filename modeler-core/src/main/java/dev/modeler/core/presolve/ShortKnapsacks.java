package dev.modeler.core.presolve;

/**
 * Tightens a short inequality of binary columns by listing its subsets. If those that fit without
 * an item never fill the capacity, the capacity and that item's weight both shrink by the gap. So
 * 5x + 4y + 2z ≤ 8 becomes 3x + 3y ≤ 3. The integer points stay the same.
 */
final class ShortKnapsacks {
  // The subsets double with each item.
  private static final int LONGEST = 8;

  private final WorkingProgram problem;

  /** The total weight of each subset, whose bits are the positions of its items. */
  private final double[] totals = new double[1 << LONGEST];

  private ShortKnapsacks(WorkingProgram problem) {
    this.problem = problem;
  }

  static void sweep(WorkingProgram problem) {
    ShortKnapsacks knapsacks = new ShortKnapsacks(problem);
    for (int row = 0; row < problem.rows.count(); row++) {
      if (isShortKnapsack(problem, row)) {
        knapsacks.tighten(row);
      }
    }
  }

  private static boolean isShortKnapsack(WorkingProgram problem, int row) {
    MatrixLines rows = problem.rows;
    if (rows.length(row) < 2 || rows.length(row) > LONGEST || problem.onlySide(row) == 0) {
      return false;
    }
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      if (!problem.isBinary(rows.index(entry))) {
        return false;
      }
    }
    return rows.largest(row) != rows.smallest(row);
  }

  private void tighten(int row) {
    int side = problem.onlySide(row);
    Slice items = problem.rows.copy(row);
    int subsets = 1 << items.length();
    for (int subset = 1; subset < subsets; subset++) {
      double weight = Math.abs(items.value(Integer.numberOfTrailingZeros(subset)));
      totals[subset] = totals[subset & (subset - 1)] + weight;
    }
    problem.meter.spend(subsets * items.length() / 8);
    for (int item = 0; item < items.length(); item++) {
      double limit = problem.side(row, side);
      double capacity = problem.activities.slack(row, side, limit);
      double doubt = problem.tolerances.doubt(row, Math.abs(limit) + totals[subsets - 1]);
      double gap = capacity - fullestWithout(item, subsets, capacity + doubt);
      double value = items.value(item);
      double weight = Math.max(0, EditableMatrix.sum(Math.abs(value), -gap));
      if (gap > 100 * doubt && (weight == 0 || weight > 100 * doubt)) {
        CoefficientTightening.replace(
            problem,
            row,
            items.index(item),
            value,
            Math.copySign(weight, value),
            side * value > 0 ? 1 : 0);
        for (int subset = 0; subset < subsets; subset++) {
          totals[subset] -= (subset >> item & 1) * (Math.abs(value) - weight);
        }
      }
    }
  }

  /** The heaviest subset without an item that fits. */
  private double fullestWithout(int item, int subsets, double capacity) {
    double fullest = 0;
    for (int subset = 0; subset < subsets; subset++) {
      if ((subset >> item & 1) == 0 && totals[subset] <= capacity && totals[subset] > fullest) {
        fullest = totals[subset];
      }
    }
    return fullest;
  }
}
