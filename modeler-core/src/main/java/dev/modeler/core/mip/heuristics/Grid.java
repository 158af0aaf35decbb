package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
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
  final boolean integral;

  private final BitSet times;

  /** Whether it serves resources. */
  private final boolean schedules;

  final LinearProgram source;

  Grid(LinearProgram source) {
    this(source, new BitSet(), new double[0], 0);
  }

  /**
   * Makes a grid that serves resources too.
   *
   * @param times the columns of their starts, which always take steps
   * @param lags the durations and offsets of the tasks whose starts are continuous
   * @param span the time that all tasks take one after the other
   */
  Grid(LinearProgram source, BitSet times, double[] lags, double span) {
    this.source = source;
    this.times = times;
    schedules = !times.isEmpty();
    ProgramCopy copy = new ProgramCopy(source);
    List<SparseRow> rows = SparseRow.allOf(source);
    boolean[] offGrid = new boolean[source.columnCount()];
    double unit = 1;
    double largest = 1;
    for (SparseRow row : rows) {
      double own = unitOf(row);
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
    if (schedules) {
      double common = commonUnit(rows, lags);
      unit = common > 0 ? common : FINEST;
      Arrays.fill(offGrid, 0, common > 0 ? offGrid.length : 0, false);
      for (SparseRow row : rows) {
        if (row.lower == row.upper && Double.isNaN(weightOf(row))) {
          Arrays.stream(row.columns).forEach(column -> offGrid[column] = true);
        }
      }
    }
    double reach = REACH * Math.max(largest, span / 10);
    reach = schedules ? Math.min(reach, MOST_STEPS * unit) : reach;
    units = new double[offGrid.length];
    BitSet whole = new BitSet();
    for (int column = 0; column < units.length; column++) {
      double range = Math.min(copy.uppers[column], reach) - Math.max(copy.lowers[column], -reach);
      boolean steps =
          !source.isInteger(column) && (times.get(column) || (!offGrid[column] && range >= unit));
      units[column] = steps ? unit : 1;
      whole.set(column, steps || source.isInteger(column));
    }
    program = scaled(rows, reach, whole);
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

  /** Returns the source itself, with its columns measured in steps. */
  IntegerProgram scaledSource() {
    return scaled(
        SparseRow.allOf(source), Double.POSITIVE_INFINITY, new ProgramCopy(source).integers);
  }

  private IntegerProgram scaled(List<SparseRow> rows, double reach, BitSet whole) {
    LinearProgram.Builder builder =
        ProgramCopy.reshape(source, rows.size(), units.length, source.entryCount());
    for (int column = 0; column < units.length; column++) {
      builder.addColumn(
          source.cost(column) * units[column],
          inSteps(Math.max(source.columnLower(column), -reach), column),
          inSteps(Math.min(source.columnUpper(column), reach), column));
    }
    whole.stream().forEach(builder::markInteger);
    for (SparseRow row : rows) {
      int index = builder.addRow(row.lower, row.upper);
      for (int entry = 0; entry < row.columns.length; entry++) {
        builder.addEntry(index, row.columns[entry], row.values[entry] * units[row.columns[entry]]);
      }
    }
    return new IntegerProgram(builder.build());
  }

  /** Returns a value of a column in its steps, without the rounding of that division. */
  double inSteps(double value, int column) {
    double steps = value / units[column];
    return schedules && isMultiple(value, units[column]) ? Math.rint(steps) : steps;
  }

  /**
   * Returns whether what holds on the grid holds for the source's integer columns.
   *
   * @param lowers bounds that all points of interest are known to have, and likewise the uppers
   */
  boolean losesNothing(double[] lowers, double[] uppers) {
    for (int column = 0; integral && column < units.length; column++) {
      double lower = Math.max(lowers[column], source.columnLower(column));
      double upper = Math.min(uppers[column], source.columnUpper(column));
      if (!holds(column, lower / units[column], upper / units[column])) {
        return false;
      }
    }
    return integral;
  }

  /** Returns whether a column's part of the grid holds a range of steps. */
  boolean holds(int column, double lower, double upper) {
    return program.lowers[column] <= lower + 1e-9 && program.uppers[column] >= upper - 1e-9;
  }

  private boolean steps(int column) {
    return program.integer[column] && !source.isInteger(column);
  }

  /**
   * Rows that bound one time, or the difference of two, are totally unimodular, and stay so with
   * slack columns that are in no other row. So with their data on the grid, all vertices are on it
   * (Hoffman and Kruskal, 1956).
   */
  private boolean keepsVerticesOnGrid(SparseRow row) {
    int[] entries =
        IntStream.range(0, row.columns.length)
            .filter(entry -> !source.isInteger(row.columns[entry]))
            .toArray();
    if (Arrays.stream(entries).noneMatch(entry -> steps(row.columns[entry]))) {
      return true;
    }
    int[] shared =
        Arrays.stream(entries)
            .filter(entry -> !(schedules && isSlack(row.columns[entry])))
            .toArray();
    double unit = weightOf(row) * units[row.columns[entries[0]]];
    return (shared.length < 2
            || (shared.length == 2 && row.values[shared[0]] == -row.values[shared[1]]))
        && Arrays.stream(entries).allMatch(entry -> steps(row.columns[entry]))
        && isMultiple(row.lower, unit)
        && isMultiple(row.upper, unit)
        && IntStream.range(0, row.columns.length)
            .allMatch(at -> steps(row.columns[at]) || isMultiple(row.values[at], unit));
  }

  boolean isSlack(int column) {
    return source.columnEnd(column) - source.columnStart(column) == 1 && !times.get(column);
  }

  private boolean isMultiple(double number, double unit) {
    double steps = finite(number) / unit;
    return schedules
        ? CommonUnit.divides(unit, finite(number))
        : Math.abs(steps - Math.rint(steps)) <= 1e-14 * steps;
  }

  /** The one size of a row's continuous entries: zero if it has none, and NaN if they differ. */
  private double weightOf(SparseRow row) {
    double weight = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      if (!source.isInteger(row.columns[entry])) {
        if (weight != 0 && weight != Math.abs(row.values[entry])) {
          return Double.NaN;
        }
        weight = Math.abs(row.values[entry]);
      }
    }
    return weight;
  }

  /** The coarsest decimal grid on which a row has its data, measured by its weight; or zero. */
  private double unitOf(SparseRow row) {
    double weight = weightOf(row);
    if (Double.isNaN(weight)) {
      return 0;
    }
    double unit = 1;
    for (int entry = -2; weight != 0 && entry < row.columns.length; entry++) {
      double number =
          finite(entry >= 0 ? row.values[entry] : entry == -1 ? row.lower : row.upper) / weight;
      while (Math.abs(number / unit - Math.rint(number / unit)) > 1e-6) {
        unit /= 10;
        if (unit < FINEST / 2) {
          return 0;
        }
      }
    }
    return Math.max(unit, FINEST);
  }

  /**
   * The coarsest step, decimal or not, that has all data of the continuous columns. Failing that, a
   * fine one that has the lags; or zero.
   */
  private double commonUnit(List<SparseRow> rows, double[] lags) {
    DoubleStream.Builder data = DoubleStream.builder();
    Arrays.stream(lags).forEach(data);
    for (SparseRow row : rows) {
      double weight = weightOf(row);
      for (int entry = -2; weight > 0 && entry < row.columns.length; entry++) {
        if (entry < 0 || source.isInteger(row.columns[entry])) {
          data.add((entry >= 0 ? row.values[entry] : entry == -1 ? row.lower : row.upper) / weight);
        }
      }
    }
    for (int column = 0; column < source.columnCount(); column++) {
      if (!source.isInteger(column)) {
        data.add(source.columnLower(column)).add(source.columnUpper(column));
      }
    }
    double unit = CommonUnit.of(data.build().toArray());
    unit = unit >= FINEST / 10 ? unit : CommonUnit.of(lags) / 100;
    return unit >= FINEST / 10 ? unit : 0;
  }

  /** Returns the amount by a multiple of which two objectives differ, or zero if there is none. */
  double objectiveStep() {
    double step = program.objectiveStep();
    return step == 0 && schedules && hasDiscreteObjective() ? CommonUnit.of(program.costs) : step;
  }

  /** Returns whether each column with a cost takes steps or whole values. */
  boolean hasDiscreteObjective() {
    return IntStream.range(0, units.length)
        .allMatch(column -> program.costs[column] == 0 || program.integer[column]);
  }

  static double finite(double number) {
    return Double.isFinite(number) ? Math.abs(number) : 0;
  }
}
