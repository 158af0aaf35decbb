package dev.modeler.core.verify;

import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.Arrays;

/**
 * Finds powers of two, one for each column and row, that bring the entries of a matrix near 1.
 *
 * <p>Each pass divides every row, then every column, by the geometric mean of its entries. That is
 * Gauss-Seidel on the least-squares problem of Curtis and Reid, "On the automatic scaling of
 * matrices for Gaussian elimination" (1972). Then each row, and last each column, is equilibrated:
 * divided by its largest entry. All of it is done on logarithms, so nothing overflows.
 */
final class GeometricScaling {
  private static final int USUAL_PASSES = 4;
  private static final int MOST_PASSES = 20;

  /** The passes end when no row moves by this many bits; after the usual ones, by the second. */
  private static final float SETTLED = 0.25f;

  private static final float NEARLY_SETTLED = 1.5f;

  /** An entry this many bits below both 1 and its column's largest is noise, and has no say. */
  private static final float NOISE_BITS = 44;

  /** A cost below this, or a bound above its inverse, shows that a column is in tiny units. */
  private static final double TINY = 1e-6;

  private final LinearProgram program;
  private final Monitor monitor;

  /** The logarithm of each entry. */
  private final float[] logs;

  private final float[] rowLogs;
  private final float[] rowSums;
  private final int[] rowCounts;

  /** For each column, the logarithm up to which its entries are noise. */
  private final float[] noises;

  private GeometricScaling(LinearProgram program, Monitor monitor) {
    this.program = program;
    this.monitor = monitor;
    logs = new float[program.entryCount()];
    rowLogs = new float[program.rowCount()];
    rowSums = new float[program.rowCount()];
    rowCounts = new int[program.rowCount()];
    noises = new float[program.columnCount()];
    for (int column = 0; column < noises.length; column++) {
      Stopped.poll(monitor, column);
      noises[column] = noiseLevel(column);
    }
  }

  /** Returns the exponents of the units of the columns, then the rows. */
  static int[] exponents(LinearProgram program, Monitor monitor) {
    int[] exponents = new int[program.columnCount() + program.rowCount()];
    if (!Units.entriesWithin(program, Units.NEAR_ONE)) {
      new GeometricScaling(program, monitor).fill(exponents);
    }
    return exponents;
  }

  /** Whether two programs are sure to get the same exponents. Costs and bounds tell only noise. */
  static boolean isSameFor(LinearProgram first, LinearProgram second) {
    return first.sharesEntriesWith(second)
        && first.hasIntegers() == second.hasIntegers()
        && Units.entriesWithin(second, Units.power((int) NOISE_BITS - 1));
  }

  private void fill(int[] exponents) {
    int columns = program.columnCount();
    // A whole number stays whole only in its own unit.
    boolean scalesColumns = !program.hasIntegers();
    float[] columnLogs = new float[columns];
    for (int pass = 0; scalesColumns && pass < MOST_PASSES; pass++) {
      sweep(columnLogs, pass > 0);
      float move = moveRows();
      if (pass > 0 && move < (pass < USUAL_PASSES ? SETTLED : NEARLY_SETTLED)) {
        break;
      }
    }
    equilibrateRows(columnLogs, exponents);
    for (int column = 0; scalesColumns && column < columns; column++) {
      Stopped.poll(monitor, column);
      exponents[column] = equilibratedColumn(column, exponents);
    }
  }

  /**
   * Notes the logarithms of a column. A column of nothing but tiny entries is all noise if an
   * ordinary cost drives it to an ordinary bound. Otherwise its value may grow until the entries
   * matter.
   */
  private float noiseLevel(int column) {
    float largest = Float.NEGATIVE_INFINITY;
    int end = program.columnEnd(column);
    for (int entry = program.columnStart(column); entry < end; entry++) {
      float log = log(program.entryValue(entry));
      logs[entry] = log;
      largest = log > largest ? log : largest;
    }
    if (largest <= -NOISE_BITS && Math.abs(program.cost(column)) > TINY) {
      boolean falls = (program.cost(column) > 0) == (program.sense() == Sense.MINIMIZE);
      if (Math.abs(falls ? program.columnLower(column) : program.columnUpper(column)) < 1 / TINY) {
        return -NOISE_BITS;
      }
    }
    return (largest < 0 ? largest : 0) - NOISE_BITS;
  }

  /**
   * Centres each column and, while it is in the cache, adds it to the sums of the rows. The first
   * pass only adds, and counts.
   */
  private void sweep(float[] columnLogs, boolean centre) {
    for (int column = 0; column < columnLogs.length; column++) {
      Stopped.poll(monitor, column);
      float columnLog = centre ? centred(column) : 0;
      columnLogs[column] = columnLog;
      int end = program.columnEnd(column);
      for (int entry = program.columnStart(column); entry < end; entry++) {
        float log = logs[entry];
        if (log > noises[column]) {
          int row = program.entryRow(entry);
          rowSums[row] += log + columnLog - rowLogs[row];
          if (!centre) {
            rowCounts[row]++;
          }
        }
      }
    }
  }

  private float centred(int column) {
    float sum = 0;
    int count = 0;
    int end = program.columnEnd(column);
    for (int entry = program.columnStart(column); entry < end; entry++) {
      float log = logs[entry];
      if (log > noises[column]) {
        sum += rowLogs[program.entryRow(entry)] - log;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private float moveRows() {
    float largestMove = 0;
    for (int row = 0; row < rowLogs.length; row++) {
      float move = rowCounts[row] == 0 ? 0 : rowSums[row] / rowCounts[row];
      rowLogs[row] += move;
      largestMove = Math.max(largestMove, Math.abs(move));
      rowSums[row] = 0;
    }
    return largestMove;
  }

  private void equilibrateRows(float[] columnLogs, int[] exponents) {
    Arrays.fill(rowLogs, Float.NEGATIVE_INFINITY);
    for (int column = 0; column < columnLogs.length; column++) {
      Stopped.poll(monitor, column);
      int end = program.columnEnd(column);
      for (int entry = program.columnStart(column); entry < end; entry++) {
        float log = logs[entry] + columnLogs[column];
        int row = program.entryRow(entry);
        if (log > rowLogs[row]) {
          rowLogs[row] = log;
        }
      }
    }
    for (int row = 0; row < rowLogs.length; row++) {
      exponents[columnLogs.length + row] = rounded(rowLogs[row]);
    }
  }

  private int equilibratedColumn(int column, int[] exponents) {
    float largest = Float.NEGATIVE_INFINITY;
    boolean meaningful = false;
    int end = program.columnEnd(column);
    for (int entry = program.columnStart(column); entry < end; entry++) {
      float log = logs[entry];
      meaningful |= log > noises[column];
      log -= exponents[program.columnCount() + program.entryRow(entry)];
      largest = log > largest ? log : largest;
    }
    return meaningful ? -rounded(largest) : 0;
  }

  private static int rounded(float log) {
    return log == Float.NEGATIVE_INFINITY ? 0 : Math.round(log);
  }

  /** The bits of a double, read as a fixed-point number, are its binary logarithm within 0.09. */
  private static float log(double value) {
    int high = (int) (Double.doubleToRawLongBits(value) >>> 32) & Integer.MAX_VALUE;
    return (high - (1023 << 20)) * 0x1p-20f;
  }
}
