package dev.modeler.core.format.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.modeler.internal.Numerals;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource({
    "-0.0, -0, -0",
    "1100, 1100, 1100",
    "0.001, 0.001, 0.001",
    "2e23, 2e23, 2e23",
    "1e-7, 1e-7, 1e-7",
    "4.9e-324, 5e-324, 5e-324",
    "1e14, 100000000000000, 1e14",
    "123456789012, 123456789012, 123456789012",
    "0.30000000000000004, 0.30000000000000004, .3",
    "0.6666666666666666, 0.6666666666666666, .66666666667",
    "-0.6666666666666666, -0.6666666666666666, -.6666666667",
    "1.2345678912345e-7, 1.2345678912345e-7, 12345679e-14",
    "1.2345678912345e17, 1.2345678912345e17, 1234567891e8",
    "999999999999.9, 999999999999.9, 1e12"
  })
  void spellsWithFewDigitsOrAsManyAsFit(double value, String exact, String fixed) {
    assertThat(Numerals.exact(value)).isEqualTo(exact);
    assertThat(Numerals.fixed(value)).isEqualTo(fixed);
  }

  @Test
  @Tag("long")
  void anyDoubleIsExactOrHasSixDigitsAndIsRoundedOnlyOnce() {
    Random random = new Random(1);
    for (int turn = 0; turn < 3000; turn++) {
      double value =
          Math.scalb(random.nextGaussian(), random.nextInt(turn % 2 == 0 ? 60 : 1200) * -1 + 90);
      assertEquals(value, Double.parseDouble(Numerals.exact(value)));
      String fixed = Numerals.fixed(value);
      double rounded = Double.parseDouble(fixed);
      assertThat(fixed).hasSizeLessThanOrEqualTo(Numerals.FIELD_WIDTH);
      assertEquals(value, rounded, 5e-6 * Math.abs(value));
      assertEquals(rounded, Double.parseDouble(Numerals.fixed(rounded)));
    }
  }
}
