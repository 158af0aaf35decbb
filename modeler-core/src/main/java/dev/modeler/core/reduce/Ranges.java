package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes L ≤ r ≤ U as the rows r.min ≥ L and r.max ≤ U. The dual of r is the sum of theirs. */
class Ranges extends Reshape {
  Ranges() {
    super(true);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower > -INFINITY && upper < INFINITY && lower != upper;
  }

  @Override
  final void replace(LinearProgram program, int row, Rewrite rewrite) {
    rewrite.rows.copy(row, 1, program.rowLower(row), INFINITY, ".min");
    rewrite.rows.copy(row, 1, -INFINITY, program.rowUpper(row), ".max");
  }
}
