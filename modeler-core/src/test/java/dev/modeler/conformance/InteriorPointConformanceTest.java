package dev.modeler.conformance;

import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;

class InteriorPointConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Backends.interiorPoint();
  }
}
