package dev.modeler.core.render.report;

import dev.modeler.internal.Numerals;
import dev.modeler.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for a reader, the same in every locale. */
final class ReportNumbers {
  private static final int DIGITS = 6;

  /** Digits beyond these are rounding error. */
  private static final MathContext TRUSTED = new MathContext(14);

  private ReportNumbers() {}

  /** Six digits, or as many as two decimals take, with the thousands set apart. */
  static String of(double value) {
    return of(value, RoundingMode.HALF_UP);
  }

  static String of(double value, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "∞" : "−∞";
    }
    BigDecimal number = Numerals.shortest(value);
    if (value != Math.rint(value)) {
      number = number.round(TRUSTED);
    }
    int whole = number.precision() - number.scale();
    int digits = whole > 15 ? DIGITS : Math.max(DIGITS, whole + 2);
    return exact(number.round(new MathContext(digits, mode)).doubleValue());
  }

  /** Every digit that a number needs. */
  static String exact(double value) {
    StringBuilder text = new StringBuilder(Text.exact(Math.abs(value)));
    int point = text.indexOf(".") < 0 ? text.length() : text.indexOf(".");
    for (int place = text.indexOf("e") < 0 ? point - 3 : 0; place > 0; place -= 3) {
      text.insert(place, ',');
    }
    return (value < 0 ? "−" : "") + text.toString().replace('-', '−');
  }

  static String signed(double value) {
    return (value > 0 ? "+" : "") + of(value);
  }

  /** Whole percent, but 0% and 100% only for exactly none and all. */
  static String percent(double share) {
    long percent = Math.round(100 * share);
    if (percent == 0 && share > 0) {
      return "<1%";
    }
    return percent == 100 && share < 1 ? ">99%" : of((double) percent) + "%";
  }

  /** A small share, to two digits. */
  static String finePercent(double share) {
    return of(BigDecimal.valueOf(100 * share).round(new MathContext(2)).doubleValue()) + "%";
  }

  /** As in "1 variable" and "2,000 variables". */
  static String count(long number, String noun) {
    return of((double) number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** The numbers between two ends, either of which may be infinite. */
  static String span(double lower, double upper) {
    if (lower == upper) {
      return "exactly " + of(lower);
    } else if (Double.isInfinite(lower)) {
      return Double.isInfinite(upper) ? "any value" : "at most " + of(upper);
    }
    return Double.isInfinite(upper) ? "at least " + of(lower) : of(lower) + " to " + of(upper);
  }
}
