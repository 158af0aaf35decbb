package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/** A cut with what the pool knows of it. */
final class PooledCut {
  final SparseRow row;

  /** Null for a row that came back from the relaxation. */
  final @Nullable CutFamily family;

  final double norm;

  /** The same for positive multiples of the same terms in any order, and rarely otherwise. */
  final long fingerprint;

  /** The rounds for which it has been of no use. */
  int age;

  /** Whether it has left the pool. */
  boolean gone;

  /** The distance by which it cuts off the current point. */
  double efficacy;

  PooledCut(SparseRow row, @Nullable CutFamily family) {
    this.family = family;
    this.row = row;
    double square = 0;
    for (double value : row.values) {
      square += value * value;
    }
    norm = Math.sqrt(square);
    double scale = (row.upper < Double.POSITIVE_INFINITY ? 0x1p28 : -0x1p28) / norm;
    long hash = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      long term = ((long) row.columns[entry] << 32) + (long) Math.rint(row.values[entry] * scale);
      term = (term ^ term >>> 31) * 0x9E3779B97F4A7C15L;
      term = (term ^ term >>> 29) * 0x9E3779B97F4A7C15L;
      hash += term ^ term >>> 32;
    }
    fingerprint = hash;
  }

  /**
   * Returns the bound of the cut as a ≤ row of norm 1. Of parallel cuts, the least is strongest.
   */
  double offset() {
    return (row.upper < Double.POSITIVE_INFINITY ? row.upper : -row.lower) / norm;
  }
}
