package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where the heuristics without a relaxation start, what they decide, and how much they must gain.
 */
final class Guides {
  /**
   * Where the objective has no step, a smaller gain than this share of it is not worth a search.
   */
  private static final double LEAST_GAIN = 1e-5;

  private Guides() {}

  /** Returns the best solution, or else the user's start, or else a point that is all NaN. */
  static double[] first(PrimalView view) {
    if (!view.guides().isEmpty()) {
      return view.guides().get(0);
    }
    double[] none = new double[view.program().columnCount()];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  /** Returns the objective that the next solution must reach after one with this objective. */
  static double cutoffBelow(double objective, double step) {
    return Double.isInfinite(objective)
        ? objective
        : objective - (step > 0 ? 0.99 * step : LEAST_GAIN * Math.max(1e-2, Math.abs(objective)));
  }

  /**
   * Returns the integer columns but for those that only follow the others: a slack in one row, and
   * counts or times among many binaries. To fix them first would leave the others no room.
   */
  static BitSet decisions(LinearProgram program) {
    BitSet binaries = new BitSet();
    BitSet others = new BitSet();
    for (int column = 0; column < program.columnCount(); column++) {
      boolean slack =
          program.columnEnd(column) - program.columnStart(column) <= 1 && program.rowCount() > 1;
      boolean binary = program.columnUpper(column) - program.columnLower(column) <= 1;
      (binary ? binaries : others).set(column, program.isInteger(column) && (binary || !slack));
    }
    if (others.cardinality() >= binaries.cardinality()) {
      binaries.or(others);
    }
    return binaries;
  }
}
