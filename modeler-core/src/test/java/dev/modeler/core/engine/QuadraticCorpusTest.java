package dev.modeler.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Corpus.Required
class QuadraticCorpusTest {
  /** The small files, and one for each kind of trouble: huge duals, and a rounded Hessian. */
  static Stream<Corpus.Instance> continuous() throws IOException {
    return Stream.concat(
            Corpus.instances("quadratic").stream(), Corpus.instances("quadratic-hard").stream())
        .filter(
            instance ->
                instance.file().toFile().length() < 10_000
                    || instance.name().matches("(LISWET9|VALUES)\\..*"));
  }

  static Stream<Corpus.Instance> integer() throws IOException {
    return Corpus.instances("quadratic-integer").stream()
        .filter(instance -> instance.file().toFile().length() < 5000);
  }

  @ParameterizedTest
  @MethodSource({"continuous", "integer"})
  void reachesThePublishedOptimum(Corpus.Instance instance) throws IOException {
    Solution solution =
        instance.read().solve(SolveOptions.defaults().withRelativeGap(0).withNodeLimit(10_000));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .isCloseTo(
            instance.objective(), within(1e-6 * Math.max(1, Math.abs(instance.objective()))));
  }
}
