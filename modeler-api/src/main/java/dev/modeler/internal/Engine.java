package dev.modeler.internal;

import dev.modeler.spi.Backend;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/** Takes a compiled model through the reduction layer and a backend. It keeps no state. */
public interface Engine {
  /**
   * Solves a program of any form.
   *
   * <p>The result is in terms of the request's program and has been checked on it: an optimal
   * result has values, and duals unless a column is integer; a stopped or failed one has values
   * only if they are feasible; the outcome is never "infeasible or unbounded".
   *
   * @param request the program and the limits
   * @param backend the backend to use, or null for the default
   * @param presolve whether presolve may run
   * @return the checked result
   */
  Result solve(Request request, @Nullable Backend backend, boolean presolve);

  /**
   * Solves the continuous program that is left when every choice is made as at one point.
   *
   * @param request the program and the limits
   * @param point a feasible point of the program
   * @param backend the backend to use, or null for the default
   * @param presolve whether presolve may run
   * @return the checked result, with duals if it is optimal
   */
  Result solveAround(Request request, double[] point, @Nullable Backend backend, boolean presolve);

  /**
   * {@return an engine for the solves of one model, one at a time} It may keep work from one solve
   * for the next, but gives the same results as this engine.
   */
  default Engine forOneModel() {
    return this;
  }
}
