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

  private final Compilation solved;
  private final LinearProgram program;
  private final double[] values;
  private final double[] activities;
  private final double[] activitySizes;
  private final double objective;

  /** For each column, the derivative of the objective's quadratic part and its terms' magnitude. */
  private final double @Nullable [] slopes;

  private final @Nullable BitSet switchedOff;

  Point(Compilation solved, double[] values) {
    this.solved = solved;
    program = solved.program();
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
    Declared.Quadratic quadratic =
        program.declarations().isEmpty() ? null : Declared.Quadratic.of(program);
    objective = quadratic == null ? total : total + quadratic.at(values);
    slopes = quadratic == null ? null : slopes(quadratic, values);
    switchedOff = program.declarations().isEmpty() ? null : rowsSwitchedOff(program, values);
  }

  private static double[] slopes(Declared.Quadratic quadratic, double[] values) {
    double[] slopes = new double[2 * values.length];
    for (int entry = 0; entry < quadratic.size(); entry++) {
      int first = quadratic.first().get(entry);
      int second = quadratic.second().get(entry);
      double value = quadratic.values().get(entry);
      slopes[2 * first] += value * values[second];
      slopes[2 * first + 1] += Math.abs(value * values[second]);
      slopes[2 * second] += value * values[first];
      slopes[2 * second + 1] += Math.abs(value * values[first]);
    }
    return slopes;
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

  /** The point passed the feasibility check, so a violation is within tolerance and counts as 0. */
  double slack(int row) {
    if (isSwitchedOff(row)) {
      return Double.POSITIVE_INFINITY;
    }
    double activity = activities[row] - relief(row);
    double slack = Math.min(activity - program.rowLower(row), program.rowUpper(row) - activity);
    return denoise(Math.max(0, slack), activitySizes[row]);
  }

  /** The value of a row without the variables that measure its violation. */
  double activity(int row) {
    return denoise(activities[row] - relief(row), activitySizes[row]);
  }

  private double relief(int row) {
    return valueOrZero(solved.shortfallColumn(row)) - valueOrZero(solved.excessColumn(row));
  }

  /**
   * How far a row's own activity is outside its bounds. What its variables for shortfall and excess
   * do not cover is within tolerance, and counts as 0.
   */
  double violation(int row) {
    double activity = activity(row);
    double under =
        Math.min(program.rowLower(row) - activity, valueOrZero(solved.shortfallColumn(row)));
    double over = Math.min(activity - program.rowUpper(row), valueOrZero(solved.excessColumn(row)));
    return isSwitchedOff(row) ? 0 : denoise(Math.max(0, Math.max(under, over)), activitySizes[row]);
  }

  private double valueOrZero(int column) {
    return column < 0 ? 0 : values[column];
  }

  private boolean isSwitchedOff(int row) {
    return switchedOff != null && switchedOff.get(row);
  }

  double reducedCost(int column, double[] duals, double hiddenPrice) {
    double reducedCost = program.cost(column) - hiddenPrice;
    double size = Math.abs(program.cost(column)) + Math.abs(hiddenPrice);
    if (slopes != null) {
      reducedCost += slopes[2 * column];
      size += slopes[2 * column + 1];
    }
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
