package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Corpus.Required
class ProofCorpusTest {
  private static final long MOST_BYTES = 40_000;

  static Stream<Corpus.Instance> quick() throws IOException {
    return Stream.concat(Corpus.netlib().stream(), Corpus.infeasible().stream())
        .filter(instance -> instance.file().toFile().length() <= MOST_BYTES);
  }

  @ParameterizedTest
  @MethodSource("quick")
  void isVerifiedAndProvenExactly(Corpus.Instance instance) throws IOException {
    Solution solution = instance.read().solve();
    Proof proof = Proof.of(solution);
    assertTrue(proof.holds(), proof::toString);
    ExactSolution exact = ExactSolution.of(solution);
    assertThat(exact.status()).isEqualTo(instance.status());
    if (instance.status() == Status.OPTIMAL) {
      double expected = instance.objective();
      assertEquals(expected, exact.objective().doubleValue(), 1e-9 * Math.abs(expected));
    }
  }
}
