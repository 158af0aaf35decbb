package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** Tells whether a row keeps a column within one of its bounds, given the bounds of the others. */
final class ImpliedBounds {
  /** A bound that is missed by this many times the tolerance is never active in a solution. */
  private static final double CLEARANCE = 1e3;

  /** How far rounding errors may take a column past a bound, relative to that bound or to 1. */
  private static final double ROOM = 1e-7;

  private ImpliedBounds() {}

  /** The most (for a positive change) or the least that a row lets the term of one column be. */
  static double term(WorkingProgram problem, int row, int column, double value, double change) {
    if (problem.activities.infiniteTerms(row, -change) > 1) {
      return change > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
    }
    return change > 0
        ? problem.rowUpper[row] - problem.activities.without(row, column, value, -1)
        : problem.rowLower[row] - problem.activities.without(row, column, value, 1);
  }

  /** A violation of a row, next to a term of this size, that no solver would accept. */
  static double clearance(WorkingProgram problem, int row, double term) {
    return CLEARANCE * problem.tolerances.violation(row, term);
  }

  /**
   * By how much the row would at least be violated with the column at its finite bound in this
   * direction. The row implies the bound unless this is negative.
   */
  static double margin(WorkingProgram problem, int row, int column, double value, int direction) {
    double change = direction * value;
    double limit = term(problem, row, column, value, change);
    if (Double.isInfinite(limit)) {
      return NEGATIVE_INFINITY;
    }
    double excess = value * problem.bound(column, direction) - limit;
    double blur = problem.tolerances.blur(row, problem.side(row, change > 0 ? 1 : -1));
    return (change > 0 ? excess : -excess)
        + (outweighs(value, problem.bound(column, direction), blur)
            ? problem.tolerances.noise(row, limit)
            : -blur);
  }

  /**
   * Whether a row's rounding errors, divided by an entry, are too small to matter at a bound of its
   * column. Otherwise the row says nothing about that bound.
   */
  static boolean outweighs(double entry, double bound, double blur) {
    return blur <= ROOM * Math.max(1, Math.abs(bound)) * Math.abs(entry);
  }

  /** Whether the column's bound in this direction is infinite or could be dropped. */
  static boolean isImplied(WorkingProgram problem, int column, int direction) {
    return search(problem, column, direction, false);
  }

  /** Whether no feasible point has the column at its bound in this direction. */
  static boolean isUnreachable(WorkingProgram problem, int column, int direction) {
    return search(problem, column, direction, true);
  }

  private static boolean search(
      WorkingProgram problem, int column, int direction, boolean strictly) {
    double bound = problem.bound(column, direction);
    if (Double.isInfinite(bound)) {
      return true;
    }
    MatrixLines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      double margin = margin(problem, row, column, value, direction);
      if (margin >= 0 && (!strictly || margin > clearance(problem, row, value * bound))) {
        return true;
      }
    }
    return false;
  }
}
