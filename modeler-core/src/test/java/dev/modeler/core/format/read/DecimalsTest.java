package dev.modeler.core.format.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void roundsAsTheJdkDoes() {
    Random random = new Random(3);
    for (int round = 0; round < 50_000; round++) {
      long digits = round % 4 == 0 ? (1L << 53) + random.nextInt(-3, 4) : random.nextLong();
      StringBuilder text = new StringBuilder(Long.toUnsignedString(digits));
      text.setLength(round % 2 == 0 ? text.length() : random.nextInt(text.length()) + 1);
      text.insert(random.nextInt(text.length() + 1), '.');
      text.append(random.nextBoolean() ? "" : "e" + random.nextInt(-40, 10));
      assertThat(Decimals.parse("x-" + text + "9", 1, text.length() + 2))
          .as("%s", text)
          .isEqualTo(-Double.parseDouble(text.toString()));
    }
  }
}
