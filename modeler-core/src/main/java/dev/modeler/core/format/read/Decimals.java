package dev.modeler.core.format.read;

import static dev.modeler.core.format.read.Refusal.quote;

import java.util.regex.Pattern;

/** Reads the numbers of model files, correctly rounded and the same in every locale. */
public final class Decimals {
  private static final double INFINITE_FROM = 1e30;

  /** All that are exact as doubles. */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long LARGEST_EXACT = 1L << 53;

  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?[0-9.]*+,[0-9][0-9.,]*+([eEdD][+-]?[0-9]++)?");

  private Decimals() {}

  /** Returns the value, infinite from a magnitude of 1e30, or refuses the text. */
  public static double read(String text, long line) throws Refusal {
    return read(text, 0, text.length(), line);
  }

  /** Returns the value between two places of a text, or refuses what is there. */
  public static double read(String text, int start, int end, long line) throws Refusal {
    double value = parse(text, start, end);
    if (!Double.isNaN(value)) {
      return value;
    }
    String word = text.substring(start, end);
    throw new Refusal(
        line,
        quote(word)
            + (WITH_COMMA.matcher(word).matches()
                ? " has a decimal comma or a thousands separator. Write numbers as in 1234.5."
                : " is not a number. Write numbers as in -1234.5 or 1.2e-3."));
  }

  /** Returns the value between two places of a text, or NaN if no number is there. */
  public static double parse(String text, int start, int end) {
    double magnitude = magnitude(text, skipSign(text, start, end), end);
    if (magnitude >= INFINITE_FROM) {
      magnitude = Double.POSITIVE_INFINITY;
    }
    return start < end && text.charAt(start) == '-' ? -magnitude : magnitude;
  }

  /** Whether a character is one of 0 to 9. */
  public static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  /**
   * If the digits and their power of ten are both exact doubles, one product or quotient rounds
   * correctly (Clinger, "How to read floating point numbers accurately", 1990).
   */
  private static double magnitude(String text, int start, int end) {
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    int index = start;
    for (; index < end; index++) {
      char character = text.charAt(index);
      if (isDigit(character)) {
        mantissa = mantissa > LARGEST_EXACT ? mantissa : 10 * mantissa + (character - '0');
        digits++;
      } else if (character == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits == 0) {
      int length = end - start;
      boolean infinite =
          (length == 3 || length == 8) && text.regionMatches(true, start, "infinity", 0, length);
      return infinite ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double exponent = (index == end ? 0 : exponent(text, index, end));
    exponent -= point < 0 ? 0 : digits - point;
    if (Double.isNaN(exponent)) {
      return Double.NaN;
    }
    if (mantissa <= LARGEST_EXACT && Math.abs(exponent) < POWERS_OF_TEN.length) {
      double power = POWERS_OF_TEN[(int) Math.abs(exponent)];
      return exponent < 0 ? mantissa / power : mantissa * power;
    }
    return Double.parseDouble(text.substring(start, end).replace('D', 'e').replace('d', 'e'));
  }

  /** The exponent, with E or with Fortran's D, that fills the text; or else NaN. */
  private static double exponent(String text, int start, int end) {
    int first = skipSign(text, start + 1, end);
    if (first == end || "eEdD".indexOf(text.charAt(start)) < 0) {
      return Double.NaN;
    }
    double exponent = 0;
    for (int index = first; index < end; index++) {
      exponent =
          isDigit(text.charAt(index)) ? 10 * exponent + (text.charAt(index) - '0') : Double.NaN;
    }
    return text.charAt(first - 1) == '-' ? -exponent : exponent;
  }

  private static int skipSign(String text, int index, int end) {
    return index < end && (text.charAt(index) == '-' || text.charAt(index) == '+')
        ? index + 1
        : index;
  }
}
