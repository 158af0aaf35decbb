package dev.modeler.core.engine;

import dev.modeler.core.lp.Capabilities;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.mip.tree.BranchAndCut;
import dev.modeler.core.mip.tree.SearchLog;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.function.Function;

/**
 * Solves programs without declarations. Integers that the backend does not take go to the search.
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
            presolve,
            method != null ? checked : this::relaxation,
            method,
            techniques,
            SearchLog.of(request.program().sense())));
  }

  /** The search's cuts may defeat a backend that solves the user's own rows. */
  private Result relaxation(Request request) {
    Result result = checked.apply(request);
    return result.outcome() == Outcome.FAILED ? byDefault(request) : result;
  }
}
