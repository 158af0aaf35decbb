package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes an x ≥ l as l + x.shifted. A whole x is shifted by ⌈l⌉, so that both are whole. */
final class ShiftedBounds extends Reshape {
  ShiftedBounds() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower != 0 && lower > -INFINITY;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    double lower = program.columnLower(column);
    double shift = program.isInteger(column) ? Math.ceil(lower) : lower;
    rewrite.shift(column, shift);
    rewrite.columns.copy(column, 1, 0, program.columnUpper(column) - shift, ".shifted");
  }
}
