package dev.modeler.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Status;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExpectedTest {
  private static Optional<String> judge(Status status, double... point) {
    return EntrantTest.OPTIMUM.faultIn(
        EntrantTest.sample(), new Answer(status, ImmutableDoubleArray.copyOf(point), 0));
  }

  @Test
  void acceptsTheOptimum() {
    assertThat(judge(Status.OPTIMAL, -2, 3, 5, 2)).isEmpty();
  }

  private static Optional<String> judgeWhole(double optimum, double... point) {
    return new Expected(Status.OPTIMAL, optimum)
        .faultIn(
            EntrantTest.integerSample(),
            new Answer(Status.OPTIMAL, ImmutableDoubleArray.copyOf(point), 0));
  }

  @Test
  void allowsAnIntegerProgramTheGapAndNoFraction() {
    assertThat(judgeWhole(20.0019, 4, 0)).isEmpty();
    assertThat(judgeWhole(20.0021, 4, 0)).hasValue("objective 20.0, expected 20.0021");
    assertThat(judgeWhole(20, 3.2, 1)).hasValue("integer column 0 is 3.2");
  }

  @Test
  void rejectsAnotherStatus() {
    assertThat(judge(Status.INFEASIBLE)).hasValue("INFEASIBLE, expected OPTIMAL");
  }

  @Test
  void rejectsAFeasiblePointThatIsNotOptimal() {
    assertThat(judge(Status.OPTIMAL, -3, 3, 5, 2)).hasValue("objective 108.0, expected 109.0");
  }

  @Test
  void rejectsTheRightObjectiveOutsideARowOrABound() {
    assertThat(judge(Status.OPTIMAL, -3, 3, 6, 2)).hasValue("point infeasible by 1.7e-01");
    assertThat(judge(Status.OPTIMAL, -5, 4, 6, 2)).hasValue("point infeasible by 2.5e-01");
    assertThat(judge(Status.OPTIMAL, -2, 3, 5, Double.NaN)).hasValue("point infeasible by NaN");
  }
}
