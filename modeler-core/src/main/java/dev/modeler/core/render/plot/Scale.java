package dev.modeler.core.render.plot;

import dev.modeler.core.rational.Fractions;
import dev.modeler.internal.Numerals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** An interval between multiples of a step, which is 1, 2 or 5 times a power of ten. */
public record Scale(BigDecimal first, BigDecimal last, BigDecimal step) {
  /** The least such interval around low < high, whose step is at least a given part of them. */
  public static Scale around(BigFraction low, BigFraction high, int parts) {
    BigDecimal least = PlotText.round(high.subtract(low).divide(parts), 3);
    BigDecimal step =
        Stream.of(1, 2, 5, 10)
            .map(digit -> BigDecimal.valueOf(digit, -Numerals.exponent(least)))
            .filter(candidate -> candidate.compareTo(least) >= 0)
            .findFirst()
            .orElseThrow();
    return new Scale(
        multiple(low, step, RoundingMode.FLOOR), multiple(high, step, RoundingMode.CEILING), step);
  }

  /** The multiples of the step from the first to the last. */
  public List<BigDecimal> ticks() {
    return Stream.iterate(first, tick -> tick.compareTo(last) <= 0, step::add).toList();
  }

  BigFraction low() {
    return Fractions.of(first);
  }

  BigFraction high() {
    return Fractions.of(last);
  }

  BigFraction span() {
    return high().subtract(low());
  }

  /** 0 at the low end and 1 at the high one. */
  double share(BigFraction value) {
    return value.subtract(low()).divide(span()).doubleValue();
  }

  /** A value with enough digits to tell it from its neighbours on this scale. */
  String text(BigFraction value) {
    int digits = Numerals.exponent(PlotText.round(value, 3)) - Numerals.exponent(step) + 3;
    return PlotText.number(value, Math.max(4, digits));
  }

  private static BigDecimal multiple(BigFraction value, BigDecimal step, RoundingMode mode) {
    BigDecimal divisor = new BigDecimal(value.getDenominator()).multiply(step);
    return new BigDecimal(value.getNumerator()).divide(divisor, 0, mode).multiply(step);
  }
}
