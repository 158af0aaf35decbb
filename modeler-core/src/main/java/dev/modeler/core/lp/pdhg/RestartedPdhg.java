package dev.modeler.core.lp.pdhg;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual hybrid gradient method with restarts (Applegate and others, 2021), in the
 * reflected Halpern form of Lu and Yang (2024). An iteration is two products with the matrix, and
 * nothing is factorised, so it serves where a factor would be too dear or too large. It can take
 * any number of iterations, and so it runs in slices of work.
 *
 * <p>A point u holds the structural values x and then the duals y. One step T is x ← x − τ(c −
 * Aᵀy), projected on the bounds, and then the same for y at 2x_new − x. The step sizes are those of
 * Pock and Chambolle (2011), over and times a weight ω that balances the two sides.
 */
public final class RestartedPdhg {
  private static final double TOLERANCE = 1e-8;

  /** The steps between two checks, which count as one iteration of the solve. */
  private static final int ROUND = 40;

  // A restart follows when the residual u − T(u) has shrunk to the first share, or to the second
  // and grows again, or when the run since the last restart is the third share of all steps.
  private static final double SUFFICIENT = 0.2;
  private static final double NECESSARY = 0.8;
  private static final double OVERDUE = 0.36;

  private final ComputationalForm form;
  private final SparseMatrix byRows;
  private final IterationCount count;
  private final WorkMeter meter;

  /** The step size of each component for ω = 1: one over the sum of its magnitudes in A. */
  private final double[] stepSizes;

  private final double[] point;
  private final double[] anchor;

  /** T of the point before, which is where optimality is measured. */
  private final double[] image;

  /** 2x_new − x, and zero for the logicals. */
  private final double[] reflected;

  /** The image's values, with the logicals that go with its duals. */
  private final double[] values;

  private final double[] duals;
  private double weight = 1;
  private long steps;
  private long stepsSinceRestart;
  private double firstResidual;
  private double lastResidual;

  /** Starts from the point nearest to zero. */
  public RestartedPdhg(ComputationalForm form, IterationCount count, WorkMeter meter) {
    this.form = form;
    this.count = count;
    this.meter = meter;
    byRows = form.matrix.transpose();
    stepSizes = new double[form.variables];
    for (int column = 0; column < form.structurals; column++) {
      for (int entry = form.matrix.starts[column];
          entry < form.matrix.starts[column + 1];
          entry++) {
        stepSizes[column] += Math.abs(form.matrix.values[entry]);
        stepSizes[form.structurals + form.matrix.indices[entry]] +=
            Math.abs(form.matrix.values[entry]);
      }
    }
    Arrays.setAll(stepSizes, index -> stepSizes[index] > 0 ? 0.99 / stepSizes[index] : 1);
    point = new double[form.variables];
    Arrays.setAll(point, index -> index < form.structurals ? form.clamp(index, 0) : 0);
    anchor = point.clone();
    image = new double[form.variables];
    reflected = new double[form.variables];
    values = new double[form.variables];
    duals = new double[form.rows];
  }

  /** Returns the counted work of one step. */
  public static long stepWork(ComputationalForm form) {
    return form.matrix.values.length + 4L * form.variables;
  }

  /** Goes on for about this much work, and returns an optimum if it reaches one. */
  public @Nullable NearOptimum advance(long work) {
    for (long end = meter.work() + work; meter.work() < end; ) {
      count.spend();
      double residual = step(true);
      firstResidual = stepsSinceRestart == 1 ? residual : firstResidual;
      for (int step = 1; step < ROUND; step++) {
        residual = step(step == ROUND - 1);
      }
      count.report(Vectors.dot(form.costs, values));
      NearOptimum near = optimum();
      if (near != null) {
        return near;
      }
      if (residual <= SUFFICIENT * firstResidual
          || (residual <= NECESSARY * firstResidual && residual > lastResidual)
          || stepsSinceRestart >= OVERDUE * steps) {
        restart();
      }
      lastResidual = residual;
    }
    return null;
  }

  /** Moves to a mean of 2T(u) − u and the anchor. Returns the length of u − T(u), if asked. */
  private double step(boolean measures) {
    int structurals = form.structurals;
    System.arraycopy(point, structurals, duals, 0, form.rows);
    double inverseWeight = 1 / weight;
    for (int column = 0; column < structurals; column++) {
      double gradient = form.costs[column] - form.matrix.dot(column, duals);
      image[column] =
          form.clamp(column, point[column] - inverseWeight * stepSizes[column] * gradient);
      reflected[column] = 2 * image[column] - point[column];
    }
    for (int index = structurals; index < form.variables; index++) {
      double size = weight * stepSizes[index];
      double wanted = point[index] / size - byRows.dot(index - structurals, reflected);
      values[index] = form.clamp(index, wanted);
      image[index] = size * (wanted - values[index]);
    }
    System.arraycopy(image, 0, values, 0, measures ? structurals : 0);
    double residual =
        measures
            ? Math.sqrt(
                weight * squaredDistance(point, 0, structurals)
                    + squaredDistance(point, structurals, form.variables) / weight)
            : 0;
    steps++;
    double pull = 1.0 / (++stepsSinceRestart + 1);
    for (int index = 0; index < point.length; index++) {
      point[index] = (1 - pull) * (2 * image[index] - point[index]) + pull * anchor[index];
    }
    meter.add(stepWork(form));
    meter.poll();
    return residual;
  }

  /** From the image, over some components, in the norm of the step sizes. */
  private double squaredDistance(double[] other, int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += (image[index] - other[index]) * (image[index] - other[index]) / stepSizes[index];
    }
    return sum;
  }

  /** The weight goes half way, by logarithms, to the ratio of the distances that y and x moved. */
  private void restart() {
    double primal = squaredDistance(anchor, 0, form.structurals);
    double dual = squaredDistance(anchor, form.structurals, form.variables);
    if (primal > 1e-24 && dual > 1e-24) {
      weight = Math.sqrt(weight * Math.sqrt(dual / primal));
    }
    System.arraycopy(image, 0, point, 0, point.length);
    System.arraycopy(image, 0, anchor, 0, point.length);
    stepsSinceRestart = 0;
  }

  /** The projections make the image complementary, but for reduced costs that must be dropped. */
  private @Nullable NearOptimum optimum() {
    double primalError = 0;
    for (int row = 0; row < form.rows; row++) {
      primalError = Math.max(primalError, Math.abs(byRows.dot(row, values)));
    }
    primalError /= 1 + Vectors.largestMagnitude(values);
    if (!(primalError <= TOLERANCE)) {
      return null;
    }
    System.arraycopy(image, form.structurals, duals, 0, form.rows);
    double[] reducedCosts = new double[form.variables];
    double allowed = TOLERANCE * (1 + Vectors.largestMagnitude(form.costs));
    for (int variable = 0; variable < form.variables; variable++) {
      double reducedCost = form.costs[variable] - form.matrix.dot(variable, duals);
      if (values[variable] == (reducedCost > 0 ? form.lowers : form.uppers)[variable]) {
        reducedCosts[variable] = reducedCost;
      } else if (!(Math.abs(reducedCost) <= allowed)) {
        return null;
      }
    }
    return new NearOptimum(values, reducedCosts);
  }
}
