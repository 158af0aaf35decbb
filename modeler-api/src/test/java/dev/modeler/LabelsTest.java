package dev.modeler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Test
  void longLabelsThatDifferInOneCharacterAreToldFromEqualOnes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int length = 1 + random.nextInt(60);
      List<String> labels = new ArrayList<>();
      for (int count = random.nextInt(12); count > 0; count--) {
        StringBuilder label = new StringBuilder("a".repeat(length));
        label.setCharAt(random.nextInt(length), (char) ('b' + random.nextInt(3)));
        labels.add(label.toString());
      }
      assertThat(Labels.areDistinct(labels))
          .as("%s", labels)
          .isEqualTo(new HashSet<>(labels).size() == labels.size());
    }
  }
}
