package dev.modeler.core.reduce.moderate;

import com.google.common.primitives.Doubles;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A program restated so that a solver's tolerances cannot hide a unit among its large numbers.
 * Every step is exact, except that remote bounds may be left out, which makes it a relaxation.
 *
 * <p>Large values are measured from an origin, and fixed columns go into the sides. Then {@link
 * WideRows} narrows the rows that have integers. The source's columns and rows come first, and a
 * continuous program gains none.
 */
public final class ModerateForm {
  /** Beside a number this large, the simplex's tolerance of 1e-7 is a whole unit. */
  public static final double LARGE = 1e7;

  /** From here on, a number's rounding errors are beyond that tolerance. */
  public static final double HUGE = 1e9;

  /** The check allows a continuous term of this size an error of up to an eighth. */
  private static final double COARSE = 0x1p43;

  /** A remote bound is this many times as large as any value that is expected. */
  private static final double REMOTE = 1e4;

  /** Two units in the last place, by which a number with a fraction may miss what was meant. */
  private static final double DATA_ERROR = 0x1p-51;

  /** As many of those as keep a continuous term within half of what the check allows it. */
  private static final int CONTINUOUS_ERRORS = 16;

  /** The integer search overlooks this much anyway, so an equation can stay one. */
  private static final double NEGLIGIBLE = 1e-10;

  private final LinearProgram source;
  private final double[] origin;
  private final LinearProgram program;

  /** A bound that is further from the origin is left out. */
  private final double horizon;

  /** Whole terms from this size on are taken to have been rounded. */
  private final double wholeLimit;

  private boolean relaxed;

  /**
   * Restates a program without declarations.
   *
   * @param expected roughly where the solution is; it steers the form, but cannot make it wrong
   * @param centred whether to measure all columns from there, and not only large integer ones
   * @param relaxes whether to leave out remote bounds
   */
  public ModerateForm(
      LinearProgram source, double[] expected, boolean centred, boolean relaxes, Monitor monitor) {
    this(source, expected, centred, relaxes, 0x1p53, monitor);
  }

  private ModerateForm(
      LinearProgram source,
      double[] expected,
      boolean centred,
      boolean relaxes,
      double wholeLimit,
      Monitor monitor) {
    this.source = source;
    this.wholeLimit = wholeLimit;
    origin = originFor(source, expected, centred);
    double scale = 1;
    double reach = 1;
    for (int column = 0; column < origin.length; column++) {
      double distance = Math.abs(expected[column] - origin[column]);
      reach = Math.max(reach, distance);
      scale = source.isInteger(column) ? scale : Math.max(scale, distance);
    }
    horizon = relaxes ? Math.max(HUGE, REMOTE * reach) : Double.POSITIVE_INFINITY;
    double[] lowers = new double[origin.length];
    double[] uppers = new double[origin.length];
    for (int column = 0; column < origin.length; column++) {
      lowers[column] = near(-less(-source.columnLower(column), -origin[column]) + 0.0, -1, 1);
      uppers[column] = near(less(source.columnUpper(column), origin[column]), 1, 1);
    }
    List<SparseRow> rows = new ArrayList<>(SparseRow.allOf(source));
    Map<Integer, ExactRow> exact = new TreeMap<>();
    for (int index = 0; index < rows.size(); index++) {
      Stopped.poll(monitor, index);
      if (needsCare(rows.get(index))) {
        ExactRow row = shifted(rows.get(index));
        exact.put(index, row);
        rows.set(index, row.rounded());
      }
    }
    List<double[]> carries =
        source.hasIntegers()
            ? new WideRows(source, lowers, uppers, rows, scale, monitor).narrow(exact)
            : List.of();
    program = build(lowers, uppers, rows, carries);
  }

  /**
   * Returns the continuous program that is left by the integers of a point, measured from that
   * point, so that it shows a miss which the point's rounding hid.
   *
   * @param wholeLimit the size from which whole terms are taken to have been rounded
   */
  public static LinearProgram leftBy(LinearProgram source, double[] point, double wholeLimit) {
    double[] lowers = new double[point.length];
    double[] uppers = new double[point.length];
    Arrays.setAll(lowers, at -> source.isInteger(at) ? point[at] : source.columnLower(at));
    Arrays.setAll(uppers, at -> source.isInteger(at) ? point[at] : source.columnUpper(at));
    LinearProgram fixed =
        new ProgramCopy(source).withColumnBounds(lowers, uppers).withoutIntegers().build();
    return new ModerateForm(fixed, point, true, true, wholeLimit, Stopped.NEVER).program;
  }

  /** Returns whether the rounding of a continuous term at a point can come near a whole unit. */
  public static boolean canHideUnit(LinearProgram program, double[] point) {
    return IntStream.range(0, point.length)
        .filter(column -> !program.isInteger(column))
        .anyMatch(column -> Math.abs(point[column]) * largestEntry(program, column) >= COARSE);
  }

  /** Returns whether a program has a large entry, or a large finite bound. */
  public static boolean hasLargeNumbers(LinearProgram program) {
    boolean large = false;
    for (int column = 0; column < program.columnCount(); column++) {
      large |= isLarge(program.columnLower(column)) || isLarge(program.columnUpper(column));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      large |= isLarge(program.rowLower(row)) || isLarge(program.rowUpper(row));
    }
    for (int entry = 0; entry < program.entryCount(); entry++) {
      large |= isLarge(program.entryValue(entry));
    }
    return large;
  }

  /**
   * Returns whether a fixed column has a large entry, as a big-M does once its binary is chosen.
   */
  public static boolean hasLargeConstants(LinearProgram program) {
    for (int column = 0; column < program.columnCount(); column++) {
      double value = program.columnLower(column);
      if (value == program.columnUpper(column)
          && isLarge(Math.max(1, Math.abs(value)) * largestEntry(program, column))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the restated program. Its objective is the source's. */
  public LinearProgram program() {
    return program;
  }

  /** Returns whether a bound was left out. */
  public boolean isRelaxed() {
    return relaxed;
  }

  /** Returns whether a row was split into digits. */
  public boolean hasCarries() {
    return program.columnCount() > origin.length;
  }

  /** Maps a point of the restated program to the source. */
  public double[] restore(double[] values) {
    double[] point = new double[origin.length];
    Arrays.setAll(point, column -> origin[column] + values[column]);
    return point;
  }

  /** Maps a start for the source, in which NaN is a gap, to the restated program. */
  public double[] project(double[] point) {
    double[] values = new double[program.columnCount()];
    Arrays.setAll(
        values, column -> column < origin.length ? point[column] - origin[column] : Double.NaN);
    return values;
  }

  /** Maps a row over the source's columns to the restated program. */
  public LazyRows.Row project(LazyRows.Row row) {
    SparseRow moved =
        shifted(new SparseRow(row.columns(), row.coefficients(), row.lower(), row.upper()))
            .rounded();
    return LazyRows.Row.of(moved.columns, moved.values, moved.lower, moved.upper);
  }

  private static boolean isLarge(double number) {
    return Math.abs(number) >= LARGE && Double.isFinite(number);
  }

  private static double largestEntry(LinearProgram program, int column) {
    double largest = 0;
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      largest = Math.max(largest, Math.abs(program.entryValue(entry)));
    }
    return largest;
  }

  /** Whole numbers, but for the values of fixed columns, so that whole data stay whole. */
  private static double[] originFor(LinearProgram source, double[] expected, boolean centred) {
    double[] origin = new double[expected.length];
    IntPredicate farOut =
        column ->
            Math.abs(expected[column]) > 1
                && Math.abs(expected[column]) * Math.max(1, largestEntry(source, column)) >= HUGE;
    boolean all =
        centred
            || IntStream.range(0, origin.length)
                .filter(source::isInteger)
                .anyMatch(column -> isLarge(expected[column]));
    for (int column = 0; column < origin.length; column++) {
      double lower = source.columnLower(column);
      double upper = source.columnUpper(column);
      double least = Math.max(lower, Math.min(upper, 0));
      if (lower == upper && (!source.isInteger(column) || lower == Math.rint(lower))) {
        origin[column] = lower;
      } else if (centred || ((all || source.isInteger(column)) && farOut.test(column))) {
        origin[column] = Math.rint(expected[column]);
      } else if (isLarge(least)) {
        origin[column] = Math.rint(least);
      }
    }
    return origin;
  }

  /** A lower (sign −1) or upper (1) bound, or none if it is remote for entries of this size. */
  private double near(double bound, int sign, double entries) {
    boolean remote = sign * bound >= horizon * entries && Double.isFinite(bound);
    relaxed |= remote;
    return remote ? sign * Double.POSITIVE_INFINITY : bound;
  }

  /** An upper bound less an origin. Beyond 2⁵³ that may round, so it gives way. */
  private static double less(double bound, double origin) {
    double rest = bound - origin;
    return origin != 0 && Math.abs(rest) >= 0x1p53 ? Math.nextUp(rest) : rest;
  }

  private boolean isFixed(int column) {
    return source.columnLower(column) == origin[column]
        && source.columnUpper(column) == origin[column];
  }

  private boolean needsCare(SparseRow row) {
    boolean care = isLarge(row.lower) || isLarge(row.upper);
    for (int entry = 0; entry < row.columns.length; entry++) {
      care |= origin[row.columns[entry]] != 0 || isLarge(row.values[entry]);
    }
    return care;
  }

  private ExactRow shifted(SparseRow row) {
    ExactRow shifted = new ExactRow(row);
    double fractions = fraction(row.lower) + fraction(row.upper);
    boolean whole = fractions == 0;
    double continuous = 0;
    double largest = 1;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      double value = row.values[entry];
      if (origin[column] != 0) {
        shifted.subtract(new BigDecimal(value).multiply(new BigDecimal(origin[column])));
        double size = Math.abs(value * origin[column]);
        boolean exact = fraction(value) + fraction(origin[column]) == 0;
        if (source.isInteger(column)) {
          fractions += exact ? 0 : size;
        } else if (!exact || !isFixed(column)) {
          continuous += size;
          whole &= exact && size < wholeLimit;
        }
      }
      if (isFixed(column)) {
        shifted.terms.remove(column);
      } else {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    // The errors of the data were small beside the sides, and must not look large without them.
    double margin = DATA_ERROR * (fractions + (whole ? 0 : CONTINUOUS_ERRORS * continuous));
    shifted.widen(margin > NEGLIGIBLE || !source.hasIntegers() ? margin : 0);
    SparseRow sides = shifted.rounded();
    shifted.lower = Double.isFinite(near(sides.lower, -1, largest)) ? shifted.lower : null;
    shifted.upper = Double.isFinite(near(sides.upper, 1, largest)) ? shifted.upper : null;
    return shifted;
  }

  /** The magnitude of a finite number that is not whole, and otherwise zero. */
  private static double fraction(double number) {
    return number == Math.rint(number) ? 0 : Math.abs(number);
  }

  private LinearProgram build(
      double[] lowers, double[] uppers, List<SparseRow> rows, List<double[]> carries) {
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
            source, rows.size(), origin.length + carries.size(), source.entryCount());
    BigDecimal offset = new BigDecimal(source.offset());
    for (int column = 0; column < origin.length; column++) {
      builder.addColumn(source.cost(column), lowers[column], uppers[column]);
      if (origin[column] != 0) {
        offset =
            offset.add(
                new BigDecimal(source.cost(column)).multiply(new BigDecimal(origin[column])));
      }
      if (source.isInteger(column)) {
        builder.markInteger(column);
      }
    }
    for (double[] range : carries) {
      builder.markInteger(builder.addColumn(0, range[0], range[1]));
    }
    rows.forEach(row -> row.addTo(builder));
    double constant =
        Doubles.constrainToRange(offset.doubleValue(), -Double.MAX_VALUE, Double.MAX_VALUE);
    return builder.objective(source.sense(), constant).build();
  }
}
