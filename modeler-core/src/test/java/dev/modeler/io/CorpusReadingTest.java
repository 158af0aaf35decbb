package dev.modeler.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import java.time.Duration;
import org.assertj.core.api.SoftAssertions;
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

  @ParameterizedTest
  @CsvSource({"dialects,true", "dialects,false", "reported,true", "reported,false"})
  void everyFileGivesItsExpectedAnswer(String folder, boolean presolve) throws IOException {
    SolveOptions options =
        SolveOptions.defaults().withPresolve(presolve).withTimeLimit(Duration.ofSeconds(10));
    SoftAssertions softly = new SoftAssertions();
    for (Corpus.Instance instance : Corpus.instances(folder)) {
      Solution solution = instance.read().solve(options);
      softly.assertThat(solution.status()).as(instance.name()).isEqualTo(instance.status());
      if (solution.status() == Status.OPTIMAL) {
        softly
            .assertThat(solution.objective())
            .as(instance.name())
            .isCloseTo(
                instance.objective(), within(1e-9 * Math.max(1, Math.abs(instance.objective()))));
      }
    }
    softly.assertAll();
  }
}
