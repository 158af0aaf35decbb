package dev.modeler.core.lp.interior;

import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.lp.simplex.RevisedSimplex;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.function.BiPredicate;

/**
 * The interior-point method with crossover, for every solve from scratch. The simplex finishes what
 * they leave undone, and takes a request that brings a basis.
 */
public final class InteriorPoint implements ContinuousMethod {
  /** The one that users get. */
  public static final InteriorPoint INSTANCE = new InteriorPoint();

  private InteriorPoint() {}

  @Override
  public String name() {
    return "interior point";
  }

  @Override
  public boolean takesQuadratic() {
    return true;
  }

  @Override
  public Result solve(Request request) {
    if (request.start().isPresent()) {
      return RevisedSimplex.INSTANCE.solve(request);
    }
    IterationCount count = new IterationCount(request);
    WorkMeter meter = new WorkMeter(request.monitor());
    NearOptimum near;
    try {
      near =
          PathFollowing.run(
              patternOf(new ComputationalForm(request.program()), request, meter),
              request.threads(),
              count,
              meter);
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED).withIterations(count.spent());
    } catch (OutOfMemoryError full) {
      // The application holds more than its half of the heap. What the method took is free again.
      near = null;
    }
    return RevisedSimplex.INSTANCE.solve(request, count, near);
  }

  /**
   * Solves a convex quadratic minimisation, for which a polish takes the place of crossover.
   *
   * @param judge is shown values and duals, and ends the solve by accepting them
   * @return optimal, without a point, if the judge has accepted one; otherwise failed, or stopped
   *     with the last iterate if there is one. All values go on past the columns.
   */
  public static Result solveQuadratic(Request request, BiPredicate<double[], double[]> judge) {
    IterationCount count = new IterationCount(request);
    WorkMeter meter = new WorkMeter(request.monitor());
    Result result;
    try {
      KktPattern pattern =
          patternOf(ComputationalForm.quadratic(request.program()), request, meter);
      result =
          pattern.fitsHeap()
              ? PolishedPath.run(
                  new PathFollowing(pattern, request.threads(), count, meter), count, judge)
              : Result.of(Outcome.FAILED);
    } catch (Stopped stopped) {
      result = Result.of(Outcome.STOPPED);
    } catch (OutOfMemoryError full) {
      result = Result.of(Outcome.FAILED);
    }
    return result.withIterations(count.spent());
  }

  private static KktPattern patternOf(ComputationalForm form, Request request, WorkMeter meter) {
    return KktPattern.of(form, request.threads(), meter)
        .orDissected(request.seed(), request.threads(), meter);
  }
}
