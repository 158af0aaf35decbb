package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * Divides a row of integer columns by the greatest common divisor of its entries, which may be a
 * fraction, and rounds its bounds inwards (Achterberg et al., 2020). The row 2x + 2y = 1 is left
 * with crossed bounds, which proves it infeasible whatever the bounds of x and y.
 */
final class Divisibility {
  /** The largest entry that clearing fractions may produce. */
  private static final double LARGEST_MULTIPLE = 1e5;

  /** Below this, Euclid's algorithm on whole doubles is exact. */
  private static final double LARGEST_WHOLE = 1e15;

  private Divisibility() {}

  /** Runs before other rules give up on a program whose relaxation is unbounded. */
  static void sweep(WorkingProgram problem) {
    for (int row = 0; row < problem.rows.count(); row++) {
      apply(problem, row);
    }
  }

  static void apply(WorkingProgram problem, int row) {
    double divisor = divisor(problem, row);
    if (divisor == 0) {
      return;
    }
    Bounds bounds = Integrality.round(problem, row, problem.rowBounds(row).over(divisor), divisor);
    if (bounds == null) {
      return;
    }
    if (divisor != 1) {
      SparseRow entries = problem.rows.copy(row);
      for (int position = 0; position < entries.columns.length; position++) {
        problem.setEntry(
            row, entries.columns[position], Math.rint(entries.values[position] / divisor));
      }
      problem.tolerances.reset(problem.rows, row);
    }
    if (bounds.lower() != problem.rowLower[row] || bounds.upper() != problem.rowUpper[row]) {
      problem.setRowBounds(row, bounds.lower(), bounds.upper());
    }
  }

  /** The greatest common divisor of two sizes, taking a remainder below a threshold for zero. */
  static double gcd(double first, double second, double threshold) {
    double divisor = first;
    double rest = second;
    while (rest > threshold) {
      double next = Math.abs(divisor - rest * Math.rint(divisor / rest));
      divisor = rest;
      rest = next;
    }
    return divisor;
  }

  /** Zero if the row has a continuous column or no divisor of a useful size. */
  private static double divisor(WorkingProgram problem, int row) {
    MatrixLines rows = problem.rows;
    boolean whole = true;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      if (!problem.integer[rows.index(entry)]) {
        return 0;
      }
      double size = Math.abs(rows.value(entry));
      whole &= size == Math.rint(size) && size < LARGEST_WHOLE;
    }
    problem.meter.spend(rows.length(row));
    if (!whole) {
      return fractionalDivisor(rows, row);
    }
    double divisor = 0;
    for (int entry = rows.start(row); entry < rows.end(row) && divisor != 1; entry++) {
      divisor = gcd(Math.abs(rows.value(entry)), divisor, 0);
    }
    return divisor;
  }

  private static double fractionalDivisor(MatrixLines rows, int row) {
    double largest = rows.largest(row);
    double finest = largest / LARGEST_MULTIPLE;
    double divisor = largest;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      double size = Math.abs(rows.value(entry));
      if (!Integrality.isWhole(size / divisor)) {
        // Euclid's algorithm loses digits, which the largest entry gives back.
        divisor = largest / Math.rint(largest / gcd(divisor, size, finest / 100));
        if (divisor < finest) {
          return 0;
        }
      }
    }
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      if (!Integrality.isWhole(rows.value(entry) / divisor)) {
        return 0;
      }
    }
    return divisor;
  }
}
