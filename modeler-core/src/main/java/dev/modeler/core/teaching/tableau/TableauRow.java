package dev.modeler.core.teaching.tableau;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One equation of a tableau. Immutable, so tableaux share the rows that a pivot leaves alone.
 *
 * <p>Its numbers are integers over one positive denominator, with no common factor. A pivot then
 * costs about one greatest common divisor a row, where separate fractions cost several an entry.
 */
final class TableauRow {
  /** The column of the right-hand side. */
  static final int VALUE = -1;

  /** A poll that never stops the work. */
  static final Runnable UNWATCHED = () -> {};

  /** With a shorter denominator, a whole row takes too little time to poll within it. */
  private static final int LONG_BITS = 512;

  /** The right-hand side comes first. */
  private final BigInteger[] numerators;

  private final BigInteger denominator;

  private TableauRow(BigInteger[] numerators, BigInteger denominator, Runnable poll) {
    BigInteger common = denominator.abs();
    for (int at = 0; at < numerators.length && !common.equals(BigInteger.ONE); at++) {
      poll.run();
      common = common.gcd(numerators[at].remainder(common));
    }
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    if (!divisor.equals(BigInteger.ONE)) {
      for (int at = 0; at < numerators.length; at++) {
        poll.run();
        numerators[at] = numerators[at].divide(divisor);
      }
    }
    this.numerators = numerators;
    this.denominator = denominator.divide(divisor);
  }

  /** Takes the number of each column, and of {@link #VALUE}, from a function. */
  static TableauRow of(int width, IntFunction<BigFraction> numbers) {
    RationalVector row =
        RationalVector.of(IntStream.range(-1, width).mapToObj(numbers).map(Rational::of).toList());
    return new TableauRow(
        row.numerators().toArray(BigInteger[]::new), row.denominator(), UNWATCHED);
  }

  int width() {
    return numerators.length - 1;
  }

  BigFraction get(int column) {
    return BigFraction.of(numerators[column + 1], denominator);
  }

  int sign(int column) {
    return numerators[column + 1].signum();
  }

  int compare(int column, int other) {
    return numerators[column + 1].compareTo(numerators[other + 1]);
  }

  TableauRow negated() {
    return new TableauRow(numerators.clone(), denominator.negate(), UNWATCHED);
  }

  /** Appends columns of whole numbers. */
  TableauRow extended(int[] entries) {
    BigInteger[] longer = Arrays.copyOf(numerators, numerators.length + entries.length);
    for (int added = 0; added < entries.length; added++) {
      longer[numerators.length + added] = denominator.multiply(BigInteger.valueOf(entries[added]));
    }
    return new TableauRow(longer, denominator, UNWATCHED);
  }

  /** Divides by the entry in a column. */
  TableauRow withUnitIn(int column) {
    return new TableauRow(numerators.clone(), numerators[column + 1], UNWATCHED);
  }

  /**
   * Subtracts the multiple of a row with a 1 in the column that leaves a 0 there. The poll runs for
   * each entry if the numbers are long, and may throw.
   */
  TableauRow cleared(int column, TableauRow unit, Runnable poll) {
    if (sign(column) == 0) {
      return this;
    }
    BigInteger common = numerators[column + 1].gcd(unit.denominator);
    BigInteger ownFactor = unit.denominator.divide(common);
    BigInteger unitFactor = numerators[column + 1].divide(common);
    BigInteger product = denominator.multiply(ownFactor);
    Runnable inner = product.bitLength() < LONG_BITS ? UNWATCHED : poll;
    BigInteger[] difference = new BigInteger[numerators.length];
    for (int at = 0; at < difference.length; at++) {
      inner.run();
      difference[at] =
          numerators[at].multiply(ownFactor).subtract(unit.numerators[at].multiply(unitFactor));
    }
    return new TableauRow(difference, product, inner);
  }

  /** At least the memory of this row, and about the length of its text. */
  long bytes() {
    long bytes = 128;
    for (BigInteger numerator : numerators) {
      bytes +=
          numerator.signum() == 0 ? 16 : 80 + (numerator.bitLength() + denominator.bitLength()) / 3;
    }
    return bytes;
  }
}
