package dev.modeler.core.verify.exact;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A program in fractions, and its exact sums. Columns and rows are treated alike, as lines with two
 * bounds: first the columns, then the rows. For one thread at a time.
 */
public final class RationalProgram {
  private static final int MOST_REMEMBERED = 1 << 17;

  private final LinearProgram program;
  private final DoubleFunction<BigFraction> reading;
  private final Runnable poll;
  private final Map<Double, Rational> readings = new HashMap<>();

  /**
   * Does no work yet. The reading gives the fraction that each number of the program stands for.
   * The poll is called for each line of a pass, which it may end by throwing.
   */
  public RationalProgram(
      LinearProgram program, DoubleFunction<BigFraction> reading, Runnable poll) {
    this.program = program;
    this.reading = reading;
    this.poll = poll;
  }

  /** Returns the program. */
  public LinearProgram program() {
    return program;
  }

  /** Returns the number of columns and rows. */
  public int lineCount() {
    return program.columnCount() + program.rowCount();
  }

  /** Returns the fraction that a finite number of the program stands for. */
  public Rational read(double number) {
    if (readings.size() == MOST_REMEMBERED) {
      readings.clear();
    }
    return readings.computeIfAbsent(number, key -> Rational.of(reading.apply(key)));
  }

  /** Returns the lower bound for a negative side and the upper for a positive one, or null. */
  public @Nullable Rational bound(int line, int side) {
    double bound = roundedBound(line, side);
    return Double.isInfinite(bound) ? null : read(bound);
  }

  /** Returns the linear part of the objective at a point, its constant included. */
  public Rational objective(RationalVector point) {
    return cost(point).plus(read(program.offset()));
  }

  /** Returns x and then Ax. */
  public ExactSums levels(RationalVector point) {
    return levels(point, new double[point.size()]);
  }

  /** Returns x and then Ax, given the size of the terms that each value was computed from. */
  public ExactSums levels(RationalVector point, double[] leastSizes) {
    int columns = requireSize(point, program.columnCount());
    Rational[] sums = new Rational[lineCount()];
    double[] sizes = new double[sums.length];
    Arrays.fill(sums, Rational.ZERO);
    for (int column = 0; column < columns; column++) {
      poll.run();
      sums[column] = Rational.of(point.numerators().get(column));
      sizes[column] = Math.max(leastSizes[column], Math.abs(point.get(column).doubleValue()));
      // Nothing has rounded such a value, so its terms earn no allowance.
      boolean exact =
          program.isInteger(column) || program.columnLower(column) == program.columnUpper(column);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int line = columns + program.entryRow(entry);
        sums[line] = sums[line].plus(term(program.entryValue(entry), sums[column]));
        sizes[line] += exact ? 0 : Math.abs(program.entryValue(entry)) * sizes[column];
      }
    }
    return new ExactSums(sums, point.denominator(), sizes);
  }

  /** Returns c − Aᵀy, or −Aᵀy without the costs, and then y. */
  public ExactSums prices(RationalVector multipliers, boolean withCosts) {
    int columns = program.columnCount();
    Rational[] sums = new Rational[columns + requireSize(multipliers, program.rowCount())];
    double[] sizes = new double[sums.length];
    for (int row = 0; row < multipliers.size(); row++) {
      poll.run();
      sums[columns + row] = Rational.of(multipliers.numerators().get(row));
      sizes[columns + row] = Math.abs(multipliers.get(row).doubleValue());
    }
    for (int column = 0; column < columns; column++) {
      poll.run();
      double cost = withCosts ? program.cost(column) : 0;
      sums[column] = term(cost, Rational.of(multipliers.denominator()));
      sizes[column] = Math.abs(cost);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int line = columns + program.entryRow(entry);
        sums[column] = sums[column].minus(term(program.entryValue(entry), sums[line]));
        sizes[column] += Math.abs(program.entryValue(entry)) * sizes[line];
      }
    }
    return new ExactSums(sums, multipliers.denominator(), sizes);
  }

  /** Returns whether a line's lower bound exceeds its upper, which no Farkas ray can express. */
  public boolean isCrossed(int line) {
    Rational lower = bound(line, -1);
    Rational upper = bound(line, 1);
    return lower != null && upper != null && lower.exceeds(upper);
  }

  /** Returns the first line whose bounds cross, or −1. */
  public int firstCrossed() {
    return IntStream.range(0, lineCount()).filter(this::isCrossed).findFirst().orElse(-1);
  }

  /** Returns c·x. */
  Rational cost(RationalVector point) {
    Rational sum = Rational.ZERO;
    for (int column = 0; column < point.size(); column++) {
      sum = sum.plus(term(program.cost(column), Rational.of(point.numerators().get(column))));
    }
    return sum.times(Rational.of(BigInteger.ONE, point.denominator()));
  }

  /** Returns 1 for a minimisation and −1 for a maximisation. */
  int sense() {
    return program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  void poll() {
    poll.run();
  }

  double roundedBound(int line, int side) {
    int row = line - program.columnCount();
    if (row < 0) {
      return side < 0 ? program.columnLower(line) : program.columnUpper(line);
    }
    return side < 0 ? program.rowLower(row) : program.rowUpper(row);
  }

  private Rational term(double coefficient, Rational value) {
    return value.signum() == 0 ? value : read(coefficient).times(value);
  }

  private static int requireSize(RationalVector vector, int size) {
    if (vector.size() != size) {
      throw new IllegalArgumentException(
          "The certificate has " + vector.size() + " numbers where it needs " + size + ".");
    }
    return size;
  }
}
