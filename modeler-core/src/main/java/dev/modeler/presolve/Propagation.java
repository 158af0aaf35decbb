package dev.modeler.presolve;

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
  static void apply(Problem problem, int row, boolean continuous) {
    tighten(problem, row, 1, continuous);
    tighten(problem, row, -1, continuous);
  }

  /** Whether it is worth replacing a column's bound in this direction. */
  static boolean pays(Problem problem, int column, int direction, double bound) {
    double old = direction * problem.bound(column, direction);
    double opposite = direction * problem.bound(column, -direction);
    double gain = old - direction * bound;
    if (!(gain > 0) || Math.abs(bound) > LARGEST) {
      return false;
    }
    if (old == Double.POSITIVE_INFINITY || direction * bound <= opposite) {
      return true;
    }
    double range = Double.isInfinite(opposite) ? Math.abs(old) : old - opposite;
    return problem.integer[column]
        ? gain >= LEAST_GAIN * range
        : gain >= GAIN * range && gain >= LEAST_GAIN && direction * bound - opposite >= LEAST_GAIN;
  }

  /** Whether a continuous bound with this rounding error can be relied on. */
  static boolean isAccurate(double bound, double error) {
    return error <= ACCURACY || error <= ACCURACY * Math.abs(bound);
  }

  private static void tighten(Problem problem, int row, int side, boolean continuous) {
    Activities activities = problem.activities;
    if (!problem.blocks(row, side) || activities.infiniteTerms(row, -side) > 1) {
      return;
    }
    Lines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double limit = problem.side(row, side);
    double slack = side > 0 ? limit - activities.least(row) : activities.most(row) - limit;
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
      double bound = term / value + 0.0;
      if (problem.integer[column]) {
        double doubt = problem.tolerances.doubt(row, scale) / size;
        bound = direction * Math.floor(direction * bound + doubt) + 0.0;
      } else if (!isAccurate(bound, problem.tolerances.noise(row, scale) / size)) {
        continue;
      }
      // A bound that crosses the other leaves the row violated, which RedundantRow judges.
      bound = problem.columnBounds(column).clamp(bound);
      if (pays(problem, column, direction, bound)) {
        problem.setBound(column, direction, bound);
      }
    }
  }
}
