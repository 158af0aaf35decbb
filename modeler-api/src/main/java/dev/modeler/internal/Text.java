package dev.modeler.internal;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;

/** Numbers, names and tables as they are printed, the same in every locale. */
public final class Text {
  private static final int DIGITS = 10;

  /** A number with more digits before the point is shown with an exponent. */
  private static final int MOST_PLAIN_DIGITS = 15;

  private Text() {}

  /** A number of the model, with every digit that it needs. */
  public static String exact(double value) {
    return Double.isFinite(value) ? decimal(Numerals.shortest(value)) : infinite(value);
  }

  /** A computed number, without the digits that rounding may have touched. */
  public static String rounded(double value) {
    return rounded(value, DIGITS, 0);
  }

  /** A computed number to some digits, or to more if those would not reach some decimals. */
  public static String rounded(double value, int leastDigits, int leastDecimals) {
    if (!Double.isFinite(value)) {
      return infinite(value);
    }
    BigDecimal exact = Numerals.shortest(value);
    int whole = exact.precision() - exact.scale();
    // Zeros in place of digits before the point would pass for exact.
    int digits =
        whole > MOST_PLAIN_DIGITS ? leastDigits : Math.max(leastDigits, whole + leastDecimals);
    return decimal(exact.round(new MathContext(digits)));
  }

  /**
   * A name with escapes for what could break a line, steer a terminal, reverse the text around it
   * or be illegal in XML.
   */
  public static String oneLine(String name) {
    StringBuilder line = new StringBuilder();
    for (int index = 0; index < name.length(); ) {
      int letter = name.codePointAt(index);
      index += Character.charCount(letter);
      if (steers(letter)) {
        line.append(letter == '\n' ? "\\n" : "\\u%04x".formatted(letter));
      } else {
        line.appendCodePoint(letter);
      }
    }
    return line.toString();
  }

  /**
   * Aligns the first cell of each line left and the others right. No line has more cells than the
   * first.
   */
  public static String table(List<List<String>> lines) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> cells : lines) {
      for (int cell = 0; cell < cells.size(); cell++) {
        widths[cell] = Math.max(widths[cell], cells.get(cell).length());
      }
    }
    StringJoiner table = new StringJoiner("\n");
    for (List<String> cells : lines) {
      StringJoiner line = new StringJoiner("  ").add(Strings.padEnd(cells.get(0), widths[0], ' '));
      for (int cell = 1; cell < cells.size(); cell++) {
        line.add(Strings.padStart(cells.get(cell), widths[cell], ' '));
      }
      table.add(line.toString());
    }
    return table.toString();
  }

  /** Whether a letter is one that {@link #oneLine} escapes. */
  public static boolean steers(int letter) {
    return Character.isISOControl(letter)
        || letter == 0x061c
        || letter == 0x200e
        || letter == 0x200f
        || (letter >= 0x2028 && letter <= 0x202e)
        || (letter >= 0x2066 && letter <= 0x206f)
        || (letter >= Character.MIN_SURROGATE && letter <= Character.MAX_SURROGATE)
        || letter == 0xfeff
        || letter == 0xfffe
        || letter == 0xffff;
  }

  private static String decimal(BigDecimal value) {
    return Numerals.spell(value, -6, MOST_PLAIN_DIGITS);
  }

  private static String infinite(double value) {
    return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  }
}
