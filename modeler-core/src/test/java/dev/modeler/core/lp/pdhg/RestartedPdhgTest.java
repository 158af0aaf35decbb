package dev.modeler.core.lp.pdhg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Degenerate;
import dev.modeler.testing.Optimality;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RestartedPdhgTest {
  private final Request request = Request.of(Degenerate.assignment(5).compile());
  private final ComputationalForm form = new ComputationalForm(request.program());

  private RestartedPdhg start(IterationCount count) {
    return new RestartedPdhg(form, count, new WorkMeter(Stopped.NEVER));
  }

  @Test
  @Tag("long")
  void inSlicesItReachesAnOptimumForCrossover() {
    RestartedPdhg method = start(new IterationCount(request.withIterationLimit(500)));
    NearOptimum near = method.advance(1);
    assertThat(near).isNull();
    while (near == null) {
      near = method.advance(300_000);
    }
    double objective = Vectors.dot(form.costs, near.values());

    Result result = RevisedSimplex.INSTANCE.solve(request, new IterationCount(), near);

    Optimality.assertOptimal(request.program(), result);
    assertThat(Optimality.objective(request.program(), result.values().orElseThrow()))
        .isCloseTo(objective, within(1e-4));
  }

  @Test
  void itHeedsTheIterationLimit() {
    IterationCount count = new IterationCount(request.withIterationLimit(1));
    assertThatThrownBy(() -> start(count).advance(1_000_000_000)).isInstanceOf(Stopped.class);
    assertThat(count.spent()).isEqualTo(1);
  }
}
