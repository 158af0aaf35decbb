package dev.modeler.ortools;

import dev.modeler.conformance.BackendConformance;
import dev.modeler.spi.Backend;
import org.junit.jupiter.api.Nested;

class ConformanceTest {
  @Nested
  class Highs extends BackendConformance {
    @Override
    protected Backend backend() {
      return OrTools.highs();
    }
  }

  @Nested
  class Glop extends BackendConformance {
    @Override
    protected Backend backend() {
      return OrTools.glop();
    }
  }

  @Nested
  class Scip extends BackendConformance {
    @Override
    protected Backend backend() {
      return OrTools.scip();
    }
  }
}
