package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Drops a row that has no bound. Its dual is zero. */
final class FreeRows extends Reshape {
  FreeRows() {
    super(true);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower == -INFINITY && upper == INFINITY;
  }

  @Override
  void replace(LinearProgram program, int row, Rewrite rewrite) {}
}
