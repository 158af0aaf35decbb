package dev.modeler.ortools;

import com.google.common.collect.ImmutableSet;
import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.lp.Capabilities;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.io.Serializable;
import java.util.Set;

/**
 * Chooses the solver for each program.
 *
 * @param solver the one that the user asked for
 * @param presolve whether its own presolve may run
 */
record NativeBackend(Solver solver, boolean presolve)
    implements Backend, Capabilities, Serializable {
  /** The library asks for less than this only after several answers have failed its check. */
  private static final double LEAST_TOLERANCE = 1e-12;

  enum Solver {
    HIGHS("HiGHS", Feature.SCALING, Feature.INTEGERS, Feature.WARM_START),
    GLOP("Glop", Feature.SCALING),
    SCIP("SCIP", Feature.SCALING, Feature.INTEGERS);

    private final String title;
    private final ImmutableSet<Feature> features;

    Solver(String title, Feature... features) {
      this.title = title;
      this.features = ImmutableSet.copyOf(features);
    }
  }

  @Override
  public String name() {
    return solver.title;
  }

  @Override
  public Form form() {
    return Form.BOUNDED;
  }

  @Override
  public Set<Feature> features() {
    return solver.features;
  }

  @Override
  public Backend withoutPresolve() {
    return new NativeBackend(solver, false);
  }

  @Override
  public Result solve(Request given) {
    // A backend that was deserialized has not been through OrTools in this JVM.
    Libraries libraries = Libraries.load();
    boolean whole = given.program().hasIntegers();
    if (given.monitor().shouldStop() || (whole && given.nodeLimit() == 0)) {
      return Result.of(Outcome.STOPPED);
    }
    Request request = whole ? inSearchForm(given) : given;
    // Without columns, HiGHS does not look at the rows.
    if (request.program().columnCount() == 0) {
      return Backends.revisedSimplex().solve(request);
    }
    if (!Magnitudes.areOrdinary(request.program())) {
      return byDefault(given, "its numbers are too uneven");
    }
    if (request.tolerance() < LEAST_TOLERANCE) {
      return byDefault(given, "it cannot be so precise");
    }
    Result result = Starts.solve(request, started -> solveNatively(libraries, started));
    if (result.outcome() != Outcome.FAILED) {
      return result;
    }
    // Some infeasible programs leave HiGHS without a verdict at any tolerance.
    Request rest =
        given
            .withIterationLimit(Math.max(0, given.iterationLimit() - result.iterations()))
            .withNodeLimit(Math.max(0, given.nodeLimit() - result.nodes()));
    Result own = byDefault(rest, "it gave up");
    return own.withIterations(result.iterations() + own.iterations())
        .withNodes(result.nodes() + own.nodes());
  }

  private Result byDefault(Request request, String reason) {
    System.getLogger("dev.modeler")
        .log(
            System.Logger.Level.DEBUG,
            "{0} leaves a program of {1} to the default solver: {2}",
            name(),
            request.program(),
            reason);
    // The monitor stops for these rules, and would find other threads at another place in each run.
    boolean watched = request.absoluteGap() > 0 || !Double.isNaN(request.objectiveTarget());
    return new CheckedEngine().solve(watched ? request.withThreads(1) : request, null, presolve);
  }

  private static Request inSearchForm(Request given) {
    Request request = given.withProgram(SearchForm.of(given.program()));
    return given.startValues().map(request::withStartValues).orElse(request);
  }

  private Result solveNatively(Libraries libraries, Request request) {
    if (solver == Solver.HIGHS) {
      return HighsSolve.run(libraries.highs(), request, presolve);
    }
    return request.program().hasIntegers()
        ? ScipSolve.run(libraries.scip(), request, presolve)
        : GlopSolve.run(request, presolve);
  }

  @Override
  public String toString() {
    return name();
  }
}
