package dev.modeler.core.presolve;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;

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

  private Propagation() {}

  /** Tightens the integer columns of a row, and the continuous ones once that is allowed. */
  static void apply(WorkingProgram problem, int row) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      Inequality side =
          mayTighten(problem, row, sign) ? Inequality.of(problem.row(row), sign) : null;
      if (side != null) {
        side.deduce(
            problem.activities.bounds,
            problem.integer,
            0,
            (moved, bound, reason) -> offer(problem, moved, bound));
      }
    }
  }

  private static boolean mayTighten(WorkingProgram problem, int row, int sign) {
    if (!problem.blocks(row, sign) || problem.activities.infiniteTerms(row, -sign) > 1) {
      return false;
    }
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double slack = problem.activities.slack(row, sign, problem.side(row, sign));
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      if (Double.isInfinite(slack)
          || Math.abs(rows.value(entry)) * (problem.upper[column] - problem.lower[column])
              > slack) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is worth replacing the bound in this direction of a column with these bounds. */
  private static boolean pays(
      boolean integer, double lower, double upper, int direction, double bound) {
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

  /** The same for a side, as in a {@link Domain}. */
  static void offer(WorkingProgram problem, int side, double bound) {
    if (problem.tightensContinuous || problem.integer[side >> 1]) {
      offer(problem, side >> 1, Domain.isUpper(side) ? 1 : -1, Domain.signed(side, bound));
    }
  }
}
