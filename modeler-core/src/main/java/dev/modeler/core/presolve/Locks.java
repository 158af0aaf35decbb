package dev.modeler.core.presolve;

/** Finds the rows that stand in the way of moving a column in one direction. */
final class Locks {
  static final int NONE = -1;
  static final int SEVERAL = -2;

  private static final int SHORT_SEARCH = 16;

  private Locks() {}

  /** The entry, among the columns, of the only such row; else {@link #NONE} or {@link #SEVERAL}. */
  static int only(WorkingProgram problem, int column, int direction) {
    MatrixLines columns = problem.columns;
    int start = columns.start(column);
    int found = NONE;
    for (int entry = start; entry < columns.end(column); entry++) {
      if (problem.blocks(columns.index(entry), direction * columns.value(entry))) {
        if (found != NONE) {
          if (entry - start > SHORT_SEARCH) {
            problem.meter.spend(entry - start);
            columns.promote(column, found, problem.rows);
            columns.promote(column, entry, problem.rows);
          }
          return SEVERAL;
        }
        found = entry;
      }
    }
    problem.meter.spend(columns.length(column));
    return found;
  }
}
