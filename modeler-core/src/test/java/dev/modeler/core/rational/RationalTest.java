package dev.modeler.core.rational;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RationalTest {
  private final Random random = new Random(1);

  private BigFraction next() {
    BigInteger numerator = new BigInteger(random.nextInt(130), random);
    BigInteger denominator = new BigInteger(random.nextInt(130), random).add(BigInteger.ONE);
    return BigFraction.of(numerator, random.nextBoolean() ? denominator : denominator.negate());
  }

  @Test
  void agreesWithReducedFractions() {
    for (int trial = 0; trial < 1000; trial++) {
      BigFraction left = next();
      BigFraction right = next();
      assertEquals(left.subtract(right), Rational.of(left).minus(Rational.of(right)).reduced());
      assertEquals(left.multiply(right), Rational.of(left).times(Rational.of(right)).reduced());
      assertEquals(left.compareTo(right) > 0, Rational.of(left).exceeds(Rational.of(right)));
      assertEquals(left.doubleValue() + 0.0, Rational.of(left).doubleValue());
    }
  }

  @Test
  void everyDoubleIsKeptBitForBit() {
    for (double value : new double[] {Double.MIN_VALUE, -3e-310, Double.MAX_VALUE, -0.1, 6}) {
      assertEquals(BigFraction.from(value), Rational.binary(value).reduced());
      assertEquals(value, Rational.binary(value).doubleValue());
    }
  }
}
