package dev.modeler.core.presolve;

/**
 * Marks a continuous column as integer if an equation makes it whole, or if its bounds and all of
 * its rows can only stop it at whole values (Achterberg et al., 2020). Its rows then consist of
 * integers, which the other rules, and the cuts, can round.
 */
final class ImpliedIntegers {
  /** A column in a far finer unit than its neighbours is whole to no use, and must be scaled. */
  private static final double MOST_STEPS = 1e4;

  private ImpliedIntegers() {}

  static void sweep(WorkingProgram problem) {
    MatrixLines columns = problem.columns;
    int[] continuous = new int[problem.rows.count()];
    for (int column = 0; column < columns.count(); column++) {
      if (!problem.integer[column]) {
        count(problem, column, continuous, 1);
      }
    }
    for (int column = 0; column < columns.count(); column++) {
      if (!problem.integer[column]
          && columns.length(column) > 0
          && problem.lower[column] == Math.rint(problem.lower[column])
          && problem.upper[column] == Math.rint(problem.upper[column])
          && isImplied(problem, column, continuous)) {
        problem.markInteger(column);
        count(problem, column, continuous, -1);
      }
    }
  }

  private static void count(WorkingProgram problem, int column, int[] continuous, int change) {
    MatrixLines columns = problem.columns;
    problem.meter.spend(columns.length(column));
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      continuous[columns.index(entry)] += change;
    }
  }

  private static boolean isImplied(WorkingProgram problem, int column, int[] continuous) {
    MatrixLines columns = problem.columns;
    boolean all = true;
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      boolean whole =
          continuous[row] == 1
              && problem.rows.largest(row) <= MOST_STEPS * Math.abs(columns.value(entry))
              && Integrality.movesInSteps(problem, row, column, columns.value(entry));
      if (whole && problem.isEquation(row)) {
        return true;
      }
      all &= whole;
    }
    return all;
  }
}
