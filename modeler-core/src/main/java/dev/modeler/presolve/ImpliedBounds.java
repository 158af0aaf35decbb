package dev.modeler.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;

/** Tells whether a row keeps a column within one of its bounds, given the bounds of the others. */
final class ImpliedBounds {
  /** A bound that is missed by this many times the tolerance is never active in a solution. */
  private static final double CLEARANCE = 1e3;

  private ImpliedBounds() {}

  /**
   * By how much the row would at least be violated with the column at its finite bound in this
   * direction. The row implies the bound unless this is negative.
   */
  static double margin(Problem problem, int row, int column, double value, int direction) {
    double term = value * problem.bound(column, direction);
    if (direction * value > 0) {
      double upper = problem.rowUpper[row];
      double excess = problem.activities.leastWithout(row, column, value) + term - upper;
      return excess == NEGATIVE_INFINITY ? excess : excess + problem.tolerances.noise(row, upper);
    }
    double lower = problem.rowLower[row];
    double excess = lower - (problem.activities.mostWithout(row, column, value) + term);
    return excess == NEGATIVE_INFINITY ? excess : excess + problem.tolerances.noise(row, lower);
  }

  /** Whether the column's bound in this direction is infinite or could be dropped. */
  static boolean isImplied(Problem problem, int column, int direction) {
    return search(problem, column, direction, false);
  }

  /** Whether no feasible point has the column at its bound in this direction. */
  static boolean isUnreachable(Problem problem, int column, int direction) {
    return search(problem, column, direction, true);
  }

  private static boolean search(Problem problem, int column, int direction, boolean strictly) {
    double bound = problem.bound(column, direction);
    if (Double.isInfinite(bound)) {
      return true;
    }
    Lines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      double value = columns.value(entry);
      double margin = margin(problem, row, column, value, direction);
      if (margin >= 0
          && (!strictly || margin > CLEARANCE * problem.tolerances.violation(row, value * bound))) {
        return true;
      }
    }
    return false;
  }
}
