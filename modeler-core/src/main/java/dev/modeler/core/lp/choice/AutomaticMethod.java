package dev.modeler.core.lp.choice;

import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;

/**
 * The default backend. It starts with the simplex, which is best on most programs and whose work
 * nobody can predict, and changes to the interior-point method, whose work is predictable, when the
 * {@link SimplexWatch} finds that the simplex drags.
 */
public final class AutomaticMethod implements ContinuousMethod {
  /** The one for the solves inside a search, which remembers nothing. */
  public static final AutomaticMethod INSTANCE = new AutomaticMethod(false);

  /** With fewer entries, the simplex is over before the other method's classes are loaded. */
  private static final int LEAST_ENTRIES = 3000;

  private final boolean remembers;

  /**
   * The work of the last solve if its monitor stopped it. Only the simplex keeps what it has done,
   * so the solve that continues is left to the simplex for twice as long. A program that is solved
   * in short slices then loses just the first to the other methods.
   */
  private long stoppedAfter;

  private AutomaticMethod(boolean remembers) {
    this.remembers = remembers;
  }

  /** Returns a method for the solves of one linear model, each of which may continue the last. */
  public static AutomaticMethod forOneModel() {
    return new AutomaticMethod(true);
  }

  @Override
  public String name() {
    return "default method";
  }

  @Override
  public boolean takesQuadratic() {
    return true;
  }

  @Override
  public Result solve(Request request) {
    if (request.program().entryCount() < LEAST_ENTRIES) {
      return RevisedSimplex.INSTANCE.solve(request);
    }
    IterationCount count = new IterationCount(request);
    SimplexWatch watch =
        new SimplexWatch(request, count, request.start().isPresent() ? 2 * stoppedAfter : 0);
    Result result = finish(request, count, watch);
    if (remembers) {
      boolean cutShort = result.outcome() == Outcome.STOPPED && request.monitor().shouldStop();
      stoppedAfter = cutShort ? watch.work() : 0;
    }
    return result;
  }

  private static Result finish(Request request, IterationCount count, SimplexWatch watch) {
    Result result = RevisedSimplex.INSTANCE.solve(request.withMonitor(watch), count, null);
    NearOptimum near = watch.found;
    if (near == null || result.outcome() != Outcome.STOPPED) {
      return result;
    }
    Result crossed = RevisedSimplex.INSTANCE.solve(request, count, near);
    // A stop during crossover leaves no basis, but the simplex may have had a feasible one.
    boolean empty = crossed.outcome() == Outcome.STOPPED && crossed.values().isEmpty();
    return empty ? result.withIterations(count.spent()) : crossed;
  }
}
