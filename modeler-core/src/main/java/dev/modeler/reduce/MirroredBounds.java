package dev.modeler.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes an x that has only an upper bound u as −x.mirrored, which has the lower bound −u. */
final class MirroredBounds extends Reshape {
  MirroredBounds() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower == -INFINITY && upper < INFINITY;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    rewrite.columns.copy(column, -1, -program.columnUpper(column), INFINITY, ".mirrored");
  }
}
