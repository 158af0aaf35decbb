package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes r ≤ U as r + r.slack = U, and r ≥ L as r − r.surplus = L. The new columns come last. */
final class Slacks extends Reshape {
  Slacks() {
    super(true);
  }

  @Override
  boolean applies(double lower, double upper) {
    return (lower == -INFINITY) != (upper == INFINITY);
  }

  @Override
  void replace(LinearProgram program, int row, Rewrite rewrite) {
    boolean atMost = program.rowUpper(row) < INFINITY;
    double bound = atMost ? program.rowUpper(row) : program.rowLower(row);
    rewrite.rows.copy(row, 1, bound, bound, "");
    rewrite.columns.cross(row, atMost ? 1 : -1, 0, INFINITY, atMost ? ".slack" : ".surplus");
  }
}
