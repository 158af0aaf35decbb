package dev.modeler.conformance;

import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;

class RevisedSimplexConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.revisedSimplex();
  }
}
