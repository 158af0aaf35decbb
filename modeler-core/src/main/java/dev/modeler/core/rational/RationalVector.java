package dev.modeler.core.rational;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fractions over one positive denominator, so that sums of them are sums of whole numbers. */
public record RationalVector(List<BigInteger> numerators, BigInteger denominator) {
  /** Refuses a denominator that would turn the signs round. */
  public RationalVector {
    if (denominator.signum() <= 0) {
      throw new IllegalArgumentException("The denominator is not positive.");
    }
    numerators = List.copyOf(numerators);
  }

  /** Returns fractions over the least common multiple of their denominators. */
  public static RationalVector of(List<Rational> fractions) {
    BigInteger multiple = BigInteger.ONE;
    for (Rational fraction : fractions) {
      BigInteger own = fraction.denominator;
      multiple = multiple.multiply(own.divide(Rational.gcd(own, multiple)));
    }
    BigInteger common = multiple;
    return new RationalVector(
        fractions.stream()
            .map(fraction -> fraction.numerator.multiply(common.divide(fraction.denominator)))
            .toList(),
        common);
  }

  /** Returns the binary fractions that some finite doubles are. */
  public static RationalVector binary(double[] values) {
    return of(Arrays.stream(values).mapToObj(Rational::binary).toList());
  }

  /** Returns the number of fractions. */
  public int size() {
    return numerators.size();
  }

  /** Returns one fraction. */
  public Rational get(int index) {
    BigInteger numerator = numerators.get(index);
    return numerator.signum() == 0 ? Rational.ZERO : Rational.of(numerator, denominator);
  }

  /** Returns the first few fractions. */
  public RationalVector first(int count) {
    return new RationalVector(numerators.subList(0, count), denominator);
  }

  /** Returns the nearest doubles. */
  public double[] rounded() {
    return IntStream.range(0, size()).mapToDouble(index -> get(index).doubleValue()).toArray();
  }

  /** Returns the multiple whose largest magnitude is 1, unless all are zero. */
  public RationalVector normalized() {
    return new RationalVector(
        numerators,
        numerators.stream().map(BigInteger::abs).reduce(BigInteger.ONE, BigInteger::max));
  }
}
