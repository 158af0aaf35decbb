package dev.modeler.core.linalg.lu;

import java.util.Arrays;

/**
 * The record of a Gaussian elimination of the basis. The k-th pivot takes slot k. Entries are noted
 * by row and basis position, undivided, and renumbered by slot when all pivots are known.
 */
final class EliminationRecord {
  static final int NONE = -1;

  final int[] slotOfRow;
  final int[] slotOfPosition;
  final double[] inversePivots;
  final FactorEntries lower = new FactorEntries(0);
  final FactorEntries upper = new FactorEntries(0);
  int pivots;

  /** The first slot of the dense kernel, or the number of rows if there was none. */
  int firstDense;

  /** A smaller pivot counts as zero. The matrix is expected to be scaled. */
  double leastPivot = 1e-10;

  /** Whether many columns are likely to be left without a pivot. */
  boolean expectsDependence;

  EliminationRecord(int size, int slots) {
    slotOfRow = new int[size];
    slotOfPosition = new int[size];
    inversePivots = new double[slots];
  }

  void reset() {
    Arrays.fill(slotOfRow, NONE);
    Arrays.fill(slotOfPosition, NONE);
    lower.count = 0;
    upper.count = 0;
    pivots = 0;
    firstDense = slotOfRow.length;
  }

  void pivot(int row, int position, double value) {
    slotOfRow[row] = pivots;
    slotOfPosition[position] = pivots;
    inversePivots[pivots++] = 1 / value;
  }

  /**
   * Renumbers a factor by slot and divides each column by its pivot. Columns at or past the rank
   * were replaced by unit columns, and lose their entries.
   */
  void normalise(FactorEntries factor, int rank) {
    int kept = 0;
    for (int entry = 0; entry < factor.count; entry++) {
      int slot = slotOfPosition[factor.columns[entry]];
      if (slot < rank) {
        factor.rows[kept] = slotOfRow[factor.rows[entry]];
        factor.columns[kept] = slot;
        factor.values[kept++] = factor.values[entry] * inversePivots[slot];
      }
    }
    factor.count = kept;
  }
}
