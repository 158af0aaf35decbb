package dev.modeler.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.analysis.Proof;
import dev.modeler.spi.Result;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solutions without an optimum, as the first release wrote them. Never write the file again. */
class StoredOutcomesTest {
  private static Solution stored(String name) throws Exception {
    return (Solution) ((Map<?, ?>) Streams.stored("serial-form-1-outcomes.base64")).get(name);
  }

  @Test
  void infeasibleKeepsItsFarkasRay() throws Exception {
    Solution solution = stored("infeasible");
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.evidence().constraints()).extracting("name").containsExactly("few", "many");
    assertThat(solution.evidence().result().ray().orElseThrow()).containsExactly(-1, 0.5);
    assertThat(Proof.of(solution).holds()).isTrue();
  }

  @Test
  void unboundedKeepsItsPointAndDirection() throws Exception {
    Solution solution = stored("unbounded");
    Result result = solution.evidence().result();
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.values().orElseThrow()).containsExactly(1, 0);
    assertThat(result.ray().orElseThrow()).containsExactly(1, 1);
    assertThat(Proof.of(solution).holds()).isTrue();
  }

  @Test
  void stoppedSearchKeepsItsPlanAndBound() throws Exception {
    Solution solution = stored("node limit");
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.stopReason()).isEqualTo(StopReason.NODE_LIMIT);
    assertThat(solution.objective()).isEqualTo(16882);
    assertThat(solution.valuesByName()).hasSize(30).containsEntry("take3", 1.0);
    assertThat(solution.iterations()).isEqualTo(94);
    assertThat(solution.evidence().result().nodes()).isEqualTo(1);
    assertThat(solution.evidence().result().bound()).hasValue(16955);
  }

  @ParameterizedTest
  @CsvSource({
    "time limit, TIME_LIMIT, 0",
    "cancelled, CANCELLED, 0",
    "iteration limit, ITERATION_LIMIT, 1"
  })
  void stopWithoutAPlanKeepsItsReason(String name, StopReason reason, long iterations)
      throws Exception {
    Solution solution = stored(name);
    assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
    assertThat(solution.stopReason()).isEqualTo(reason);
    assertThat(solution.iterations()).isEqualTo(iterations);
    assertThatThrownBy(solution::objective).isInstanceOf(NoSolutionException.class);
  }
}
