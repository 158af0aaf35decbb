package dev.modeler.core.explain.exact;

import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.rational.lifting.RegularSubmatrix;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A basis with its exact levels and prices. Only the basic columns and the rows that are not basic
 * make a system to solve; the other rows follow by multiplication.
 */
final class ExactBasis {
  final IntegerScaledProgram program;
  final List<BasisStatus> statuses;
  final RationalVector levels;

  /** For each line, −1 if it is below its lower bound, 1 if it is above its upper, or else 0. */
  final int[] violations;

  private final RegularSubmatrix system;
  private final Monitor monitor;
  private @Nullable RationalVector prices;

  /** Takes statuses that may be singular, of the wrong number, or at bounds that are missing. */
  ExactBasis(
      IntegerScaledProgram program,
      List<BasisStatus> wanted,
      RandomGenerator random,
      Monitor monitor) {
    this.program = program;
    this.monitor = monitor;
    system =
        RegularSubmatrix.of(
            program.matrix,
            row -> wanted.get(program.columns + row) != BasisStatus.BASIC,
            column -> wanted.get(column) == BasisStatus.BASIC,
            random,
            monitor);
    statuses =
        IntStream.range(0, program.lines).mapToObj(line -> place(line, wanted.get(line))).toList();
    BigInteger[] resting = zeros(program.lines);
    for (int line = 0; line < program.lines; line++) {
      BigInteger bound = side(line) == 0 ? null : program.bound(line, side(line));
      resting[line] = bound == null ? BigInteger.ZERO : bound;
    }
    levels = complete(resting, BigInteger.ONE);
    violations = new int[program.lines];
    for (int line = 0; line < program.lines; line++) {
      Stopped.poll(monitor, line);
      for (int side = -1; side <= 1 && isBasic(line); side += 2) {
        BigInteger way = wayTo(line, side);
        violations[line] = way != null && way.signum() == -side ? side : violations[line];
      }
    }
  }

  boolean isBasic(int line) {
    return statuses.get(line) == BasisStatus.BASIC;
  }

  boolean isFeasible() {
    return Arrays.stream(violations).allMatch(side -> side == 0);
  }

  boolean isOptimal() {
    return isFeasible() && IntStream.range(0, program.lines).noneMatch(at -> gains(at, prices()));
  }

  /** Returns a bound less the level, over the denominator of the levels; null if there is none. */
  @Nullable BigInteger wayTo(int line, int side) {
    BigInteger bound = program.bound(line, side);
    return bound == null
        ? null
        : bound.multiply(levels.denominator()).subtract(levels.numerators().get(line));
  }

  /** Returns whether a line is free to move the way that its price rewards. */
  boolean gains(int line, RationalVector prices) {
    int sign = prices.numerators().get(line).signum();
    return sign != 0 && sign != -side(line) && !program.isFixed(line);
  }

  /** Returns the reduced cost of each line. */
  RationalVector prices() {
    if (prices == null) {
      prices = pricesFor(program.costs);
    }
    return prices;
  }

  /** Returns the reduced costs for any cost of each line. */
  RationalVector pricesFor(BigInteger[] costs) {
    int columns = program.columns;
    BigInteger[] duals = new BigInteger[program.lines - columns];
    Arrays.setAll(
        duals, row -> isBasic(columns + row) ? costs[columns + row].negate() : BigInteger.ZERO);
    BigInteger[] right = new BigInteger[columns];
    Arrays.setAll(right, column -> costs[column].subtract(program.matrix.dot(column, duals)));
    RationalVector solved = system.solveTransposed(right, levels.denominator());
    BigInteger denominator = solved.denominator();
    BigInteger[] reduced = zeros(program.lines);
    for (int row = 0; row < duals.length; row++) {
      duals[row] = solved.numerators().get(row);
      if (!isBasic(columns + row)) {
        reduced[columns + row] = costs[columns + row].multiply(denominator).add(duals[row]);
      }
    }
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor);
      if (!isBasic(column)) {
        reduced[column] =
            right[column].multiply(denominator).subtract(program.matrix.dot(column, duals));
      }
    }
    return new RationalVector(Arrays.asList(reduced), denominator);
  }

  /** Returns the rate of each line as one that is not basic rises (1) or falls (−1). */
  RationalVector edge(int entering, int direction) {
    BigInteger[] rates = zeros(program.lines);
    rates[entering] = BigInteger.valueOf(direction);
    return complete(rates, levels.denominator());
  }

  /** Returns all levels, given those that are not basic and zeros for the rest. */
  private RationalVector complete(BigInteger[] given, BigInteger guess) {
    int columns = program.columns;
    BigInteger[] right = Arrays.copyOfRange(given, columns, program.lines);
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor, column);
      program.matrix.addColumn(column, given[column].negate(), right);
    }
    RationalVector solved = system.solve(right, guess);
    BigInteger[] all = new BigInteger[program.lines];
    BigInteger[] activities = zeros(right.length);
    for (int column = 0; column < columns; column++) {
      Stopped.poll(monitor);
      all[column] =
          given[column].multiply(solved.denominator()).add(solved.numerators().get(column));
      program.matrix.addColumn(column, all[column], activities);
    }
    System.arraycopy(activities, 0, all, columns, activities.length);
    return new RationalVector(Arrays.asList(all), solved.denominator());
  }

  private BasisStatus place(int line, BasisStatus wanted) {
    if (line < program.columns ? system.hasColumn(line) : !system.hasRow(line - program.columns)) {
      return BasisStatus.BASIC;
    }
    boolean hasLower = program.bound(line, -1) != null;
    if (program.bound(line, 1) != null && (wanted == BasisStatus.AT_UPPER || !hasLower)) {
      return BasisStatus.AT_UPPER;
    }
    return hasLower ? BasisStatus.AT_LOWER : BasisStatus.AT_ZERO;
  }

  /** The bound at which a line is held: −1, 1, or 0 for none. */
  private int side(int line) {
    return switch (statuses.get(line)) {
      case AT_LOWER -> -1;
      case AT_UPPER -> 1;
      case BASIC, AT_ZERO -> 0;
    };
  }

  private static BigInteger[] zeros(int count) {
    BigInteger[] zeros = new BigInteger[count];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }
}
