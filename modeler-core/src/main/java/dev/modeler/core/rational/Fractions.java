package dev.modeler.core.rational;

import dev.modeler.internal.Numerals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The way from a model's doubles to fractions, and from fractions to text. */
public final class Fractions {
  /** Two decimals of this many digits never round to the same normal double. */
  private static final int SAFE_DIGITS = 15;

  /** A few products and sums leave a number this many units in the last place from its value. */
  private static final int ROUNDING_ULPS = 4;

  /** A difference such as 100.1 − 100 is this far from its value, relative to it. */
  private static final double CANCELLATION = 1e-12;

  private static final double LARGEST_DENOMINATOR = 1e4;

  /** With p·q below this, a double lies next to some p/q by chance once in a million times. */
  private static final double LARGEST_PRODUCT = 1e9;

  private Fractions() {}

  /**
   * Returns the number that the user meant by a finite double. The first of these that fits is
   * taken:
   *
   * <ol>
   *   <li>a simple fraction that rounds to it, so 2.3 is 23/10 and {@code 1.0 / 3} is 1/3;
   *   <li>a decimal of up to 15 digits that rounds to it;
   *   <li>a simple fraction or a short decimal that it misses only by the error of a little
   *       arithmetic, so {@code 0.1 * 3} is 3/10;
   *   <li>the shortest decimal that rounds to it.
   * </ol>
   *
   * @return the fraction, with a positive denominator; that of −value is its negative
   */
  public static BigFraction typed(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(value + " is not a fraction.");
    }
    if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
      return BigFraction.of((long) value);
    }
    return value < 0 ? positive(-value).negate() : positive(value);
  }

  /**
   * {@return the same number with its sign in the numerator} {@link BigFraction} may keep it in the
   * denominator, and prints it there.
   */
  public static BigFraction normal(BigFraction fraction) {
    return fraction.getDenominator().signum() > 0
        ? fraction
        : BigFraction.of(fraction.getNumerator().negate(), fraction.getDenominator().negate());
  }

  /** {@return a fraction as in "-27/2" or "5"} */
  public static String text(BigFraction fraction) {
    BigFraction normal = normal(fraction);
    return normal.getDenominator().equals(BigInteger.ONE)
        ? normal.getNumerator().toString()
        : normal.getNumerator() + "/" + normal.getDenominator();
  }

  /**
   * Returns the fraction that a user means by a number whose double is finite. Only a double is
   * read as {@linkplain #typed typed}; the others say all their digits.
   */
  public static BigFraction meant(Number number) {
    if (number instanceof BigFraction fraction) {
      return fraction;
    }
    if (number instanceof Long || number instanceof BigInteger || number instanceof Float) {
      return of(new BigDecimal(number.toString()));
    }
    // A decimal too small for a double may have an exponent of billions.
    return number instanceof BigDecimal decimal && decimal.doubleValue() != 0
        ? of(decimal)
        : typed(number.doubleValue());
  }

  private static BigFraction positive(double value) {
    double rounding = ROUNDING_ULPS * Math.ulp(value);
    BigFraction simple = simpleFraction(value, rounding);
    if (simple != null && simple.doubleValue() == value) {
      return simple;
    }
    BigDecimal shortest = Numerals.shortest(value).stripTrailingZeros();
    if (shortest.precision() <= SAFE_DIGITS) {
      return of(shortest);
    }
    if (simple != null) {
      return simple;
    }
    // The shorter a decimal, the less likely it is that a number lies near it by chance.
    BigDecimal near = decimalWithin(value, 6, CANCELLATION * value);
    near = near != null ? near : decimalWithin(value, 12, rounding);
    return of(near != null ? near : shortest);
  }

  private static @Nullable BigDecimal decimalWithin(double value, int digits, double distance) {
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits));
    return Math.abs(Double.parseDouble(decimal.toString()) - value) <= distance ? decimal : null;
  }

  /** Tries the convergents p/q of the continued fraction, which are the best for their size. */
  private static @Nullable BigFraction simpleFraction(double value, double distance) {
    double numerator = Math.floor(value);
    double denominator = 1;
    double lastNumerator = 1;
    double lastDenominator = 0;
    double rest = value - numerator;
    while (denominator <= LARGEST_DENOMINATOR && numerator * denominator <= LARGEST_PRODUCT) {
      if (numerator > 0 && Math.abs(numerator / denominator - value) <= distance) {
        return BigFraction.of((long) numerator, (long) denominator);
      }
      double term = Math.floor(1 / rest);
      rest = 1 / rest - term;
      double nextNumerator = term * numerator + lastNumerator;
      double nextDenominator = term * denominator + lastDenominator;
      lastNumerator = numerator;
      lastDenominator = denominator;
      numerator = nextNumerator;
      denominator = nextDenominator;
    }
    return null;
  }

  /** Returns the fraction that a decimal is. */
  public static BigFraction of(BigDecimal decimal) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() > 0
        ? BigFraction.of(decimal.unscaledValue(), power)
        : BigFraction.of(decimal.unscaledValue().multiply(power));
  }
}
