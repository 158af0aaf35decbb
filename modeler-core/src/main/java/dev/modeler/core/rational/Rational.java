package dev.modeler.core.rational;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A fraction that is not kept in lowest terms. The numbers of a vertex may have tens of thousands
 * of digits, and one greatest common divisor of that length costs as much as a whole check.
 */
public final class Rational {
  public static final Rational ZERO = of(BigInteger.ZERO);
  public static final Rational ONE = of(BigInteger.ONE);

  final BigInteger numerator;

  /** Positive. */
  final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns a whole number. */
  public static Rational of(BigInteger whole) {
    return new Rational(whole, BigInteger.ONE);
  }

  /** Returns a quotient, whose denominator must not be zero. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    return denominator.signum() > 0
        ? new Rational(numerator, denominator)
        : new Rational(numerator.negate(), denominator.negate());
  }

  /** Returns the same number. */
  public static Rational of(BigFraction fraction) {
    return of(fraction.getNumerator(), fraction.getDenominator());
  }

  /** Returns the binary fraction that a finite double is. */
  public static Rational binary(double value) {
    if (value == 0) {
      return ZERO;
    }
    int exponent = Math.getExponent(value) - 52;
    long digits = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(digits);
    BigInteger odd = BigInteger.valueOf(digits >> zeros);
    exponent += zeros;
    return exponent >= 0
        ? of(odd.shiftLeft(exponent))
        : new Rational(odd, BigInteger.ONE.shiftLeft(-exponent));
  }

  /** Returns the sum, over the least common multiple of the two denominators. */
  public Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    if (denominator.equals(other.denominator)) {
      return new Rational(numerator.add(other.numerator), denominator);
    }
    BigInteger shared = gcd(denominator, other.denominator);
    BigInteger growth = other.denominator.divide(shared);
    BigInteger added = product(other.numerator, denominator.divide(shared));
    return new Rational(product(numerator, growth).add(added), product(denominator, growth));
  }

  /** Returns the difference. */
  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  /** Returns the product. */
  public Rational times(Rational other) {
    return signum() == 0 || other.signum() == 0
        ? ZERO
        : new Rational(
            product(numerator, other.numerator), product(denominator, other.denominator));
  }

  /** Returns the quotient by a number that is not zero. */
  public Rational over(Rational other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** Returns this times a power of two. */
  public Rational scaled(int exponent) {
    return new Rational(
        numerator.shiftLeft(Math.max(0, exponent)), denominator.shiftLeft(Math.max(0, -exponent)));
  }

  /** Returns the binary logarithm of the magnitude, to within one, however far from a double's. */
  public int exponent() {
    return numerator.bitLength() - denominator.bitLength();
  }

  /** Returns the negative. */
  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  /** Returns the magnitude. */
  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Returns the greatest whole number that is not above this. */
  public Rational floor() {
    return of(numerator.subtract(numerator.mod(denominator)).divide(denominator));
  }

  /** Returns −1, 0 or 1. */
  public int signum() {
    return numerator.signum();
  }

  /** Returns whether this is greater than another. */
  public boolean exceeds(Rational other) {
    return minus(other).signum() > 0;
  }

  /** Returns the lesser of the two. */
  public Rational min(Rational other) {
    return exceeds(other) ? other : this;
  }

  /** Returns the greater of the two. */
  public Rational max(Rational other) {
    return exceeds(other) ? this : other;
  }

  /** Returns the nearest double, but for a second rounding of a subnormal one. */
  public double doubleValue() {
    if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
      return (double) numerator.longValue() / denominator.longValue();
    }
    int shift = 60 - exponent();
    BigInteger dividend = numerator.abs().shiftLeft(Math.max(0, shift));
    BigInteger[] parts = dividend.divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
    // The last bit stands for the remainder, so that no tie is seen where there is none.
    long digits = parts[0].longValue() | parts[1].signum();
    return signum() * Math.scalb((double) digits, -shift);
  }

  /** Returns this in lowest terms, with a positive denominator. */
  public BigFraction reduced() {
    return BigFraction.of(numerator, denominator);
  }

  /** The JDK's binary method is slow where one divides the other, and on short numbers. */
  static BigInteger gcd(BigInteger first, BigInteger second) {
    if (first.bitLength() >= Long.SIZE || second.bitLength() >= Long.SIZE) {
      BigInteger lesser = first.min(second);
      return lesser.gcd(first.max(second).remainder(lesser));
    }
    long divisor = first.longValue();
    for (long rest = second.longValue(); rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return BigInteger.valueOf(divisor);
  }

  private static BigInteger product(BigInteger first, BigInteger second) {
    if (second.equals(BigInteger.ONE)) {
      return first;
    }
    return first.equals(BigInteger.ONE) ? second : first.multiply(second);
  }
}
