package dev.modeler.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Spells finite doubles with the fewest correctly rounded digits that read back the same. {@link
 * Double#toString} will not do: its digits differ between releases of Java.
 */
public final class Numerals {
  /** The width of a number in fixed MPS. */
  public static final int FIELD_WIDTH = 12;

  /** Two decimals of so few digits never round to the same normal double. */
  private static final int SAFE_DIGITS = 15;

  private static final double SAFE_LIMIT = 1e15;

  private Numerals() {}

  /** Returns text that reads back bit for bit. */
  public static String exact(double value) {
    if (value == 0) {
      return 1 / value < 0 ? "-0" : "0";
    }
    return spell(shortest(value), -5, SAFE_DIGITS);
  }

  /**
   * Returns a decimal in plain digits if its exponent is within a range, and otherwise as in
   * 1.5e-9.
   */
  public static String spell(BigDecimal value, int leastExponent, int tooLargeExponent) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = exponent(stripped);
    return exponent >= leastExponent && exponent < tooLargeExponent
        ? stripped.toPlainString()
        : stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Returns the power of ten of the first digit. */
  public static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  /** Returns the nearest number that fits a field of fixed MPS. */
  public static String fixed(double value) {
    String text = exact(value);
    for (int digits = FIELD_WIDTH; text.length() > FIELD_WIDTH; digits--) {
      text = tightest(round(new BigDecimal(value), digits));
    }
    return text;
  }

  /** Returns the double nearest to the first 15 digits, which hides the noise of a subtraction. */
  public static double tidy(double value) {
    return Double.parseDouble(round(new BigDecimal(value), SAFE_DIGITS).toString());
  }

  /** Saves the zero before the point or, with an exponent, the point. */
  private static String tightest(BigDecimal decimal) {
    BigDecimal size = decimal.abs();
    String plain = size.toPlainString().substring(size.compareTo(BigDecimal.ONE) < 0 ? 1 : 0);
    String scaled = size.unscaledValue() + "e" + -size.scale();
    return (decimal.signum() < 0 ? "-" : "") + (plain.length() <= scaled.length() ? plain : scaled);
  }

  /** Returns the shortest decimal that reads back as a finite double. */
  public static BigDecimal shortest(double value) {
    // Both operands of the division are exact, so it rounds as a reader of the decimal does.
    double power = 1;
    for (int scale = 0; scale <= 22 && Math.abs(value * power) < SAFE_LIMIT; scale++) {
      double digits = Math.rint(value * power);
      if (digits / power == value) {
        return BigDecimal.valueOf((long) digits, scale);
      }
      power *= 10;
    }
    BigDecimal whole = new BigDecimal(value);
    for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : SAFE_DIGITS; ; digits++) {
      BigDecimal rounded = round(whole, digits);
      if (Double.parseDouble(rounded.toString()) == value) {
        return rounded;
      }
    }
  }

  private static BigDecimal round(BigDecimal value, int digits) {
    return value.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
  }
}
