package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;

/**
 * An equation such as x + y + z = 3b, in which each value of a binary forces all other columns to a
 * bound. Each of them is replaced by an {@link Aggregation} (Achterberg, Bixby, Gu, Rothberg and
 * Weninger, 2020). {@link Probing} finds the same, at far more work.
 */
final class AllOrNothing {
  /** A smaller term may have been lost in the sums. */
  private static final double LEAST_SHARE = 1e-6;

  private AllOrNothing() {}

  static void apply(WorkingProgram problem, int row) {
    if (!problem.isEquation(row)) {
      return;
    }
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double least = 0;
    double width = 0;
    int binary = -1;
    double weight = 0;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      double value = rows.value(entry);
      least += value * problem.bound(column, -value);
      width += Math.abs(value) * (problem.upper[column] - problem.lower[column]);
      if (problem.isBinary(column) && Math.abs(value) > Math.abs(weight)) {
        binary = column;
        weight = value;
      }
    }
    // Exactly, since a slack of a rounding error would let a small entry's column move.
    if (binary < 0 || width != 2 * Math.abs(weight) || problem.rowLower[row] - least != width / 2) {
      return;
    }
    SparseRow entries = rows.copy(row);
    for (int place = 0; place < entries.columns.length; place++) {
      int column = entries.columns[place];
      double whenOff = problem.bound(column, weight * entries.values[place]);
      double scale = problem.bound(column, -weight * entries.values[place]) - whenOff;
      if (column != binary
          && Math.abs(scale * entries.values[place]) > LEAST_SHARE * width
          && Aggregation.isSafe(problem, column, scale, whenOff)) {
        Aggregation.apply(problem, column, binary, scale, whenOff);
      }
    }
  }
}
