package dev.modeler.core.rational;

import static dev.modeler.core.rational.Fractions.text;
import static dev.modeler.core.rational.Fractions.typed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FractionsTest {
  @ParameterizedTest
  @CsvSource({
    "2.3, 23/10",
    "-13.55, -271/20",
    "-0.0, 0",
    "0.333333, 333333/1000000",
    "2e23, 200000000000000000000000",
    "1e23, 100000000000000000000000",
    "9007199254740991, 9007199254740991",
    "1.00000000000001, 100000000000001/100000000000000",
    "3.141592653589793, 3141592653589793/1000000000000000"
  })
  void aDecimalIsTakenAsTyped(double value, String fraction) {
    assertThat(text(typed(value))).isEqualTo(fraction);
  }

  @Test
  void theErrorOfALittleArithmeticIsRemoved() {
    assertThat(text(typed(0.1 * 3))).isEqualTo("3/10");
    assertThat(text(typed(100.1 - 100))).isEqualTo("1/10");
    assertThat(text(typed(1.1 * 1.1 * 1.1 * 1.1 * 1.1))).isEqualTo("161051/100000");
    assertThat(text(typed(-1.0 / 3))).isEqualTo("-1/3");
    assertThat(text(typed(5 * (1.0 / 7)))).isEqualTo("5/7");
  }

  @Test
  void randomDecimalsAndTheirProductsAreRecovered() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      long digits = random.nextLong(1, 100_000_000_000L);
      int exponent = random.nextInt(-40, 20);
      assertThat(typed(Double.parseDouble(digits + "e" + exponent)))
          .isEqualTo(BigFraction.of(10).pow(exponent).multiply(digits));
      int left = random.nextInt(1, 100_000);
      int right = random.nextInt(1, 100_000);
      assertThat(typed(left / 100.0 * (right / 1000.0)))
          .isEqualTo(BigFraction.of((long) left * right, 100_000L));
    }
  }

  @Test
  void theEndsOfTheRangeWork() {
    assertThat(typed(Double.MIN_VALUE))
        .isEqualTo(BigFraction.of(BigInteger.valueOf(5), BigInteger.TEN.pow(324)));
    assertThat(typed(Double.MAX_VALUE).doubleValue()).isEqualTo(Double.MAX_VALUE);
    assertThatIllegalArgumentException().isThrownBy(() -> typed(Double.POSITIVE_INFINITY));
  }

  @Test
  void aSignInTheDenominatorChangesNeitherTextNorOrder() {
    assertThat(text(BigFraction.of(27, -2))).isEqualTo("-27/2");
    assertThat(text(BigFraction.of(-4, -1))).isEqualTo("4");
    assertThat(BigFraction.of(1, -2).compareTo(BigFraction.of(-1, 3))).isNegative();
    assertThat(BigFraction.of(-1, 3).compareTo(BigFraction.of(-1, 2))).isPositive();
  }
}
