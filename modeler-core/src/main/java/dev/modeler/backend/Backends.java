package dev.modeler.backend;

import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.teaching.tableau.TableauBackend;
import dev.modeler.spi.Backend;
import dev.modeler.textbook.TableauOptions;

/** The built-in backends, for {@link dev.modeler.SolveOptions#withBackend}. */
public final class Backends {

  private Backends() {}

  /** {@return the default backend: a sparse revised simplex, dual and primal, in floating point} */
  public static Backend revisedSimplex() {
    return RevisedSimplex.INSTANCE;
  }

  /**
   * {@return the simplex method of the textbook, in fractions} {@link
   * dev.modeler.textbook.Trace#of} reads its steps, and {@code ExactSolution} its fractions. It
   * refuses a model whose tableau has more than 50,000 cells with an {@link
   * UnsupportedOperationException}.
   */
  public static Backend tableau() {
    return tableau(TableauOptions.defaults());
  }

  /**
   * {@return the {@linkplain #tableau() tableau backend} with other methods}
   *
   * @param options the phase-one method, the pivot rule and more
   */
  public static Backend tableau(TableauOptions options) {
    return new TableauBackend(options);
  }
}
