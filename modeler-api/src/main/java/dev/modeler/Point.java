package dev.modeler;

import dev.modeler.internal.Declared;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A feasible point of a program, and the quantities that follow from it. */
final class Point {
  /** A sum this much smaller than its terms is rounding error, and is reported as zero. */
  private static final double NOISE = 1e-13;

  private final LinearProgram program;
  private final double[] values;
  private final double[] activities;
  private final double[] activitySizes;
  private final double objective;
  private final @Nullable BitSet switchedOff;

  Point(LinearProgram program, double[] values) {
    this.program = program;
    this.values = values;
    activities = new double[program.rowCount()];
    activitySizes = new double[program.rowCount()];
    double total = program.offset();
    for (int column = 0; column < values.length; column++) {
      double value = values[column];
      if (value != 0) {
        total += program.cost(column) * value;
        for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
          double term = program.entryValue(entry) * value;
          activities[program.entryRow(entry)] += term;
          activitySizes[program.entryRow(entry)] += Math.abs(term);
        }
      }
    }
    objective = total;
    switchedOff = program.declarations().isEmpty() ? null : rowsSwitchedOff(program, values);
  }

  private static BitSet rowsSwitchedOff(LinearProgram program, double[] values) {
    BitSet rows = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Indicator indicator) {
        rows.set(indicator.row(), values[indicator.column()] != indicator.value());
      }
    }
    return rows;
  }

  double objective() {
    return objective + 0.0;
  }

  double value(int column) {
    // Adding zero turns −0.0 into 0.0.
    return values[column] + 0.0;
  }

  double activity(int row) {
    return denoise(activities[row], activitySizes[row]);
  }

  /** The point passed the feasibility check, so a violation is within tolerance and counts as 0. */
  double slack(int row) {
    if (switchedOff != null && switchedOff.get(row)) {
      return Double.POSITIVE_INFINITY;
    }
    double slack =
        Math.min(activities[row] - program.rowLower(row), program.rowUpper(row) - activities[row]);
    return denoise(Math.max(0, slack), activitySizes[row]);
  }

  double reducedCost(int column, double[] duals, double hiddenPrice) {
    double reducedCost = program.cost(column) - hiddenPrice;
    double size = Math.abs(program.cost(column)) + Math.abs(hiddenPrice);
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      double term = program.entryValue(entry) * duals[program.entryRow(entry)];
      reducedCost -= term;
      size += Math.abs(term);
    }
    return denoise(reducedCost, size);
  }

  private static double denoise(double sum, double size) {
    return Math.abs(sum) <= NOISE * size ? 0 : sum;
  }
}
