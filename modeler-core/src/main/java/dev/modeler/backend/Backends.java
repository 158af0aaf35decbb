package dev.modeler.backend;

import dev.modeler.simplex.RevisedSimplex;
import dev.modeler.spi.Backend;

/** The built-in backends, for {@link dev.modeler.SolveOptions#withBackend}. */
public final class Backends {
  private static final Backend REVISED_SIMPLEX = new RevisedSimplex();

  private Backends() {}

  /** {@return the default backend: a sparse revised simplex, dual and primal, in floating point} */
  public static Backend revisedSimplex() {
    return REVISED_SIMPLEX;
  }
}
