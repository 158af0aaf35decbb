package dev.modeler.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.SolveOptions;
import dev.modeler.spi.Backend;
import dev.modeler.testing.Packing;
import dev.modeler.testing.StoppingChecks;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The stopping rules and re-planning reach the native searches. */
@Tag("long")
class StoppingTest {
  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void eachRuleHoldsAndCutsSomeSearchShort(Backend backend) {
    int seed = 0;
    int gaps = 0;
    int targets = 0;
    int stalls = 0;
    for (Packing.Kind kind : Packing.Kind.values()) {
      Packing packing = Packing.of(kind, seed++, 14);
      SolveOptions options = packing.options().withBackend(backend);
      gaps += StoppingChecks.absoluteGap(packing, options) ? 1 : 0;
      targets += StoppingChecks.target(packing, options) ? 1 : 0;
      stalls += StoppingChecks.stall(packing, options) ? 1 : 0;
    }
    assertThat(List.of(gaps, targets, stalls)).doesNotContain(0);
  }

  @ParameterizedTest
  @MethodSource(Solvers.SEARCHES)
  void anyEditOrStartStillLeadsToTheOptimum(Backend backend) {
    int seed = 0;
    for (Packing.Kind kind : Packing.Kind.values()) {
      Packing packing = Packing.of(kind, seed++, 8);
      StoppingChecks.replanning(packing, packing.options().withBackend(backend));
    }
  }
}
