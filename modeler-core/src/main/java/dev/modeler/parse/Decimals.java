package dev.modeler.parse;

import static dev.modeler.parse.Refusal.quote;

import java.util.regex.Pattern;

/** Reads the numbers of model files, correctly rounded and the same in every locale. */
final class Decimals {
  private static final double INFINITE_FROM = 1e30;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?[0-9.]*+,[0-9][0-9.,]*+([eEdD][+-]?[0-9]++)?");

  private Decimals() {}

  /** Returns the value, infinite from a magnitude of 1e30, or refuses the text. */
  static double read(String text, long line) throws Refusal {
    double value = parse(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    throw new Refusal(
        line,
        quote(text)
            + (WITH_COMMA.matcher(text).matches()
                ? " has a decimal comma or a thousands separator. Write numbers as in 1234.5."
                : " is not a number. Write numbers as in -1234.5 or 1.2e-3."));
  }

  /**
   * Returns the value, or NaN if the text is no number. Up to 15 digits and their power of ten are
   * both exact doubles, so one division rounds correctly (Clinger, "How to read floating point
   * numbers accurately", 1990).
   */
  static double parse(String text) {
    int start = skipSign(text, 0);
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    int index = start;
    for (; index < text.length(); index++) {
      char character = text.charAt(index);
      if (isDigit(character)) {
        mantissa = 10 * mantissa + (character - '0');
        digits++;
      } else if (character == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    double magnitude;
    if (digits == 0) {
      magnitude = INFINITY.matcher(text).matches() ? Double.POSITIVE_INFINITY : Double.NaN;
    } else if (index == text.length() && digits < POWERS_OF_TEN.length) {
      magnitude = mantissa / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
    } else if (index == text.length() || isExponent(text, index)) {
      magnitude = Double.parseDouble(text.substring(start).replace('D', 'e').replace('d', 'e'));
    } else {
      magnitude = Double.NaN;
    }
    if (magnitude >= INFINITE_FROM) {
      magnitude = Double.POSITIVE_INFINITY;
    }
    return text.startsWith("-") ? -magnitude : magnitude;
  }

  /** Whether the rest of the text is an exponent, with E or with Fortran's D. */
  private static boolean isExponent(String text, int start) {
    int firstDigit = skipSign(text, start + 1);
    int index = firstDigit;
    while (index < text.length() && isDigit(text.charAt(index))) {
      index++;
    }
    return "eEdD".indexOf(text.charAt(start)) >= 0 && index > firstDigit && index == text.length();
  }

  private static int skipSign(String text, int index) {
    return text.startsWith("-", index) || text.startsWith("+", index) ? index + 1 : index;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
