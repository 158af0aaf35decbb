package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Writes an x that has only an upper bound u as −x.mirrored, which has the lower bound −u. */
class MirroredBounds extends Reshape {
  MirroredBounds() {
    super(false);
  }

  /** Mirrors only an x ≤ 0, which then needs no shift. */
  static Reshape ofNonPositive() {
    return new MirroredBounds() {
      @Override
      boolean applies(double lower, double upper) {
        return lower == -INFINITY && upper == 0;
      }
    };
  }

  @Override
  boolean applies(double lower, double upper) {
    return lower == -INFINITY && upper < INFINITY;
  }

  @Override
  final void replace(LinearProgram program, int column, Rewrite rewrite) {
    rewrite.columns.copy(column, -1, -program.columnUpper(column), INFINITY, ".mirrored");
  }
}
