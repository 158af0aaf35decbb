package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program in which continuous columns take only multiples of a power of ten, so that clauses can
 * speak of their bounds. Times and loads lose nothing by this if the data are on the grid too. A
 * column stays continuous if it is in an equation whose data are not.
 */
final class Grid {
  /** On a finer grid, bounds would creep towards each other in too many steps. */
  private static final double FINEST = 1e-3;

  /** An infinite bound is put this many times as far out as any number of the program. */
  private static final double REACH = 100;

  /** Rows give no bounds beyond this many steps, so a schedule must lie within them. */
  private static final double MOST_STEPS = 1e9;

  final IntegerProgram program;

  /** By column: the value that one of its steps stands for. */
  final double[] units;

  /** Whether every choice of the integers has a best point on the grid, if the bounds allow. */
  private final boolean integral;

  final LinearProgram source;

  Grid(LinearProgram source) {
    this(source, new BitSet(), new double[0]);
  }

  /**
   * Makes a grid that serves resources too.
   *
   * @param times the columns of their starts, which always take steps
   * @param lags the durations and offsets of their tasks
   */
  Grid(LinearProgram source, BitSet times, double[] lags) {
    this.source = source;
    ProgramCopy copy = new ProgramCopy(source);
    List<SparseRow> rows = SparseRow.allOf(source);
    boolean[] offGrid = new boolean[source.columnCount()];
    double unit = 1;
    double largest = 1;
    for (SparseRow row : rows) {
      double own = unitOf(row, source);
      unit = own < FINEST && row.lower == row.upper ? unit : Math.min(unit, Math.max(FINEST, own));
      largest = Math.max(largest, Math.max(finite(row.lower), finite(row.upper)));
      for (int entry = 0; entry < row.columns.length; entry++) {
        offGrid[row.columns[entry]] |= own < FINEST && row.lower == row.upper;
        largest = Math.max(largest, Math.abs(row.values[entry]));
      }
    }
    for (int column = 0; column < offGrid.length; column++) {
      largest =
          Math.max(largest, Math.max(finite(copy.lowers[column]), finite(copy.uppers[column])));
    }
    for (double lag : lags) {
      unit = Math.min(unit, Math.max(FINEST, unitOf(lag, 1)));
    }
    for (int column = times.nextSetBit(0); column >= 0; column = times.nextSetBit(column + 1)) {
      unit = Math.min(unit, Math.max(FINEST, unitOf(finite(copy.lowers[column]), 1)));
      unit = Math.min(unit, Math.max(FINEST, unitOf(finite(copy.uppers[column]), 1)));
    }
    double reach = REACH * Math.max(largest, Arrays.stream(lags).map(Math::abs).sum() / 10);
    reach = times.isEmpty() ? reach : Math.min(reach, MOST_STEPS * unit);
    units = new double[offGrid.length];
    LinearProgram.Builder builder =
        ProgramCopy.reshape(source, rows.size(), units.length, source.entryCount());
    for (int column = 0; column < units.length; column++) {
      double lower = Math.max(copy.lowers[column], -reach);
      double upper = Math.min(copy.uppers[column], reach);
      boolean steps = !source.isInteger(column) && (times.get(column) || (!offGrid[column] && upper - lower >= unit));
      units[column] = steps ? unit : 1;
      builder.addColumn(
          source.cost(column) * units[column], lower / units[column], upper / units[column]);
      if (steps || source.isInteger(column)) {
        builder.markInteger(column);
      }
    }
    for (SparseRow row : rows) {
      int index = builder.addRow(row.lower, row.upper);
      for (int entry = 0; entry < row.columns.length; entry++) {
        builder.addEntry(index, row.columns[entry], row.values[entry] * units[row.columns[entry]]);
      }
    }
    program = new IntegerProgram(builder.build());
    double finest = unit;
    integral =
        Arrays.stream(lags).allMatch(lag -> isMultiple(lag, finest))
            && rows.stream().allMatch(this::keepsVerticesOnGrid)
            && IntStream.range(0, units.length)
                .filter(this::steps)
                .allMatch(
                    column ->
                        isMultiple(source.columnLower(column), units[column])
                            && isMultiple(source.columnUpper(column), units[column]));
  }

  /**
   * Returns whether what holds on the grid holds for the source's integer columns.
   *
   * @param lowers bounds that all points of interest are known to have, and likewise the uppers
   */
  boolean losesNothing(double[] lowers, double[] uppers) {
    for (int column = 0; integral && column < units.length; column++) {
      double lower = program.lowers[column] * units[column];
      double upper = program.uppers[column] * units[column];
      double rounding = 1e-9 * units[column];
      if (lower > Math.max(lowers[column], source.columnLower(column)) + rounding
          || upper < Math.min(uppers[column], source.columnUpper(column)) - rounding) {
        return false;
      }
    }
    return integral;
  }

  private boolean steps(int column) {
    return program.integer[column] && !source.isInteger(column);
  }

  /**
   * Rows that bound one time, or the difference of two, are totally unimodular. So with their data
   * on the grid, all vertices are on it (Hoffman and Kruskal, 1956).
   */
  private boolean keepsVerticesOnGrid(SparseRow row) {
    int[] entries =
        IntStream.range(0, row.columns.length)
            .filter(entry -> !source.isInteger(row.columns[entry]))
            .toArray();
    if (Arrays.stream(entries).noneMatch(entry -> steps(row.columns[entry]))) {
      return true;
    }
    int first = entries[0];
    int last = entries[entries.length - 1];
    double unit = Math.abs(row.values[first]) * units[row.columns[first]];
    return (first == last || (entries.length == 2 && row.values[first] == -row.values[last]))
        && steps(row.columns[first])
        && steps(row.columns[last])
        && isMultiple(row.lower, unit)
        && isMultiple(row.upper, unit)
        && Arrays.stream(row.values).allMatch(value -> isMultiple(value, unit));
  }

  private static boolean isMultiple(double number, double unit) {
    double steps = finite(number) / unit;
    return Math.abs(steps - Math.rint(steps)) <= 1e-14 * steps;
  }

  /** The coarsest grid on which a row has its data, measured by its continuous entries; or zero. */
  private static double unitOf(SparseRow row, LinearProgram source) {
    double weight = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      if (!source.isInteger(row.columns[entry])) {
        if (weight != 0 && weight != Math.abs(row.values[entry])) {
          return 0;
        }
        weight = Math.abs(row.values[entry]);
      }
    }
    double unit = 1;
    for (int entry = -2; weight != 0 && unit > 0 && entry < row.columns.length; entry++) {
      double number = finite(entry >= 0 ? row.values[entry] : entry == -1 ? row.lower : row.upper);
      unit = unitOf(number / weight, unit);
    }
    return unit;
  }

  /** The coarsest grid, up to a given one, that has a number; or zero. */
  private static double unitOf(double number, double coarsest) {
    double unit = coarsest;
    while (Math.abs(number / unit - Math.rint(number / unit)) > 1e-6) {
      unit /= 10;
      if (unit < FINEST / 2) {
        return 0;
      }
    }
    return Math.max(unit, FINEST);
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? Math.abs(number) : 0;
  }
}
