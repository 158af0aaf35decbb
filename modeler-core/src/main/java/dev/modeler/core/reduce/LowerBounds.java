package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Turns the bound x ≥ l into a row named x.min, which, unlike a shift, rounds nothing. */
final class LowerBounds extends Reshape {
  LowerBounds() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower != 0 && lower > -INFINITY;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    double lower = program.columnLower(column);
    rewrite.columns.copy(column, 1, lower > 0 ? 0 : -INFINITY, program.columnUpper(column), "");
    rewrite.rows.cross(column, 1, lower, INFINITY, ".min");
  }
}
