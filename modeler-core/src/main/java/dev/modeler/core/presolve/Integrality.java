package dev.modeler.core.presolve;

import org.jspecify.annotations.Nullable;

/** What the rules need to know about whole numbers. */
final class Integrality {
  private static final double NOISE = 1e-14;

  private Integrality() {}

  /** Whether a number is whole but for rounding error. An infinite one counts as whole. */
  static boolean isWhole(double number) {
    return !(Math.abs(number - Math.rint(number)) > NOISE * Math.abs(number));
  }

  /**
   * Whether a row's bounds, and its activity without one column, are whole multiples of a step. If
   * the step is that column's entry, the column is whole wherever the row is tight.
   */
  static boolean movesInSteps(WorkingProgram problem, int row, int except, double step) {
    if (!isWhole(problem.rowLower[row] / step) || !isWhole(problem.rowUpper[row] / step)) {
      return false;
    }
    MatrixLines rows = problem.rows;
    int entry = rows.start(row);
    while (entry < rows.end(row)
        && (rows.index(entry) == except
            || (problem.integer[rows.index(entry)] && isWhole(rows.value(entry) / step)))) {
      entry++;
    }
    problem.meter.spend(entry - rows.start(row));
    return entry == rows.end(row);
  }

  /** The size of a row's smallest entry if the whole row moves in such steps, else zero. */
  static double step(WorkingProgram problem, int row) {
    double step = problem.rows.smallest(row);
    return movesInSteps(problem, row, -1, step) ? step : 0;
  }

  /**
   * Rounds inwards the bounds that a row puts on a whole number. Null if one misses a whole number
   * by more than presolve may accept, but by less than a solver may overlook. If no whole number
   * lies between them, the program is infeasible.
   *
   * @param scale the change of the row's activity per unit of that number
   */
  static @Nullable Bounds round(WorkingProgram problem, int row, Bounds bounds, double scale) {
    double lower = -floor(problem.tolerances, row, -bounds.lower(), Math.abs(scale));
    double upper = floor(problem.tolerances, row, bounds.upper(), Math.abs(scale));
    if (lower > upper) {
      throw Tolerances.contradiction(true);
    }
    return Double.isNaN(lower) || Double.isNaN(upper) ? null : new Bounds(lower + 0.0, upper);
  }

  private static double floor(Tolerances tolerances, int row, double bound, double size) {
    double strict = Math.floor(bound + tolerances.violation(row, bound * size) / size);
    double lenient = Math.floor(bound + tolerances.doubt(row, bound * size) / size);
    return strict == lenient ? strict : Double.NaN;
  }
}
