package dev.modeler.core.lp.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class PricingCandidatesTest {
  @ParameterizedTest
  @CsvSource({"1, 3", "40, 2", "900, 3", "900, 1000000"})
  void alwaysFindsTheGreatestMerit(int size, int distinctMerits) {
    Random random = new Random(size);
    PricingCandidates list = new PricingCandidates(size);
    double[] merits = new double[size];
    for (int step = 0; step < 5000; step++) {
      for (int changes = step % 1500 == 0 ? size : random.nextInt(2); changes > 0; changes--) {
        int item = random.nextInt(size);
        merits[item] = random.nextInt(distinctMerits);
        list.set(item, merits[item]);
      }
      int best = list.best();
      double greatest = Arrays.stream(merits).max().orElseThrow();
      if (greatest == 0) {
        assertThat(best).isEqualTo(PricingCandidates.NONE);
      } else {
        assertThat(merits[best]).isEqualTo(greatest);
        merits[best] = 0;
        list.set(best, 0);
      }
    }
  }
}
