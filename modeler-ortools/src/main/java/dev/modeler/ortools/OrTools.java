package dev.modeler.ortools;

import dev.modeler.spi.Backend;

/**
 * The native solvers of Google's OR-Tools, for {@link dev.modeler.SolveOptions#withBackend}.
 *
 * <pre>{@code
 * model.solve(SolveOptions.defaults().withBackend(OrTools.highs()));
 * }</pre>
 *
 * <p>Each backend is immutable and serializable, serves any number of threads, and holds native
 * memory only during a solve. The first call loads the native libraries.
 */
public final class OrTools {
  private OrTools() {}

  /**
   * {@return HiGHS: a dual simplex that starts warm after an edit, and branch and cut}
   *
   * @throws IllegalStateException with the cause and its cure, if the libraries do not load
   */
  public static Backend highs() {
    return loaded(NativeBackend.Solver.HIGHS);
  }

  /**
   * {@return Glop: a simplex} For an integer model it solves the built-in search's relaxations.
   *
   * @throws IllegalStateException with the cause and its cure, if the libraries do not load
   */
  public static Backend glop() {
    return loaded(NativeBackend.Solver.GLOP);
  }

  /**
   * {@return SCIP: branch and cut} It leaves continuous models to Glop, which gives their duals.
   *
   * @throws IllegalStateException with the cause and its cure, if the libraries do not load
   */
  public static Backend scip() {
    return loaded(NativeBackend.Solver.SCIP);
  }

  private static Backend loaded(NativeBackend.Solver solver) {
    Libraries.load();
    return new NativeBackend(solver, true);
  }
}
