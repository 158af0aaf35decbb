package dev.modeler;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and names as they are printed, the same in every locale. */
final class Text {
  private static final MathContext TEN_DIGITS = new MathContext(10);

  private Text() {}

  /** A number of the model, with every digit that it needs. */
  static String exact(double value) {
    return Double.isFinite(value) ? decimal(BigDecimal.valueOf(value)) : infinite(value);
  }

  /** A computed number, without the digits that rounding may have touched. */
  static String rounded(double value) {
    return Double.isFinite(value)
        ? decimal(BigDecimal.valueOf(value).round(TEN_DIGITS))
        : infinite(value);
  }

  /** Escapes control characters, so that a name cannot break a line or steer a terminal. */
  static String oneLine(String name) {
    StringBuilder line = new StringBuilder();
    for (int index = 0; index < name.length(); index++) {
      char letter = name.charAt(index);
      if (letter == '\n') {
        line.append("\\n");
      } else if (Character.isISOControl(letter) || letter == 0x2028 || letter == 0x2029) {
        line.append("\\u%04x".formatted((int) letter));
      } else {
        line.append(letter);
      }
    }
    return line.toString();
  }

  private static String decimal(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -6 && exponent < 15
        ? stripped.toPlainString()
        : stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static String infinite(double value) {
    return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  }
}
