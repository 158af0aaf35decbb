package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;

/** Turns the bounds of x into rows named x.min and x.max, except one that only fixes its sign. */
final class BoundsAsRows extends Reshape {
  BoundsAsRows() {
    super(false);
  }

  @Override
  boolean applies(double lower, double upper) {
    return needsRow(lower) || needsRow(upper) || lower == upper;
  }

  @Override
  void replace(LinearProgram program, int column, Rewrite rewrite) {
    double lower = program.columnLower(column);
    double upper = program.columnUpper(column);
    boolean nonPositive = upper == 0 && lower != 0;
    rewrite.columns.copy(column, 1, lower == 0 ? 0 : -INFINITY, nonPositive ? 0 : INFINITY, "");
    if (needsRow(lower)) {
      rewrite.rows.cross(column, 1, lower, INFINITY, ".min");
    }
    if (upper < INFINITY && !nonPositive) {
      rewrite.rows.cross(column, 1, -INFINITY, upper, ".max");
    }
  }

  private static boolean needsRow(double bound) {
    return bound != 0 && Double.isFinite(bound);
  }
}
