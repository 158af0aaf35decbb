package dev.modeler.core.render.plot;

import dev.modeler.core.rational.Fractions;
import dev.modeler.internal.Numerals;
import dev.modeler.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Names, numbers and formulas as a picture shows them. */
final class PlotText {
  private static final int LONGEST_NAME = 24;
  private static final int LONGEST_FRACTION = 12;

  private PlotText() {}

  /** Cuts out the middle of a long name, as the members of a family differ at the end. */
  static String name(String name) {
    int[] letters = Text.oneLine(name).codePoints().toArray();
    int half = LONGEST_NAME / 2;
    String shown =
        letters.length <= LONGEST_NAME
            ? new String(letters, 0, letters.length)
            : new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
    // Isolated, a name in a right-to-left script cannot reorder the formula around it.
    return shown.codePoints().anyMatch(PlotText::readsLeftward)
        ? "\u2068" + shown + "\u2069"
        : shown;
  }

  /** A fraction as on a blackboard, else an exact decimal, else a rounded one after "≈". */
  static String number(BigFraction value, int digits) {
    BigDecimal rounded = round(value, Math.max(digits, LONGEST_FRACTION));
    String fraction = Fractions.text(value).replace('-', '−');
    if (Fractions.of(rounded).equals(value)) {
      return fraction.matches("−?\\d\\d?/\\d") ? fraction : decimal(rounded);
    }
    return fraction.length() <= LONGEST_FRACTION ? fraction : "≈" + decimal(round(value, digits));
  }

  static String number(BigFraction value) {
    return number(value, 6);
  }

  static String decimal(BigDecimal value) {
    int digits = value.stripTrailingZeros().precision();
    return Numerals.spell(value, -5, Math.max(9, digits + 2)).replace('-', '−');
  }

  /** As in "z = 9" or "z ≈ 248.253". */
  static String equation(String left, BigFraction value) {
    return (left + " = " + number(value)).replace("= ≈", "≈ ");
  }

  /** As in "2 x − y + 3". */
  static String sum(List<BigFraction> coefficients, List<String> names, BigFraction constant) {
    StringBuilder text = new StringBuilder();
    for (int term = 0; term <= names.size(); term++) {
      boolean last = term == names.size();
      BigFraction value = last ? constant : coefficients.get(term);
      if (value.signum() != 0 || (last && text.isEmpty())) {
        boolean negative = value.signum() < 0;
        text.append(text.isEmpty() ? (negative ? "−" : "") : (negative ? " − " : " + "));
        String size = value.abs().equals(BigFraction.ONE) ? "" : number(value.abs()) + " ";
        text.append(last ? number(value.abs()) : size + names.get(term));
      }
    }
    return text.toString();
  }

  static BigDecimal round(BigFraction value, int digits) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), new MathContext(digits));
  }

  private static boolean readsLeftward(int letter) {
    byte direction = Character.getDirectionality(letter);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }
}
