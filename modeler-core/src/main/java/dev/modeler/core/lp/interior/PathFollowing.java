package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The loop of the infeasible primal-dual interior-point method, which decides when to end. It gives
 * no verdict of its own: crossover starts from an optimum that it finds, and where the iterates
 * show that there is none, the simplex finds the exact ray.
 */
public final class PathFollowing {
  private static final int MOST_ITERATIONS = 300;

  /** The relative residuals and gap of an optimum. */
  private static final double TOLERANCE = 1e-9;

  /** The directions of a quadratic program are refined as far as doubles go. */
  private static final double QUADRATIC_TOLERANCE = 1e-15;

  /** A point this near is still a far better start for the simplex than none. */
  private static final double USABLE = 1e-4;

  private static final double NEAR = 1e-6;

  /** The iterations without progress after which to give up, far from an optimum and near one. */
  private static final int PATIENCE = 25;

  private static final int LATE_PATIENCE = 3;

  /** An objective this many times what the other side's iterate could explain shows a ray. */
  private static final double DIVERGENCE = 1e8;

  private static final double ENDLESS = 1e20;

  /** Both in units of the ratio of the costs to the values. */
  private static final double PRIMAL_REGULARISATION = 1e-9;

  private static final double DUAL_REGULARISATION = 1e-13;

  /** The share of a residual that the errors of a direction may put back. */
  private static final double ACCURACY = 1e-2;

  private static final int MOST_RETRIES = 3;

  /** Near its optimum, a quadratic program may get this little, so that weak curvature counts. */
  private static final double LEAST_BOOST = 1e-4;

  final Iterate point;
  final KktSolver solver;
  private final ComputationalForm form;
  private final PredictorCorrector steps;
  private final IterationCount count;
  private final WorkMeter meter;
  private final double linearCostSize;
  private final double boundSize;

  /** As of the start, so that values that drift along a level ray do not weaken what holds them. */
  private final double ratio;

  private double costSize;
  private double valueSize;

  /** The factor on both regularisations. */
  private double boost = 1;

  PathFollowing(KktPattern pattern, int threads, IterationCount count, WorkMeter meter) {
    this.count = count;
    this.meter = meter;
    form = pattern.form;
    point = new Iterate(form);
    solver = new KktSolver(pattern, threads, meter);
    steps = new PredictorCorrector(point, pattern, solver);
    linearCostSize = 1 + Vectors.largestMagnitude(form.costs);
    StartingPoint.set(point, solver);
    double startSize = 1 + Vectors.largestMagnitude(point.values);
    boundSize = startSize + Vectors.largestMagnitude(point.bounds);
    if (form.hessian != null) {
      point.measure();
    }
    ratio = (linearCostSize + point.largestSlope) / startSize;
  }

  /** Returns a point near an optimum, or null if there is none, or no room to find it. */
  public static @Nullable NearOptimum run(
      KktPattern pattern, int threads, IterationCount count, WorkMeter meter) {
    return pattern.fitsHeap() ? new PathFollowing(pattern, threads, count, meter).follow() : null;
  }

  private @Nullable NearOptimum follow() {
    NearOptimum best = null;
    double bestDistance = USABLE;
    double[] leastErrors = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
    int idle = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] errors = measure();
      double distance = Vectors.largestMagnitude(errors);
      idle++;
      if (distance < bestDistance && iteration > 0) {
        idle = distance < 0.9 * bestDistance ? 0 : idle;
        bestDistance = distance;
        best = complementary();
      }
      errors[2] = point.gap;
      for (int index = 0; index < errors.length && best == null; index++) {
        if (errors[index] < 0.8 * leastErrors[index] && errors[index] > TOLERANCE) {
          leastErrors[index] = errors[index];
          idle = 0;
        }
      }
      if (bestDistance <= TOLERANCE
          || idle > (bestDistance < NEAR ? LATE_PATIENCE : PATIENCE)
          || !Double.isFinite(distance)
          || showsRay()) {
        break;
      }
      count.spend();
      iterate(distance);
    }
    return best;
  }

  /** Measures and reports the iterate, and returns its two relative residuals and its gap. */
  double[] measure() {
    point.measure();
    meter.spend(2 * form.matrix.values.length + 20 * form.variables);
    count.report(point.primalObjective);
    valueSize = 1 + Vectors.largestMagnitude(point.values);
    costSize = linearCostSize + point.largestSlope;
    return new double[] {
      point.primalError / valueSize,
      point.dualError / costSize,
      point.gap / (1 + Math.abs(point.primalObjective))
    };
  }

  /** The primal regularisation, without what unstable steps have added. */
  double leastRho() {
    return Math.min(1, boost) * PRIMAL_REGULARISATION * ratio;
  }

  double leastDelta() {
    return DUAL_REGULARISATION / ratio;
  }

  /**
   * Takes a step. Its errors need only be small beside the residuals, or beside the distance to the
   * optimum. Large ones show an unstable factorisation, which more regularisation cures.
   */
  void iterate(double distance) {
    boolean linear = form.hessian == null;
    double floor =
        ACCURACY * Math.min(distance, ACCURACY) + (linear ? TOLERANCE : QUADRATIC_TOLERANCE);
    double leastBoost = linear || distance > NEAR ? 1 : LEAST_BOOST;
    for (int retries = 0; ; retries++) {
      steps.factorize(boost * PRIMAL_REGULARISATION * ratio, boost * DUAL_REGULARISATION / ratio);
      double error =
          steps.findDirection(
              ACCURACY * Math.max(point.dualError, floor * costSize),
              ACCURACY * Math.max(point.primalError, floor * valueSize));
      if (ACCURACY * error < 1 || retries == MOST_RETRIES) {
        boost = error > 3 ? 3 * boost : Math.max(leastBoost, boost / (linear ? 2 : 3));
        steps.step();
        return;
      }
      boost *= 30;
    }
  }

  /**
   * Whether the duals are a Farkas ray, beside which the costs vanish, or the values are a ray of
   * improvement, beside which the bounds do.
   */
  boolean showsRay() {
    boolean infeasible =
        point.dualObjective > DIVERGENCE * (costSize + point.dualError) * valueSize;
    double priceSize = costSize + Vectors.largestMagnitude(point.duals);
    boolean unbounded =
        -point.primalObjective > DIVERGENCE * (boundSize + point.primalError) * priceSize;
    return infeasible || unbounded || valueSize > ENDLESS;
  }

  /** Sets the smaller of the slack and the price of each side to zero. */
  private NearOptimum complementary() {
    double[] values = new double[form.variables];
    double[] reducedCosts = new double[form.variables];
    Arrays.setAll(values, variable -> form.clamp(variable, point.values[variable]));
    for (int variable = 0; variable < form.variables; variable++) {
      if (form.isFixed(variable)) {
        reducedCosts[variable] = form.costs[variable] - form.matrix.dot(variable, point.duals);
      }
    }
    for (int side = 0; side < point.variables.length; side++) {
      int variable = point.variables[side];
      double price = point.prices[side];
      if (price > point.slacks[side] && price > Math.abs(reducedCosts[variable])) {
        values[variable] = point.bounds[side];
        reducedCosts[variable] = point.signs[side] * price;
      }
    }
    return new NearOptimum(values, reducedCosts);
  }
}
