package dev.modeler.core.presolve;

/**
 * Writes the bounds that a row implies into its columns, rounded for integer ones (Savelsbergh,
 * 1994). The feasible set stays the same, so there is nothing to undo.
 */
final class Propagation {
  /** Larger bounds help no rule, and cost the activities their digits. */
  private static final double LARGEST = 1e8;

  /** The share of its range that a column must lose, so that bounds do not creep for ever. */
  private static final double GAIN = 0.05;

  private static final double LEAST_GAIN = 1e-3;

  /** The most rounding error that a continuous bound may carry, relative to its size or to 1. */
  private static final double ACCURACY = 1e-10;

  private Propagation() {}

  /** Tightens the integer columns of a row, and the continuous ones if asked. */
  static void apply(WorkingProgram problem, int row, boolean continuous) {
    tighten(problem, row, 1, continuous);
    tighten(problem, row, -1, continuous);
  }

  /** Whether it is worth replacing the bound in this direction of a column with these bounds. */
  static boolean pays(boolean integer, double lower, double upper, int direction, double bound) {
    double old = direction > 0 ? upper : -lower;
    double opposite = direction > 0 ? lower : -upper;
    double gain = old - direction * bound;
    if (!(gain > 0) || Math.abs(bound) > LARGEST) {
      return false;
    }
    double left = direction * bound - opposite;
    if (left <= 0) {
      return true;
    }
    double range = Double.isInfinite(opposite) ? Math.abs(old) : old - opposite;
    return integer
        ? gain >= LEAST_GAIN * range
        : gain >= GAIN * range && gain >= LEAST_GAIN && left >= LEAST_GAIN;
  }

  /** Replaces a column's bound in this direction by a valid one, if that pays. */
  static void offer(WorkingProgram problem, int column, int direction, double bound) {
    double lower = problem.lower[column];
    double upper = problem.upper[column];
    // A bound that crosses the other leaves a row violated, which RedundantRow judges.
    double within = Math.max(lower, Math.min(upper, bound)) + 0.0;
    if (pays(problem.integer[column], lower, upper, direction, within)) {
      problem.setBound(column, direction, within);
    }
  }

  /**
   * The bound in this direction that a row puts on a column, or NaN if it has too few right digits.
   *
   * @param term the limit of the column's term in the row
   * @param scale the size of the numbers that this limit was computed from
   */
  static double bound(
      WorkingProgram problem,
      int row,
      int column,
      double value,
      int direction,
      double term,
      double scale) {
    double bound = term / value;
    if (problem.integer[column]) {
      double doubt = problem.tolerances.doubt(row, scale) / Math.abs(value);
      return direction * Math.floor(direction * bound + doubt);
    }
    double error = problem.tolerances.noise(row, scale) / Math.abs(value);
    return error <= ACCURACY * Math.max(1, Math.abs(bound)) ? bound : Double.NaN;
  }

  private static void tighten(WorkingProgram problem, int row, int side, boolean continuous) {
    Activities activities = problem.activities;
    if (!problem.blocks(row, side) || activities.infiniteTerms(row, -side) > 1) {
      return;
    }
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double limit = problem.side(row, side);
    double slack = activities.slack(row, side, limit);
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      double value = rows.value(entry);
      double size = Math.abs(value);
      if (size * (problem.upper[column] - problem.lower[column]) < slack
          || !(continuous || problem.integer[column])) {
        continue;
      }
      int direction = value > 0 ? side : -side;
      double term = ImpliedBounds.term(problem, row, column, value, side);
      double scale = Math.abs(term) + Math.abs(limit);
      offer(problem, column, direction, bound(problem, row, column, value, direction, term, scale));
    }
  }
}
