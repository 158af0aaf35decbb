package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Turns the bound x ≤ u into a row named x.max. */
final class UpperBounds extends Reshape {
  UpperBounds() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return upper < INFINITY;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    rewrite.columns.copy(column, 1, program.columnLower(column), INFINITY, "");
    rewrite.rows.cross(column, 1, -INFINITY, program.columnUpper(column), ".max");
  }
}
