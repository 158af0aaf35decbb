package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;

/** For each column, the number of rows that a move down or up could break (Achterberg, 2007). */
final class LockCounts {
  final int[] down;
  final int[] up;

  LockCounts(IntegerProgram program) {
    down = new int[program.columnCount()];
    up = new int[down.length];
    for (SparseRow row : program.rows) {
      for (int entry = 0; entry < row.columns.length; entry++) {
        boolean positive = row.values[entry] > 0;
        down[row.columns[entry]] += Double.isFinite(positive ? row.lower : row.upper) ? 1 : 0;
        up[row.columns[entry]] += Double.isFinite(positive ? row.upper : row.lower) ? 1 : 0;
      }
    }
  }

  /** Whether to round a value up: the way that breaks no row if there is one, else the nearer. */
  boolean favourUp(int column, double value) {
    return (down[column] == 0) == (up[column] == 0)
        ? value - Math.floor(value) >= 0.5
        : up[column] == 0;
  }
}
