package dev.modeler.backend;

import dev.modeler.core.lp.interior.InteriorPoint;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.teaching.tableau.TableauBackend;
import dev.modeler.spi.Backend;
import dev.modeler.textbook.TableauOptions;

/** The built-in backends, for {@link dev.modeler.SolveOptions#withBackend}. */
public final class Backends {

  private Backends() {}

  /**
   * {@return a sparse revised simplex, dual and primal, in floating point} A solve without a
   * backend starts with it, and changes to the {@linkplain #interiorPoint() interior-point method}
   * if that promises to be faster. This backend never changes.
   */
  public static Backend revisedSimplex() {
    return RevisedSimplex.INSTANCE;
  }

  /**
   * {@return a primal-dual interior-point method with crossover to an optimal basis} It is for
   * large or degenerate models, and gives all that the simplex does. The simplex takes over for a
   * warm start, for the proof that there is no optimum, and if the factor would not fit in half the
   * heap. It also takes a quadratic objective, for which it gives no basis.
   */
  public static Backend interiorPoint() {
    return InteriorPoint.INSTANCE;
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
