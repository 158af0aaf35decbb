package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The loop of the infeasible primal-dual interior-point method, which decides when to end. It gives
 * no verdict of its own: crossover starts from an optimum that it finds, and where the iterates
 * show that there is none, the simplex finds the exact ray.
 */
public final class PathFollowing {
  private static final int MOST_ITERATIONS = 300;
  static final boolean TRACE = Boolean.getBoolean("trace");

  static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  /** A quadratic program is polished from this near, and again each time it is much nearer. */
  private static final double FIRST_POLISH = p("first", 1e-7);

  private static final double POLISH_GAIN = p("gain", 30);

  /** Its iterations go on until a polish succeeds, or rounding is all that is left. */
  private static final double QUADRATIC_TOLERANCE = 1e-15;

  static final double PR = p("pr", 1), DR = p("dr", 1), QPR = p("qpr", 1), QDR = p("qdr", 1);

  /** The relative residuals and gap of an optimum. */
  private static final double TOLERANCE = 1e-9;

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

  private final ComputationalForm form;
  private final Iterate point;
  private final PredictorCorrector steps;
  private final IterationCount count;
  private final WorkMeter meter;
  private final KktSolver solver;
  private final double linearCostSize;
  private double costSize;
  private double tolerance = TOLERANCE;
  private final double boundSize;

  /** As of the start, so that values that drift along a level ray do not weaken what holds them. */
  private final double ratio;

  private double valueSize;

  /** The factor on both regularisations. */
  private double boost = 1;

  private PathFollowing(KktPattern pattern, int threads, IterationCount count, WorkMeter meter) {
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
      iterate(Math.min(distance, ACCURACY));
    }
    return best;
  }

  /** See {@link InteriorPoint#solveQuadratic}. */
  static Result runAndPolish(
      KktPattern pattern,
      int threads,
      IterationCount count,
      WorkMeter meter,
      BiPredicate<double[], double[]> judge) {
    if (!pattern.fitsHeap()) {
      return Result.of(Outcome.FAILED);
    }
    PathFollowing path = new PathFollowing(pattern, threads, count, meter);
    try {
      return Result.of(path.followAndPolish(judge) ? Outcome.OPTIMAL : Outcome.FAILED);
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED).withValues(path.point.values);
    }
  }

  private boolean followAndPolish(BiPredicate<double[], double[]> judge) {
    tolerance = QUADRATIC_TOLERANCE;
    Polish polish = new Polish(point, solver, judge);
    double nextPolish = FIRST_POLISH;
    double bestDistance = Double.MAX_VALUE;
    double[] bestValues = null, bestDuals = null;
    double[] leastErrors = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
    int idle = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] errors = measure();
      double distance = Vectors.largestMagnitude(errors);
      if (TRACE)
        System.err.printf(
            "%3d p %.1e d %.1e g %.1e obj %.10e v %.1e y %.1e boost %.1e%n",
            iteration,
            errors[0],
            errors[1],
            errors[2],
            point.primalObjective,
            valueSize,
            Vectors.largestMagnitude(point.duals),
            boost);
      idle++;
      if (distance < bestDistance) {
        bestDistance = distance;
        bestValues = point.values.clone();
        bestDuals = point.duals.clone();
      }
      errors[2] = point.gap;
      for (int index = 0; index < errors.length; index++) {
        if (errors[index] < 0.8 * leastErrors[index] && errors[index] > tolerance) {
          leastErrors[index] = errors[index];
          idle = 0;
        }
      }
      boolean ends =
          idle > (bestDistance < 1e-12 ? LATE_PATIENCE : bestDistance < USABLE ? 3 * PATIENCE : PATIENCE)
              || !Double.isFinite(distance)
              || showsRay();
      if ((distance < nextPolish && iteration > 0)
          || (ends && distance < USABLE)
          || point.variables.length == 0) {
        if (polish.run(
            PR * PRIMAL_REGULARISATION * ratio, DR * DUAL_REGULARISATION / ratio, count)) {
          return true;
        }
        nextPolish = distance / POLISH_GAIN;
      }
      if (ends) {
        break;
      }
      count.spend();
      polish.remember();
      iterate(Math.min(distance, ACCURACY));
    }
    if (TRACE) System.err.println("UNPOLISHED");
    return bestValues != null && bestDistance < USABLE && judge.test(bestValues, bestDuals);
  }

  /** Measures and reports the iterate, and returns its relative residuals and gap. */
  private double[] measure() {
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

  /**
   * Takes a step. Its errors need only be small beside the residuals, or beside the distance to the
   * optimum. Large ones show an unstable factorisation, which more regularisation cures.
   */
  private void iterate(double distance) {
    double floor = ACCURACY * distance + tolerance;
    for (int retries = 0; ; retries++) {
      steps.factorize(
          QPR * boost * PRIMAL_REGULARISATION * ratio, QDR * boost * DUAL_REGULARISATION / ratio);
      double error =
          steps.findDirection(
              ACCURACY * Math.max(point.dualError, floor * costSize),
              ACCURACY * Math.max(point.primalError, floor * valueSize));
      if (ACCURACY * error < 1 || retries == MOST_RETRIES) {
        boost = error > 3 ? 3 * boost : Math.max(1, boost / 2);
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
  private boolean showsRay() {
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
