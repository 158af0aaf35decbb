package dev.modeler.core.engine;

import dev.modeler.core.lp.Capabilities;
import dev.modeler.core.lp.choice.AutomaticMethod;
import dev.modeler.core.reduce.ExactBackend;
import dev.modeler.core.support.Techniques;
import dev.modeler.internal.Engine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The engine that {@code Model.solve()} finds: it returns no verdict that it has not checked. */
public final class CheckedEngine implements Engine {
  /** With fewer entries, the few pivots of a solve cost less than setting presolve up. */
  private static final int LEAST_ENTRIES_TO_PRESOLVE = 1000;

  private final int leastEntriesToPresolve;
  private final @Nullable SolveCache cache;
  private final Techniques techniques;
  private final AutomaticMethod automatic = AutomaticMethod.forOneModel();

  /** Creates the engine; for {@link java.util.ServiceLoader}. */
  public CheckedEngine() {
    this(LEAST_ENTRIES_TO_PRESOLVE);
  }

  /**
   * Creates an engine for a benchmark.
   *
   * @param techniques which may run, and where they are counted
   */
  public CheckedEngine(Techniques techniques) {
    this(LEAST_ENTRIES_TO_PRESOLVE, null, techniques);
  }

  CheckedEngine(int leastEntriesToPresolve) {
    this(leastEntriesToPresolve, null, Techniques.UNCOUNTED);
  }

  private CheckedEngine(
      int leastEntriesToPresolve, @Nullable SolveCache cache, Techniques techniques) {
    this.techniques = techniques;
    this.leastEntriesToPresolve = leastEntriesToPresolve;
    this.cache = cache;
  }

  @Override
  public Engine forOneModel() {
    return new CheckedEngine(leastEntriesToPresolve, new SolveCache(), techniques);
  }

  @Override
  public Result solve(Request request, @Nullable Backend backend, boolean presolve) {
    Backend chosen = choose(backend, presolve);
    LinearProgram program = request.program();
    if (program.hasIntegers()
        || !program.declarations().isEmpty()
        || request.lazyRows().isPresent()) {
      return ScheduleSolve.solve(request, plainSolver(chosen, presolve));
    }
    return cache == null
        ? solveWithRetries(request, chosen, presolve, new SolveCache())
        : solveWithRetries(request, backend == null ? automatic : chosen, presolve, cache);
  }

  @Override
  public Result solveAround(
      Request request, double[] point, @Nullable Backend backend, boolean presolve) {
    Backend chosen = choose(backend, presolve);
    return LoweredSolve.solveAround(request, plainSolver(chosen, presolve), point);
  }

  private static Backend choose(@Nullable Backend backend, boolean presolve) {
    if (backend == null) {
      return AutomaticMethod.INSTANCE;
    }
    Backend plain = presolve ? null : Capabilities.of(backend).withoutPresolve();
    return plain != null ? plain : backend;
  }

  private PlainSolver plainSolver(Backend backend, boolean presolve) {
    return new PlainSolver(
        backend,
        presolve,
        plain -> solveWithRetries(plain, backend, presolve, new SolveCache()),
        techniques);
  }

  private Result solveWithRetries(
      Request request, Backend backend, boolean presolve, SolveCache kept) {
    ExactBackend exact = Capabilities.of(backend).exact();
    if (exact != null) {
      return ExactSolve.run(request, exact);
    }
    boolean worthPresolving = presolve && request.program().entryCount() >= leastEntriesToPresolve;
    // A class, since the first lambda costs a fresh JVM more than a small solve does.
    Function<Request, Result> retrying =
        new Function<>() {
          @Override
          public Result apply(Request each) {
            return new RetryingSolve(each, backend, worthPresolving ? techniques : null, kept)
                .solveWithRetries();
          }
        };
    return request.program().hasIntegers()
        ? retrying.apply(request)
        : LargeNumberSolve.continuous(request, backend.form() != Form.BOUNDED, retrying);
  }
}
