package dev.modeler.ortools;

import dev.modeler.core.engine.Variants;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Turns start values into a feasible point, or drops them. The solvers can complete a start too,
 * but HiGHS then reports the bounds of the restricted program as if they held for the whole.
 */
final class Starts {
  private static final long MOST_NODES = 500;

  private Starts() {}

  /** Runs a solver on the program with the start's integers fixed, then on the whole program. */
  static Result solve(Request request, Function<Request, Result> solver) {
    LinearProgram program = request.program();
    double[] start = request.startValues().orElse(null);
    if (start == null) {
      return solver.apply(request);
    }
    // A solver refuses a column that is fixed at what it takes for infinity.
    Arrays.setAll(start, at -> Math.abs(start[at]) < Magnitudes.INFINITE ? start[at] : Double.NaN);
    Result completion =
        solver.apply(
            request
                .withProgram(Variants.fixedAt(program, start))
                .withMonitor(Variants.silent(request.monitor()))
                .withNodeLimit(Math.min(MOST_NODES, request.nodeLimit())));
    Request whole =
        request
            .withProgram(program)
            .withIterationLimit(Math.max(0, request.iterationLimit() - completion.iterations()));
    Result result = solver.apply(completion.values().map(whole::withStartValues).orElse(whole));
    if (result.values().isEmpty() && completion.values().isPresent()) {
      result = result.withValues(completion.values().get());
    }
    return result.withIterations(completion.iterations() + result.iterations());
  }
}
