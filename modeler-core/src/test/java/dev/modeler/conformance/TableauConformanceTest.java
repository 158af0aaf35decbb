package dev.modeler.conformance;

import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.TableauOptions;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The tableau backend takes either of two forms, by its options. */
@Tag("long")
class TableauConformanceTest {
  @Nested
  class InEqualityForm extends BackendConformance {
    @Override
    protected Backend backend() {
      return Backends.tableau();
    }
  }

  @Nested
  class InInequalityForm extends BackendConformance {
    @Override
    protected Backend backend() {
      return Backends.tableau(
          TableauOptions.defaults().withPhaseOne(PhaseOne.AUXILIARY).withRule(PivotRule.RANDOM));
    }
  }
}
