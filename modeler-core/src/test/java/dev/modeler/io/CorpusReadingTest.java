package dev.modeler.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Corpus.Required
class CorpusReadingTest {
  @ParameterizedTest
  @CsvSource({"netlib,false", "infeasible,false", "large,false", "miplib3,true"})
  void readsEveryFile(String folder, boolean integers) throws IOException {
    for (Corpus.Instance instance : Corpus.instances(folder)) {
      LinearProgram program = instance.read().compile();
      assertThat(program.entryCount()).as(instance.name()).isPositive();
      assertThat(program.hasIntegers()).as(instance.name()).isEqualTo(integers);
    }
  }

  @Test
  void readsEachDialectOrRefusesItByName() throws IOException {
    for (Corpus.Instance instance : Corpus.instances("dialects")) {
      String name = instance.name();
      if (name.endsWith(".lp")) {
        assertThatThrownBy(instance::read).hasMessageContaining(".mps or .mps.gz");
      } else if (name.startsWith("semi-")) {
        assertThat(instance.read().solve().objective())
            .isCloseTo(instance.objective(), within(1e-9));
      } else {
        assertThat(instance.read().variables()).as(name).isNotEmpty();
      }
    }
  }
}
