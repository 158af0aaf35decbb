package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.lp.ComputationalForm;
import java.util.Arrays;

/**
 * Puts structural columns in place of the fixed logicals, which must all leave the basis anyway
 * (after Bixby, 1992). A column takes a row in which no column before it has an entry, so the basis
 * is triangular and cannot be singular. Only free and costless columns are taken: the first belong
 * in the basis, and the second leave the duals at zero, so the start is no less dual feasible.
 */
final class Crash {
  // A pivot's least share of its column, which keeps the basis well conditioned.
  private static final double THRESHOLD = 0.5;

  private Crash() {}

  /** Returns whether any column was taken. */
  static boolean apply(ComputationalForm form, VariableStatuses variables) {
    SparseMatrix matrix = form.matrix;
    long[] order = new long[form.structurals];
    int count = 0;
    for (int column = 0; column < order.length; column++) {
      long kind = variables.isFree(column) ? 0 : variables.isBoxed(column) ? 2 : 1;
      if (variables.isCandidate(column) && (kind == 0 || form.costs[column] == 0)) {
        order[count++] =
            kind << 60 | (long) Math.min(matrix.length(column), 1 << 20) << 32 | column;
      }
    }
    Arrays.sort(order, 0, count);
    boolean changed = false;
    boolean[] touched = new boolean[form.rows];
    for (int next = 0; next < count; next++) {
      int column = (int) order[next];
      double largest = 0;
      double best = 0;
      int pivotRow = -1;
      for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
        int row = matrix.indices[entry];
        double size = Math.abs(matrix.values[entry]);
        largest = Math.max(largest, size);
        if (size > best && !touched[row] && variables.range(form.structurals + row) == 0) {
          best = size;
          pivotRow = row;
        }
      }
      if (pivotRow >= 0 && best >= THRESHOLD * largest) {
        variables.heading[pivotRow] = column;
        changed = true;
        for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
          touched[matrix.indices[entry]] = true;
        }
      }
    }
    variables.adoptHeading();
    return changed;
  }
}
