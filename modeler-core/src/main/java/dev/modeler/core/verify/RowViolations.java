package dev.modeler.core.verify;

import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;

/**
 * How far a point is outside each row, summed without error, and how much of that rounding
 * explains.
 *
 * <p>A value is <em>exact</em> if its column is integer or it rests on a bound. Its term earns an
 * allowance only if it has a fraction, since 0.1 is not the double that stands for it. Any other
 * value is off by a few units in its last place, but earns that only up to a size that the model
 * calls for.
 */
final class RowViolations {
  /** A few units in the last place. */
  private static final double ROUNDING = 0x1p-50;

  /** The same for continuous terms among data with fractions, which were often computed too. */
  private static final double ROUNDING_WITH_FRACTIONS = 0x1p-46;

  /**
   * What a short computation may have done to a coefficient with a fraction, if the row is small.
   */
  private static final double DATA_ERROR = 1e-9;

  /** Values may be this many times as large as a side that binds, or as their objective. */
  private static final double REACH = 1e4;

  private final LinearProgram program;
  private final double[] values;

  // By row: the activity as the sum of two doubles (Dekker, 1971).
  private final double[] highs;
  private final double[] lows;

  // By row: the magnitudes of the integer terms with a fraction, and of the inexact continuous
  // ones.
  private final double[] fractions;
  private final double[] computed;

  private final BitSet continuous = new BitSet();
  private final BitSet withFractions = new BitSet();
  private double justifiedShare = Double.NaN;

  /** Takes a point whose integer columns are rounded. */
  RowViolations(AnswerCheck check, double[] values) {

    this.values = values;
    program = check.program;
    highs = new double[program.rowCount()];
    lows = new double[highs.length];
    fractions = new double[highs.length];
    computed = new double[highs.length];
    for (int column = 0; column < program.columnCount(); column++) {
      Stopped.poll(check.overdue, column);
      double value = values[column];
      boolean given =
          program.isInteger(column) || program.columnLower(column) == program.columnUpper(column);
      boolean exact =
          given || value == program.columnLower(column) || value == program.columnUpper(column);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        double coefficient = program.entryValue(entry);
        if (!given) {
          continuous.set(row);
        }
        if (value != 0) {
          add(row, coefficient, value);
          boolean whole = isShort(coefficient) && (!exact || isShort(value));
          double size = Math.abs(coefficient * value);
          (program.isInteger(column) ? fractions : computed)[row] += exact && whole ? 0 : size;
          if (!whole || (!exact && size >= 0x1p53)) {
            withFractions.set(row);
          }
        }
      }
    }
  }

  /** Returns how far a row is outside its bounds; zero or less if it is inside. */
  double excess(int row) {
    return Math.max(
        (program.rowLower(row) - highs[row]) - lows[row],
        (highs[row] - program.rowUpper(row)) + lows[row]);
  }

  /** Whether a row has a column that is neither integer nor fixed. */
  boolean hasContinuous(int row) {
    return continuous.get(row);
  }

  /**
   * Returns the excess that rounding explains.
   *
   * @param proven whether duals show the point to be optimal, which is reason enough for its size
   */
  double allowance(int row, boolean proven) {
    double side =
        highs[row] <= program.rowLower(row) ? program.rowLower(row) : program.rowUpper(row);
    double data = fractions[row] + (isShort(side) ? 0 : Math.abs(side));
    double share = proven || computed[row] == 0 ? 1 : justifiedShare();
    double rounding = withFractions.get(row) || !isShort(side) ? ROUNDING_WITH_FRACTIONS : ROUNDING;
    return ROUNDING * data
        + rounding * share * computed[row]
        + DATA_ERROR * Math.min(1, fractions[row]);
  }

  /** Whether a number is whole, or has a fraction such as a half that a double holds exactly. */
  private static boolean isShort(double number) {
    return Math.abs(number) < 0x1p40
        ? 16 * number == Math.rint(16 * number)
        : number == Math.rint(number);
  }

  /**
   * The share of the largest value that the bounds which the point meets, or its objective,
   * explain.
   */
  private double justifiedShare() {
    if (Double.isNaN(justifiedShare)) {
      double reason = 1;
      double largest = 1;
      double objective = 0;
      double dearest = Double.MIN_NORMAL;
      for (int column = 0; column < program.columnCount(); column++) {
        largest = Math.max(largest, Math.abs(values[column]));
        objective += program.cost(column) * values[column];
        dearest = Math.max(dearest, values[column] == 0 ? 0 : Math.abs(program.cost(column)));
        reason =
            Math.max(reason, demanded(program.columnLower(column), program.columnUpper(column)));
      }
      for (int row = 0; row < highs.length; row++) {
        boolean met = excess(row) > -1e-3 * Math.abs(highs[row]);
        double sides =
            Math.min(
                Math.abs(highs[row]),
                Math.max(finite(program.rowLower(row)), finite(program.rowUpper(row))));
        reason =
            Math.max(reason, met ? sides : demanded(program.rowLower(row), program.rowUpper(row)));
      }
      justifiedShare =
          Math.min(1, REACH * Math.max(reason, Math.abs(objective) / dearest) / largest);
    }
    return justifiedShare;
  }

  private static double demanded(double lower, double upper) {
    return Math.max(0, Math.max(lower, -upper));
  }

  private static double finite(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  private void add(int row, double coefficient, double value) {
    double term = coefficient * value;
    double sum = highs[row] + term;
    double taken = sum - highs[row];
    lows[row] +=
        ((highs[row] - (sum - taken)) + (term - taken)) + Math.fma(coefficient, value, -term);
    highs[row] = sum;
  }
}
