package dev.modeler.core.presolve;

/** Rounds the given bounds of integer columns inwards. All later rules keep them whole. */
final class IntegerBounds {
  private static final double TOLERANCE = 1e-9;

  private IntegerBounds() {}

  /** Must come first. It also refuses crossed bounds, which no other rule expects. */
  static void sweep(WorkingProgram problem) {
    for (int column = 0; column < problem.columns.count(); column++) {
      double lower = problem.lower[column];
      double upper = problem.upper[column];
      if (problem.integer[column]) {
        lower = Math.ceil(lower - TOLERANCE) + 0.0;
        upper = Math.floor(upper + TOLERANCE);
      }
      if (lower > upper) {
        throw Tolerances.contradiction(lower > upper + TOLERANCE);
      }
      if (lower != problem.lower[column] || upper != problem.upper[column]) {
        problem.setColumnBounds(column, new Bounds(lower, upper));
      }
    }
    for (int row = 0; row < problem.rows.count(); row++) {
      if (problem.rowLower[row] > problem.rowUpper[row]) {
        throw Tolerances.contradiction(problem.rowLower[row] > problem.rowUpper[row] + TOLERANCE);
      }
    }
  }
}
