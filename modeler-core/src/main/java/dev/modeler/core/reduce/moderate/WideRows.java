package dev.modeler.core.reduce.moderate;

import com.google.common.primitives.Doubles;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Restates the rows in which the entry of an integer column dwarfs what else matters. A big-M
 * shrinks to what the bounds of its row need, a row of integers is divided by its greatest common
 * divisor, and a row that is still too wide is split into digits. The integer points stay the same.
 */
final class WideRows {
  /** Below this, propagation still tells the units apart in a row whose entries are all large. */
  private static final double WIDEST = 1e11;

  /** The digits of a row that is being split are split on until they are below this. */
  private static final double LARGEST_DIGITS = 1e5;

  private final LinearProgram source;
  private final double[] lowers;
  private final double[] uppers;
  private final List<SparseRow> rows;
  private final double scale;
  private final Monitor monitor;
  private final List<double[]> carries = new ArrayList<>();
  private boolean splits;

  /**
   * Edits these bounds and rows. The scale is the largest expected value of a continuous column.
   */
  WideRows(
      LinearProgram source,
      double[] lowers,
      double[] uppers,
      List<SparseRow> rows,
      double scale,
      Monitor monitor) {
    this.source = source;
    this.lowers = lowers;
    this.uppers = uppers;
    this.rows = rows;
    this.scale = scale;
    this.monitor = monitor;
  }

  /** Narrows the rows with these exact forms, and returns the bounds of the integers to add. */
  List<double[]> narrow(Map<Integer, ExactRow> exact) {
    exact.forEach(this::divideEquation);
    exact.values().removeIf(row -> !isTooWide(row));
    Domain implied = exact.isEmpty() ? null : impliedBounds();
    // Beside a mixed row that stays whole, the search may have to fix every integer. The carry of
    // another mixed row could then have too many values.
    splits = exact.values().stream().noneMatch(row -> mayForceHugeValues(row, implied));
    for (Map.Entry<Integer, ExactRow> wide : exact.entrySet()) {
      Stopped.poll(monitor);
      ExactRow row = wide.getValue();
      if (row.isRange()) {
        rows.add(narrowed(row.takeLowerSide(), implied));
      }
      rows.set(wide.getKey(), narrowed(row, implied));
    }
    return carries;
  }

  /** Once its remote bounds are gone, no branching refutes an equation that its divisor does. */
  private void divideEquation(int index, ExactRow row) {
    if (row.isWholeEquation()
        && !isTooWide(row)
        && row.terms.keySet().stream().allMatch(this::isInteger)) {
      row.divide();
      rows.set(index, row.rounded());
    }
  }

  private SparseRow narrowed(ExactRow row, @Nullable Domain implied) {
    if (implied != null && row.tighten(implied.lowers, implied.uppers, this::isInteger)) {
      // The row may have been what implied these bounds.
      for (int column : row.terms.keySet()) {
        lowers[column] = implied.lowers[column];
        uppers[column] = implied.uppers[column];
      }
    }
    boolean pure = row.terms.keySet().stream().allMatch(this::isInteger);
    if (pure) {
      row.divide();
    }
    if ((pure || splits) && isTooWide(row)) {
      split(row, unit(row), implied);
    }
    return row.rounded();
  }

  /**
   * Whether the integers can push a continuous column, unbounded or as good as, far beyond its
   * expected size. In digits, the simplex would overlook so faint a link. The whole row it can only
   * overrate.
   */
  private boolean mayForceHugeValues(ExactRow row, @Nullable Domain implied) {
    if (implied == null
        || row.terms.keySet().stream()
            .allMatch(at -> isInteger(at) || implied.uppers[at] - implied.lowers[at] < 0x1p53)) {
      return false;
    }
    double large = ModerateForm.LARGE * unit(row);
    for (int sign = -1; sign <= 1; sign += 2) {
      BigDecimal side = sign > 0 ? row.upper : row.lower;
      BigDecimal excess = side == null ? null : side.negate();
      for (Map.Entry<Integer, BigDecimal> term : row.terms.entrySet()) {
        if (excess != null
            && isInteger(term.getKey())
            && Math.abs(term.getValue().doubleValue()) >= large) {
          double worst =
              (term.getValue().signum() == sign ? implied.uppers : implied.lowers)[term.getKey()];
          excess =
              excess.add(
                  term.getValue()
                      .multiply(new BigDecimal(Doubles.constrainToRange(worst, -1e30, 1e30))));
        }
      }
      if (excess != null && sign * excess.doubleValue() >= large) {
        return true;
      }
    }
    return false;
  }

  private void split(ExactRow row, double unit, @Nullable Domain implied) {
    int carry = source.columnCount() + carries.size();
    ExactRow high = row.splitOff(carry, unit, this::isInteger);
    carries.add(neededRange(row.rounded(), carry, implied));
    if (largestInteger(high) > LARGEST_DIGITS) {
      split(high, 1, implied);
    }
    rows.add(high.rounded());
  }

  /**
   * In Σ l·x − K·c against r, a whole neighbour of (Σ l·x − r) / K is the best carry c for any x.
   * So the search need not try others, of which there may be millions.
   */
  private double[] neededRange(SparseRow low, int carry, @Nullable Domain implied) {
    double least = Double.isFinite(low.upper) ? -low.upper : -low.lower;
    double most = least;
    double base = 0;
    for (int entry = 0; entry < low.columns.length; entry++) {
      int column = low.columns[entry];
      double value = low.values[entry];
      if (column == carry) {
        base = -value;
      } else {
        double[] range = rangeOf(column, implied);
        least += value * range[value > 0 ? 0 : 1];
        most += value * range[value > 0 ? 1 : 0];
      }
    }
    return new double[] {
      Math.abs(least / base) < ModerateForm.LARGE
          ? Math.floor(least / base)
          : Double.NEGATIVE_INFINITY,
      Math.abs(most / base) < ModerateForm.LARGE ? Math.ceil(most / base) : Double.POSITIVE_INFINITY
    };
  }

  private double[] rangeOf(int column, @Nullable Domain implied) {
    if (column >= lowers.length) {
      return carries.get(column - lowers.length);
    }
    return implied == null
        ? new double[] {lowers[column], uppers[column]}
        : new double[] {implied.lowers[column], implied.uppers[column]};
  }

  /** Null if the program is infeasible, which is then for the solver to say. */
  private @Nullable Domain impliedBounds() {
    IntegerProgram within =
        new IntegerProgram(new ProgramCopy(source).withColumnBounds(lowers, uppers).build());
    if (IntStream.range(0, lowers.length).anyMatch(at -> within.lowers[at] > within.uppers[at])) {
      return null;
    }
    Domain domain =
        new Domain(within.integer, within.lowers, within.uppers, new WorkMeter(monitor));
    rows.forEach(domain::add);
    return domain.propagate() ? domain : null;
  }

  private boolean isInteger(int column) {
    return column >= source.columnCount() || source.isInteger(column);
  }

  private double largestInteger(ExactRow row) {
    return sizes(row, true).max().orElse(0);
  }

  /** A power of two near the size of the continuous terms, or 1 if there are none. */
  private double unit(ExactRow row) {
    return Math.scalb(
        1.0, Math.getExponent(sizes(row, false).map(size -> size * scale).max().orElse(1)));
  }

  private boolean isTooWide(ExactRow row) {
    double largest = largestInteger(row);
    if (row.lower == null && row.upper == null) {
      return false;
    }
    if (sizes(row, false).findAny().isPresent()) {
      return largest >= ModerateForm.LARGE * unit(row);
    }
    return largest
        >= Math.min(WIDEST, ModerateForm.LARGE * Math.max(1, sizes(row, true).min().orElse(1)));
  }

  private DoubleStream sizes(ExactRow row, boolean ofIntegers) {
    return row.terms.entrySet().stream()
        .filter(term -> isInteger(term.getKey()) == ofIntegers)
        .mapToDouble(term -> Math.abs(term.getValue().doubleValue()));
  }
}
