package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;

/**
 * How closely a number must meet a row's bound, in the units of that row.
 *
 * <p>A reduction that cuts off points is made only within {@link #noise}, the size of rounding
 * errors. The wider {@link #violation} only decides when to give up on a row as infeasible.
 * Rounding to a whole number, and the verdict that there is no solution, allow for {@link #doubt}.
 * In between, the decision is left to the search.
 */
final class Tolerances {
  private static final double RELATIVE_NOISE = 1e-14;
  private static final double ABSOLUTE_NOISE = 1e-12;
  private static final double FEASIBILITY = 1e-9;

  /**
   * With integers, every solution is checked on the original, so a row that rounded data miss by
   * less than that check allows may count as met. Giving up would cost the search far more.
   */
  private static final double FEASIBILITY_WITH_INTEGERS = 5e-8;

  private static final double DOUBT = 1e-6;

  /** How far substitutions may take a row's entries beyond their original range of sizes. */
  private static final double GROWTH = 1e5;

  /** With integers, no substitution makes an entry so large that a tolerance would hide a unit. */
  private static final double WIDEST_WITH_INTEGERS = 1e6;

  /** With integers, presolve gives up on a row with a number so many times its smallest entry. */
  private static final double LARGEST_WITH_INTEGERS = 1e11;

  private final double feasibility;
  private final double widest;
  private final double[] smallest;
  private final double[] largest;

  /** The largest number that has been subtracted from each row's bounds. */
  private final double[] shifts;

  Tolerances(MatrixLines rows, boolean mixed, WorkMeter meter) {
    feasibility = mixed ? FEASIBILITY_WITH_INTEGERS : FEASIBILITY;
    widest = mixed ? WIDEST_WITH_INTEGERS : POSITIVE_INFINITY;
    smallest = new double[rows.count()];
    largest = new double[rows.count()];
    shifts = new double[rows.count()];
    for (int row = 0; row < rows.count(); row++) {
      meter.spend(rows.length(row));
      smallest[row] = rows.smallest(row);
      largest[row] = rows.largest(row);
    }
  }

  /** The rounding error to expect when comparing with a bound of a row; finite for any bound. */
  double noise(int row, double bound) {
    double size = Math.abs(bound);
    double scale = size > shifts[row] && size < POSITIVE_INFINITY ? size : shifts[row];
    return RELATIVE_NOISE * scale + ABSOLUTE_NOISE * (smallest[row] < 1 ? smallest[row] : 1);
  }

  /** The same, but at least the error of the row's largest entry, which a bound of zero hides. */
  double blur(int row, double bound) {
    return noise(row, Math.max(Math.abs(bound), largest[row]));
  }

  /** By how much a bound of a row may be missed. */
  double violation(int row, double bound) {
    return 10 * noise(row, bound) + feasibility * (largest[row] < 1 ? largest[row] : 1);
  }

  /** A miss of a row's bound beyond which no solver would accept a point. */
  double doubt(int row, double bound) {
    return 100 * noise(row, bound) + DOUBT * (largest[row] < 1 ? largest[row] : 1);
  }

  /** Starts afresh for a row that has been rewritten in exact numbers. */
  void reset(MatrixLines rows, int row) {
    smallest[row] = rows.smallest(row);
    largest[row] = rows.largest(row);
    shifts[row] = 0;
  }

  /** Subtracts from a bound of a row, giving exactly zero if only rounding error is left. */
  double subtract(int row, double bound, double amount) {
    if (!Double.isFinite(amount)) {
      throw new Stopped(Outcome.FAILED);
    }
    requireModerate(row, amount);
    shifts[row] = Math.max(shifts[row], Math.abs(amount));
    double rest = bound - amount;
    if (Double.isInfinite(rest) && Double.isFinite(bound)) {
      throw new Stopped(Outcome.FAILED);
    }
    return Math.abs(rest) < 0.1 * RELATIVE_NOISE * shifts[row] ? 0 : rest;
  }

  /** Gives up if the noise of a finite number in a row could hide a step of an integer column. */
  void requireModerate(int row, double number) {
    double size = Math.abs(number);
    if (widest < POSITIVE_INFINITY
        && size < POSITIVE_INFINITY
        && size > LARGEST_WITH_INTEGERS * Math.max(1, smallest[row])) {
      throw new Stopped(Outcome.FAILED);
    }
  }

  /** Whether a row may take in new entries with sizes in this range. */
  boolean admits(int row, double least, double most) {
    return most <= Math.min(GROWTH * largest[row], Math.max(largest[row], widest))
        && least * GROWTH >= smallest[row];
  }

  /** Ends presolve at a contradiction, which proves infeasibility only if it is beyond doubt. */
  static Stopped contradiction(boolean beyondDoubt) {
    return new Stopped(beyondDoubt ? Outcome.INFEASIBLE : Outcome.FAILED);
  }
}
