package dev.modeler.core.render.report;

import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells a zero with rounding error from a number that is truly small, by the model's own units: its
 * largest value, its largest cost and the largest coefficient of a row or column.
 */
final class Noise {
  private static final double SHARE = 1e-12;

  /** One huge value or penalty must not turn ordinary numbers into noise. */
  private static final double LARGEST_SCALE = 1e3;

  private final LinearProgram program;
  private final double[] values;
  private final double[] rowScales;
  private final double valueScale;
  private final double costScale;

  Noise(LinearProgram program, double[] values) {
    this.program = program;
    this.values = values;
    rowScales = new double[program.rowCount()];
    double cost = 0;
    for (int column = 0; column < values.length; column++) {
      cost = Math.max(cost, Math.abs(program.cost(column)));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        rowScales[row] = Math.max(rowScales[row], Math.abs(program.entryValue(entry)));
      }
    }
    costScale = Math.min(LARGEST_SCALE, cost);
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    // All values may be noise, so the limits count too.
    valueScale = Math.min(LARGEST_SCALE, Math.max(largest, leastLimit()));
  }

  /** The least size that a limit other than zero gives to a variable, or 1 if that is less. */
  private double leastLimit() {
    double least = 1;
    for (int column = 0; column < values.length; column++) {
      least = lesser(lesser(least, program.columnLower(column)), program.columnUpper(column));
    }
    for (int row = 0; row < rowScales.length; row++) {
      double scale = Math.max(1, rowScales[row]);
      least = lesser(lesser(least, program.rowLower(row) / scale), program.rowUpper(row) / scale);
    }
    return least;
  }

  private static double lesser(double size, double limit) {
    return limit == 0 ? size : Math.min(size, Math.abs(limit));
  }

  /** A number, but zero if it is lost beside the size of those that it comes from. */
  static double without(double value, double size) {
    return Math.abs(value) <= SHARE * size ? 0 : value;
  }

  /** A tiny value is real if a bound asks for it or a large coefficient makes it count. */
  double value(int column) {
    double value = values[column];
    if (without(value, valueScale) != 0
        || value == program.columnLower(column)
        || value == program.columnUpper(column)) {
      return value + 0.0;
    }
    double largest = Math.abs(program.cost(column));
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      largest = Math.max(largest, Math.abs(program.entryValue(entry)));
    }
    return Math.abs(value) * largest <= 1e-9 ? 0 : value;
  }

  /** The size against which a row's value counts as zero, even if all its terms are noise. */
  double floor(int row) {
    return valueScale * Math.min(1, rowScales[row]);
  }

  Prices prices(Prices raw) {
    Map<Integer, Price> rows = new LinkedHashMap<>();
    Map<Integer, Price> costs = new LinkedHashMap<>();
    Map<Integer, Double> reducedCosts = new LinkedHashMap<>();
    raw.rows()
        .forEach(
            (row, price) ->
                rows.put(row, price(price, costScale / Math.max(1, rowScales[row]), floor(row))));
    raw.costs().forEach((column, price) -> costs.put(column, price(price, 0, costScale)));
    raw.reducedCosts()
        .forEach((column, price) -> reducedCosts.put(column, without(price, costScale)));
    return new Prices(rows, costs, reducedCosts, raw.choicesHeld(), raw.gap());
  }

  private static Price price(Price raw, double slopeSize, double floor) {
    double size =
        Math.abs(raw.now()) + (raw.now() != 0 && without(raw.now(), floor) == 0 ? 0 : floor);
    return new Price(
        raw.now(),
        without(raw.more(), slopeSize),
        without(raw.less(), slopeSize),
        without(raw.from(), size),
        without(raw.to(), size),
        raw.unsure());
  }
}
