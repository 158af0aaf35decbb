package dev.modeler.core.verify;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * A number for each column and then each row, with the total magnitude of the terms that it is the
 * sum of: either values x with their activities Ax, or reduced costs c − Aᵀy with their multipliers
 * y. It decides which errors in those numbers are negligible.
 */
final class LineSums {
  /** The error allowed in the user's own units; for a number below 1, relative to it. */
  private static final double TOLERANCE = 1e-7;

  /** The error allowed besides in a reduced cost, relative to its terms. */
  private static final double CANCELLATION = 1e-10;

  /** What rounding leaves of the largest number of a block in the numbers that should be zero. */
  private static final double NOISE = 1e-11;

  /** The same for a point, which is held to the rounding that it really suffers. */
  private static final double NOISE_OF_VALUES = 1e-15;

  /** The error allowed besides in Hx, relative to its terms. */
  private static final double ROUNDING_OF_SLOPES = 1e-14;

  /** A value earns that allowance up to this many times what the data of the program explain. */
  private static final double REACH = 1e6;

  final double[] sums;
  final double[] terms;

  /** By column, the magnitudes of the terms of Hx; null unless they are part of the sums. */
  private double @Nullable [] curved;

  private final AnswerCheck check;
  private final boolean dual;
  private double @Nullable [] largest;
  private double @Nullable [] continuousWeights;
  private @Nullable LineSums noise;
  private boolean stopped;
  private double crudeNoise;

  private LineSums(AnswerCheck check, boolean dual) {
    this.check = check;
    this.dual = dual;
    sums = new double[check.program.columnCount() + check.program.rowCount()];
    terms = new double[sums.length];
  }

  static LineSums ofValues(AnswerCheck check, double[] values) {
    LineSums lines = new LineSums(check, false);
    LinearProgram program = check.program;
    for (int column = 0; column < values.length; column++) {
      Stopped.poll(check.overdue, column);
      double value = values[column];
      if (value != 0) {
        lines.sums[column] = value;
        lines.terms[column] = Math.abs(value);
        int end = program.columnEnd(column);
        for (int entry = program.columnStart(column); entry < end; entry++) {
          int line = values.length + program.entryRow(entry);
          double term = program.entryValue(entry) * value;
          lines.sums[line] += term;
          lines.terms[line] += Math.abs(term);
        }
      }
    }
    return lines;
  }

  /** The costs count {@code costWeight} times: once for duals, not at all for a Farkas ray. */
  static LineSums ofMultipliers(AnswerCheck check, double[] multipliers, double costWeight) {
    LineSums lines = new LineSums(check, true);
    LinearProgram program = check.program;
    int columns = program.columnCount();
    for (int column = 0; column < columns; column++) {
      Stopped.poll(check.overdue, column);
      double sum = costWeight * program.cost(column);
      double size = Math.abs(sum);
      int end = program.columnEnd(column);
      for (int entry = program.columnStart(column); entry < end; entry++) {
        double term = program.entryValue(entry) * multipliers[program.entryRow(entry)];
        sum -= term;
        size += Math.abs(term);
      }
      lines.sums[column] = sum;
      lines.terms[column] = size;
    }
    for (int row = 0; row < multipliers.length; row++) {
      lines.sums[columns + row] = multipliers[row];
      lines.terms[columns + row] = Math.abs(multipliers[row]);
    }
    return lines;
  }

  /** Adds the gradient of the objective's quadratic part at a point to the reduced costs. */
  void addSlopes(Hessian hessian, double[] values) {
    // Far enough along a direction without curvature, rounding would excuse any cost.
    double reason = 1;
    for (int line = 0; line < sums.length; line++) {
      double lower = Math.abs(check.lower(line));
      double upper = Math.abs(check.upper(line));
      boolean bends = line < hessian.size() && hessian.diagonal[line] > 0;
      double rest = bends ? Math.abs(check.program.cost(line)) / hessian.diagonal[line] : 0;
      reason = Math.max(Math.max(reason, rest), Math.max(finite(lower), finite(upper)));
    }
    double[] earning = new double[hessian.size()];
    for (int column = 0; column < earning.length; column++) {
      earning[column] = Math.min(Math.abs(values[column]), REACH * reason);
    }
    curved = new double[sums.length];
    for (int column = 0; column < earning.length; column++) {
      Stopped.poll(check.overdue, column);
      double slope = check.sign() * hessian.slope(column, values);
      sums[column] += slope;
      terms[column] += Math.abs(slope);
      curved[column] = hessian.slopeTerms(column, earning);
    }
  }

  private static double finite(double size) {
    return size < Double.POSITIVE_INFINITY ? size : 0;
  }

  /** Returns the first line that is NaN or infinite, or −1. */
  int firstNotFinite() {
    for (int line = 0; line < terms.length; line++) {
      if (!(terms[line] < Double.POSITIVE_INFINITY)) {
        return line;
      }
    }
    return -1;
  }

  /** Whether an error in a line of a solution is within the tolerance. */
  boolean tolerates(int line, double error) {
    double size = terms[line];
    double slopes = curved == null ? 0 : curved[line];
    double rounding = dual ? CANCELLATION * size + ROUNDING_OF_SLOPES * slopes : 0;
    return error <= rounding + TOLERANCE * Math.min(1, size + slopes) || isNoise(line, error);
  }

  /**
   * Whether an error is negligible even where all terms are zero: it is far below every bound (or
   * cost) of its block, or it is rounding noise of the block's largest number. One huge number does
   * not excuse errors that matter beside the typical ones.
   */
  boolean isNoise(int line, double error) {
    Units units = stopped ? null : unitsUnlessStopped();
    if (units == null) {
      return error <= crudeNoise;
    }
    BlockMagnitudes data = dual ? units.costs() : units.bounds();
    int block = units.block(line);
    double natural = natural(line, error);
    double smallest = Math.scalb(1.0, data.smallest(block));
    if (error <= TOLERANCE && natural <= TOLERANCE * smallest) {
      return true;
    }
    if (!dual && check.program.hasIntegers() && line >= check.program.columnCount()) {
      natural = error / continuousWeight(line - check.program.columnCount());
    }
    // A row of the largest numbers has had its own rounding allowed for.
    if (!dual && natural(line, terms[line]) > 0.01 * largest(block)) {
      return false;
    }
    double ofLargest = (dual ? NOISE : NOISE_OF_VALUES) * largest(block);
    return natural <= Math.max(dual ? NOISE * smallest : 0, ofLargest)
        && natural <= Math.scalb(TOLERANCE, dual ? data.typical(block) : data.smallest(block));
  }

  /**
   * Whether an error in a line of a ray, which has no scale of its own, is due to rounding: moving
   * the ray's non-zero numbers by their noise would mend it. A tiny entry of A is no excuse.
   */
  boolean isNoiseOfRay(int line, double error) {
    if (error <= NOISE * terms[line]) {
      return true;
    }
    if (noise == null) {
      int columns = check.program.columnCount();
      int first = dual ? columns : 0;
      double[] moves = new double[dual ? sums.length - columns : columns];
      for (int own = first; own < first + moves.length; own++) {
        double move = NOISE * largest(check.units().block(own)) / natural(own, 1);
        moves[own - first] = Math.min(terms[own], move);
      }
      noise = dual ? ofMultipliers(check, moves, 0) : ofValues(check, moves);
    }
    return error <= NOISE * terms[line] + noise.terms[line];
  }

  /** After a stop there is no time to measure, so the smallest bound (or cost) of all must do. */
  private @Nullable Units unitsUnlessStopped() {
    try {
      return check.units();
    } catch (Stopped stop) {
      double smallest = 1;
      for (int line = 0; line < (dual ? check.program.columnCount() : sums.length); line++) {
        Stopped.poll(check.overdue, line);
        smallest = lesser(smallest, dual ? check.program.cost(line) : check.lower(line));
        smallest = lesser(smallest, dual ? 0 : check.upper(line));
      }
      stopped = true;
      crudeNoise = CANCELLATION * smallest;
      return null;
    }
  }

  private static double lesser(double size, double number) {
    return number != 0 && Math.abs(number) < size ? Math.abs(number) : size;
  }

  /** Converts to natural units, where a multiplier's unit is the inverse of its line's. */
  private double natural(int line, double number) {
    int exponent = check.units().exponent(line);
    return number * Units.power(Math.max(-1000, Math.min(1000, dual ? exponent : -exponent)));
  }

  /**
   * The most that one natural unit of a continuous column adds to a row. Whole values are exact, so
   * a huge coefficient of an integer column brings no noise with it.
   */
  private double continuousWeight(int row) {
    LinearProgram program = check.program;
    if (continuousWeights == null) {
      continuousWeights = new double[program.rowCount()];
      for (int column = 0; column < program.columnCount(); column++) {
        int end = program.isInteger(column) ? 0 : program.columnEnd(column);
        for (int entry = program.columnStart(column); entry < end; entry++) {
          double weight = Math.abs(program.entryValue(entry)) / natural(column, 1);
          int owner = program.entryRow(entry);
          continuousWeights[owner] = Math.max(continuousWeights[owner], weight);
        }
      }
    }
    return continuousWeights[row];
  }

  private double largest(int block) {
    if (largest == null) {
      Units units = check.units();
      largest = new double[units.blockCount()];
      int columns = check.program.columnCount();
      for (int line = dual ? columns : 0; line < (dual ? sums.length : columns); line++) {
        if (terms[line] != 0) {
          int owner = units.block(line);
          largest[owner] = Math.max(largest[owner], natural(line, terms[line]));
        }
      }
    }
    return largest[block];
  }
}
