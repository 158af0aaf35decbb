package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes a free x as x.plus − x.minus, both non-negative, and both whole if x is. */
final class FreeVariables extends Reshape {
  FreeVariables() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower == -INFINITY && upper == INFINITY;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    rewrite.columns.copy(column, 1, 0, INFINITY, ".plus");
    rewrite.columns.copy(column, -1, 0, INFINITY, ".minus");
  }
}
