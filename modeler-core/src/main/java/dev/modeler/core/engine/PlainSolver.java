package dev.modeler.core.engine;

import dev.modeler.core.lp.Capabilities;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.mip.tree.BranchAndCut;
import dev.modeler.core.mip.tree.SearchLog;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Declared;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves programs with no declaration but a convex objective. Integers that the backend does not
 * take go to the search.
 *
 * @param checked hands a program to the backend and checks the answer; any thread may call it
 * @param techniques which may run, and where they are counted
 */
record PlainSolver(
    Backend backend, boolean presolve, Function<Request, Result> checked, Techniques techniques) {
  /** Solves a continuous program that is the engine's own business, whatever the user's backend. */
  static Result byDefault(Request request) {
    ProgressRelay silent = new ProgressRelay(request.monitor(), null, 0);
    return new CheckedEngine().solve(request.withMonitor(silent), null, false);
  }

  boolean takesLazyRows(LinearProgram program) {
    boolean declared =
        backend.form() == Form.BOUNDED && backend.features().contains(Feature.LAZY_ROWS);
    return program.hasIntegers() && (declared || !takesIntegers());
  }

  Result solve(Request request) {
    try {
      if (Declared.Quadratic.of(request.program()) != null) {
        return quadratic(request);
      }
      return request.program().hasIntegers()
          ? LargeNumberSolve.integer(
              request,
              takesIntegers() ? checked : this::search,
              takesIntegers() ? this::searchByDefault : this::search,
              PlainSolver::byDefault)
          : checked.apply(request);
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED);
    }
  }

  /** The objective must be convex. */
  private Result quadratic(Request request) {
    Reduction minimization = Reduction.toMinimization(request.program(), request.monitor());
    Request reduced =
        request
            .withProgram(minimization.program())
            .withMonitor(new ProgressRelay(request.monitor(), minimization, 0));
    if (!reduced.program().hasIntegers()) {
      return minimization.undo(QuadraticSolve.solve(reduced, presolve ? techniques : null));
    }
    reduced = BackendRuns.withRulesOf(request, minimization, reduced);
    return minimization.undo(
        QuadraticSearch.solve(BackendRuns.withHintsOf(request, reduced), this));
  }

  boolean takesQuadratic() {
    return Capabilities.of(backend).takesQuadratic();
  }

  boolean takesIntegers() {
    return backend.features().contains(Feature.INTEGERS);
  }

  /** Another solver's search can miss the optimum of rows of digits, which no check can notice. */
  private Result searchByDefault(Request request) {
    Log.debug(
        "{0} leaves an integer program to the default solver: its numbers are too uneven",
        backend.name());
    return new CheckedEngine(techniques).solve(request, null, presolve);
  }

  private Result search(Request request) {
    return search(request, null);
  }

  /** Runs the library's own search, on the linear program of an approximation if there is one. */
  Result search(Request request, @Nullable OuterApproximation outer) {
    if (request.monitor().shouldStop()) {
      return Result.of(Outcome.STOPPED);
    }
    if (new AnswerCheck(request.program(), request.monitor()).hasCrossedBounds()) {
      return Result.of(Outcome.INFEASIBLE);
    }
    Reduction minimization = Reduction.toMinimization(request.program(), request.monitor());
    Request reduced =
        request
            .withProgram(minimization.program())
            .withMonitor(new ProgressRelay(request.monitor(), minimization, 0));
    ContinuousMethod method = Capabilities.of(backend).continuousMethod();
    return minimization.undo(
        BranchAndCut.solve(
            BackendRuns.withHintsOf(
                request, BackendRuns.withRulesOf(request, minimization, reduced)),
            outer,
            presolve,
            outer != null ? this::continuous : method != null ? checked : this::relaxation,
            method,
            techniques,
            SearchLog.of(request.program().sense())));
  }

  /** Fixed integers leave much for presolve, whatever the user has said of the model itself. */
  private Result continuous(Request request) {
    return Declared.Quadratic.of(request.program()) == null
        ? checked.apply(request)
        : QuadraticSolve.solve(request, Techniques.UNCOUNTED);
  }

  /** The search's cuts may defeat a backend that solves the user's own rows. */
  private Result relaxation(Request request) {
    Result result = checked.apply(request);
    return result.outcome() == Outcome.FAILED ? byDefault(request) : result;
  }
}
