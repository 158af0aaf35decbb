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
  public Result solve(Request request) {
    if (request.start().isPresent()) {
      return RevisedSimplex.INSTANCE.solve(request);
    }
    IterationCount count = new IterationCount(request);
    WorkMeter meter = new WorkMeter(request.monitor());
    NearOptimum near;
    try {
      KktPattern pattern =
          KktPattern.of(new ComputationalForm(request.program()), request.threads(), meter)
              .orDissected(request.seed(), request.threads(), meter);
      near = PathFollowing.run(pattern, request.threads(), count, meter);
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED).withIterations(count.spent());
    } catch (OutOfMemoryError full) {
      // The application holds more than its half of the heap. What the method took is free again.
      near = null;
    }
    return RevisedSimplex.INSTANCE.solve(request, count, near);
  }
}
