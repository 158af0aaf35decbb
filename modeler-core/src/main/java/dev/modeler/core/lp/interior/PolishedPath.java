package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.function.BiPredicate;

/**
 * Decides when the interior-point method ends on a quadratic program. No crossover can finish its
 * work, so it has no tolerance of its own: it goes on until a {@link Polish} is accepted, or until
 * it makes no more progress.
 */
final class PolishedPath {
  private static final int MOST_ITERATIONS = 200;

  // It polishes from this distance to the optimum, and again each time that has fallen by a factor.
  private static final double FIRST_POLISH = 1e-7;
  private static final double POLISH_GAIN = 30;

  // The distances within which an optimum is in sight, and within which only rounding is left.
  private static final double IN_SIGHT = 1e-4;
  private static final double ROUNDING = 1e-12;

  // The iterations without progress after which to give up, by distance. With an optimum in sight,
  // the duals of an ill-conditioned program can take dozens of short steps to grow to their size.
  private static final int PATIENCE_WHEN_FAR = 25;
  private static final int PATIENCE_IN_SIGHT = 75;
  private static final int PATIENCE_AT_ROUNDING = 3;

  private final PathFollowing path;
  private final Iterate point;
  private final IterationCount count;
  private final BiPredicate<double[], double[]> judge;
  private final double[] leastErrors = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
  private int idle;

  private PolishedPath(
      PathFollowing path, IterationCount count, BiPredicate<double[], double[]> judge) {
    this.path = path;
    this.count = count;
    this.judge = judge;
    point = path.point;
  }

  /** See {@link InteriorPoint#solveQuadratic}. */
  static Result run(
      PathFollowing path, IterationCount count, BiPredicate<double[], double[]> judge) {
    try {
      boolean accepted = new PolishedPath(path, count, judge).follow();
      return Result.of(accepted ? Outcome.OPTIMAL : Outcome.FAILED);
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED).withValues(path.point.values);
    }
  }

  private boolean follow() {
    Polish polish = new Polish(point, path.solver, judge);
    double nextPolish = FIRST_POLISH;
    double bestDistance = IN_SIGHT;
    double[] bestValues = point.values;
    double[] bestDuals = point.duals;
    for (int iteration = 0; ; iteration++) {
      double[] errors = path.measure();
      double distance = Vectors.largestMagnitude(errors);
      if (distance < bestDistance) {
        bestDistance = distance;
        bestValues = point.values.clone();
        bestDuals = point.duals.clone();
      }
      boolean ends =
          hasStalled(errors, bestDistance)
              || iteration == MOST_ITERATIONS
              || !Double.isFinite(distance)
              || path.showsRay();
      // Without bounds there is nothing to guess.
      boolean due = iteration == 0 ? point.variables.length == 0 : distance < nextPolish;
      if (due || (ends && distance < IN_SIGHT)) {
        if (polish.run(path.leastRho(), path.leastDelta(), count)) {
          return true;
        }
        nextPolish = Math.min(nextPolish, distance / POLISH_GAIN);
      }
      if (ends) {
        return bestDistance < IN_SIGHT && judge.test(bestValues, bestDuals);
      }
      count.spend();
      polish.remember();
      path.iterate(distance);
    }
  }

  private boolean hasStalled(double[] errors, double bestDistance) {
    idle++;
    for (int index = 0; index < errors.length; index++) {
      // Relative to an objective that diverges, the gap would seem to fall.
      double error = index == 2 ? point.gap : errors[index];
      if (error < 0.8 * leastErrors[index] && error > 1e-3 * ROUNDING) {
        leastErrors[index] = error;
        idle = 0;
      }
    }
    return idle
        > (bestDistance < ROUNDING
            ? PATIENCE_AT_ROUNDING
            : bestDistance < IN_SIGHT ? PATIENCE_IN_SIGHT : PATIENCE_WHEN_FAR);
  }
}
