package dev.modeler.core.explain.exact;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.rational.lifting.IntegerMatrix;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program in units that make all its numbers whole: minimise c·z subject to Ax = s and l ≤ z ≤ u,
 * where the lines z are the columns x and then the activities s. Each row has a factor of its own;
 * all bounds share a second, and all costs a third.
 */
final class IntegerScaledProgram {
  final LinearProgram source;
  final int columns;
  final int lines;
  final IntegerMatrix matrix;
  final BigInteger[] costs;

  private final BigInteger[] factors;

  /** The lower and the upper bound of each line, with zero for none, before its factor. */
  private final RationalVector bounds;

  private final BigInteger costFactor;

  IntegerScaledProgram(LinearProgram source, DoubleFunction<Rational> reading, Monitor monitor) {
    this.source = source;
    columns = source.columnCount();
    lines = columns + source.rowCount();
    factors = new BigInteger[lines];
    Arrays.fill(factors, BigInteger.ONE);
    matrix = wholeMatrix(reading, monitor);
    List<Rational> limits = new ArrayList<>();
    List<Rational> prices = new ArrayList<>();
    for (int line = 0; line < lines; line++) {
      Stopped.poll(monitor, line);
      for (int side = -1; side <= 1; side += 2) {
        double bound = sourceBound(line, side);
        limits.add(reading.apply(Double.isFinite(bound) ? bound : 0));
      }
      prices.add(reading.apply(line < columns ? sense() * source.cost(line) : 0));
    }
    bounds = RationalVector.of(limits);
    RationalVector wholePrices = RationalVector.of(prices);
    costs = wholePrices.numerators().toArray(BigInteger[]::new);
    costFactor = wholePrices.denominator();
  }

  /** Returns the lower bound for a negative side and the upper for a positive one, or null. */
  @Nullable BigInteger bound(int line, int side) {
    return Double.isInfinite(sourceBound(line, side))
        ? null
        : bounds.numerators().get(2 * line + (side < 0 ? 0 : 1)).multiply(factors[line]);
  }

  boolean isFixed(int line) {
    BigInteger lower = bound(line, -1);
    return lower != null && lower.equals(bound(line, 1));
  }

  /** Returns a level of a line, or a difference of two, in the source's units. */
  Rational level(int line, BigInteger numerator, BigInteger denominator) {
    return Rational.of(
        numerator, denominator.multiply(bounds.denominator().multiply(factors[line])));
  }

  /** Returns the price of a line in the source's units, still for a minimisation. */
  Rational price(int line, RationalVector prices) {
    return Rational.of(
        prices.numerators().get(line).multiply(factors[line]),
        prices.denominator().multiply(costFactor));
  }

  /** Returns the source's values for some levels. */
  RationalVector values(RationalVector levels) {
    return new RationalVector(
        levels.numerators().subList(0, columns),
        levels.denominator().multiply(bounds.denominator()));
  }

  /** Returns the source's duals for some prices. */
  RationalVector duals(RationalVector prices) {
    BigInteger sense = BigInteger.valueOf(sense());
    return new RationalVector(
        IntStream.range(columns, lines)
            .mapToObj(line -> prices.numerators().get(line).multiply(factors[line].multiply(sense)))
            .toList(),
        prices.denominator().multiply(costFactor));
  }

  /** Returns c·z, times a positive number. */
  BigInteger objective(RationalVector levels) {
    return IntStream.range(0, columns)
        .mapToObj(column -> costs[column].multiply(levels.numerators().get(column)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private int sense() {
    return source.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  private double sourceBound(int line, int side) {
    if (line < columns) {
      return side > 0 ? source.columnUpper(line) : source.columnLower(line);
    }
    return side > 0 ? source.rowUpper(line - columns) : source.rowLower(line - columns);
  }

  private IntegerMatrix wholeMatrix(DoubleFunction<Rational> reading, Monitor monitor) {
    SparseMatrix pattern = SparseMatrix.of(source);
    int[] rows = pattern.indices;
    List<List<Rational>> byRow = new ArrayList<>();
    for (int row = 0; row < source.rowCount(); row++) {
      byRow.add(new ArrayList<>());
    }
    for (int entry = 0; entry < rows.length; entry++) {
      Stopped.poll(monitor, entry);

      byRow.get(rows[entry]).add(reading.apply(source.entryValue(entry)));
    }
    RationalVector[] wholeRows = new RationalVector[byRow.size()];
    for (int row = 0; row < wholeRows.length; row++) {
      Stopped.poll(monitor);
      wholeRows[row] = RationalVector.of(byRow.get(row));
      factors[columns + row] = wholeRows[row].denominator();
    }
    int[] taken = new int[wholeRows.length];
    BigInteger[] values = new BigInteger[rows.length];
    for (int entry = 0; entry < rows.length; entry++) {
      values[entry] = wholeRows[rows[entry]].numerators().get(taken[rows[entry]]++);
    }
    return new IntegerMatrix(wholeRows.length, pattern.starts, rows, values);
  }
}
