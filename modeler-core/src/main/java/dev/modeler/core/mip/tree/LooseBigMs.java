package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * Finds big-Ms that the global bounds have made far too large, as the first solution does when it
 * bounds the start times of a schedule. Presolve can then shrink them.
 */
final class LooseBigMs {
  /** A big-M is loose if it is this many times what its row needs. */
  private static final double LOOSE = 100;

  /** The share of the rows that must have one for a restart to pay. */
  private static final double SHARE = 0.1;

  private LooseBigMs() {}

  static boolean areCommon(IntegerProgram program, GlobalBounds bounds) {
    long loose =
        program.rows.stream()
            .filter(
                row -> isLoose(row, 1, row.upper, bounds) || isLoose(row, -1, -row.lower, bounds))
            .count();
    return loose > SHARE * program.rows.size();
  }

  private static boolean isLoose(SparseRow row, int sign, double side, GlobalBounds bounds) {
    double excess = -side;
    double largest = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      excess += bounds.greatest(column, sign * row.values[entry]);
      if (bounds.integer[column] && !bounds.isFixed(column)) {
        largest = Math.max(largest, Math.abs(row.values[entry]));
      }
    }
    return excess > IntegerProgram.TOLERANCE && largest > LOOSE * excess;
  }
}
