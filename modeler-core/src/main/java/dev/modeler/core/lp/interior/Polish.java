package dev.modeler.core.lp.interior;

import com.google.common.primitives.Doubles;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import java.util.Arrays;
import java.util.function.BiPredicate;

/**
 * Turns an iterate near the optimum of a quadratic program into the optimum itself. It guesses the
 * bounds that hold, puts their variables exactly there, and solves the equations that are left for
 * the others. Variables that then break a bound are held too, and those whose price has the wrong
 * sign are let go (Hintermüller, Ito and Kunisch, 2002).
 *
 * <p>The equations may be singular. Each step is therefore proximal, and they start from the
 * iterate, so that they end at a solution near it, whose signs are still right.
 */
final class Polish {
  private static final int MOST_ROUNDS = 5;
  private static final int MOST_STEPS = 20;

  /** A slack and its price that are this far apart need no look at their trend. */
  private static final double CLEAR = 1e4;

  /** The diagonal entry that keeps a variable from moving. */
  private static final double HELD = 1e100;

  /** What rounding leaves of the largest value, or price, in those that should be zero. */
  private static final double NOISE = 1e-14;

  // Between these relative residuals, refinement that has stalled is accelerated.
  private static final double SOLVED = 2e-15;
  private static final double HOPELESS = 1e-7;

  /** A solve can magnify that noise this many times. */
  private static final double SNAP = 1e3;

  /** A price of the wrong sign is a zero if it is this small beside its terms. */
  private static final double CANCELLED = 1e-11;

  private final ComputationalForm form;
  private final Iterate point;
  private final KktSolver solver;
  private final BiPredicate<double[], double[]> judge;

  /** By variable: 1 if it is held at its lower bound, −1 if at its upper one, else 0. */
  private final byte[] holds;

  private final double[] values;
  private final double[] duals;
  private final double[] reducedCosts;
  private final double[] costResiduals;
  private final double[] rowResiduals;
  private final double[] valueSteps;
  private final double[] dualSteps;

  // By side, as of the iterate before.
  private final double[] earlierSlacks;
  private final double[] earlierPrices;

  private double valueSize;
  private double costSize;

  Polish(Iterate point, KktSolver solver, BiPredicate<double[], double[]> judge) {
    this.point = point;
    this.solver = solver;
    this.judge = judge;
    form = point.form;
    holds = new byte[form.variables];
    values = new double[form.variables];
    reducedCosts = new double[form.variables];
    costResiduals = new double[form.variables];
    valueSteps = new double[form.variables];
    duals = new double[form.rows];
    rowResiduals = new double[form.rows];
    dualSteps = new double[form.rows];
    earlierSlacks = new double[point.slacks.length];
    earlierPrices = new double[point.slacks.length];
  }

  /** Notes the iterate before a step. */
  void remember() {
    System.arraycopy(point.slacks, 0, earlierSlacks, 0, earlierSlacks.length);
    System.arraycopy(point.prices, 0, earlierPrices, 0, earlierPrices.length);
  }

  /** Returns whether the judge has accepted a point. It overwrites the solver's factor. */
  boolean run(double rho, double delta, IterationCount count) {
    guess();
    int before = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      count.spend();
      solve(rho, delta);
      int changes = revise();

      if (changes == 0) {
        return offer();
      }
      if (changes > 2 * (long) before + 5) {
        break;
      }
      before = changes;
    }
    return false;
  }

  /**
   * A bound holds if its slack falls faster than its price, which is so in any units (El-Bakry,
   * Tapia and Zhang, 1994).
   */
  private void guess() {
    Arrays.fill(holds, (byte) 0);
    for (int side = 0; side < point.variables.length; side++) {
      int variable = point.variables[side];
      double slack = point.slacks[side];
      double price = point.prices[side];
      boolean falls =
          CLEAR * slack < price
              || (slack < CLEAR * price
                  && slack * earlierPrices[side] < price * earlierSlacks[side]);
      // The two sides of a variable are neighbours.
      if (falls && (holds[variable] == 0 || slack < point.slacks[side - 1])) {
        holds[variable] = (byte) point.signs[side];
      }
    }
  }

  private void solve(double rho, double delta) {
    System.arraycopy(point.duals, 0, duals, 0, duals.length);
    for (int variable = 0; variable < form.variables; variable++) {
      int hold = holds[variable];
      values[variable] =
          hold > 0 || form.isFixed(variable)
              ? form.lowers[variable]
              : hold < 0 ? form.uppers[variable] : point.values[variable];
      valueSteps[variable] = hold == 0 ? rho : HELD;
    }
    solver.factorize(valueSteps, delta);
    double error = measure();
    for (int step = 0; step < MOST_STEPS && error > 0x1p-52; step++) {
      findStep();
      Vectors.addTo(values, 1, valueSteps);
      Vectors.addTo(duals, 1, dualSteps);
      double earlier = error;
      error = measure();
      if (step > 0 && !(error < 0.1 * earlier)) {
        break;
      }
    }
    if (error > SOLVED && error < HOPELESS) {
      accelerate(error);
    }
  }

  /** Solves for the residuals with the regularised factor. */
  private void findStep() {
    double any = Double.POSITIVE_INFINITY;
    solver.solve(costResiduals, rowResiduals, any, any, valueSteps, dualSteps);
    for (int variable = 0; variable < form.variables; variable++) {
      valueSteps[variable] = isFree(variable) ? valueSteps[variable] : 0;
    }
  }

  /** Goes on by conjugate residuals, over vectors that have the variables and then the rows. */
  private void accelerate(double before) {
    double[] start = Doubles.concat(values, duals);
    double startSize = valueSize;
    double[] solution = start.clone();
    double[] residual = weighted(costResiduals, rowResiduals);
    ConjugateResiduals method = new ConjugateResiduals();
    for (int step = 0; step < MOST_STEPS && Vectors.largestMagnitude(residual) > 0x1p-52; step++) {
      Arrays.setAll(costResiduals, variable -> residual[variable] * costSize);
      Arrays.setAll(rowResiduals, row -> residual[form.variables + row] * valueSize);
      findStep();
      Arrays.fill(rowResiduals, 0);
      for (int variable = 0; variable < form.variables; variable++) {
        form.matrix.addTo(rowResiduals, variable, valueSteps[variable]);
        costResiduals[variable] =
            isFree(variable)
                ? form.matrix.dot(variable, dualSteps) - form.slope(variable, valueSteps)
                : 0;
      }
      double[] effect = weighted(costResiduals, rowResiduals);
      if (!method.step(Doubles.concat(valueSteps, dualSteps), effect, solution, residual)) {
        break;
      }
    }
    // Equations without a solution lead far away and gain little.
    double error = moveTo(solution);
    if (!(error < 0.1 * before && error * valueSize < before * startSize)) {
      moveTo(start);
    }
  }

  private double[] weighted(double[] ofCosts, double[] ofRows) {
    double[] both = new double[form.variables + form.rows];
    Arrays.setAll(
        both,
        at ->
            at < form.variables ? ofCosts[at] / costSize : ofRows[at - form.variables] / valueSize);
    return both;
  }

  private double moveTo(double[] solution) {
    System.arraycopy(solution, 0, values, 0, values.length);
    System.arraycopy(solution, values.length, duals, 0, duals.length);
    return measure();
  }

  /** Computes the residuals, and returns the largest as a share of the numbers of its kind. */
  private double measure() {
    Arrays.fill(rowResiduals, 0);
    costSize = Double.MIN_NORMAL;
    for (int variable = 0; variable < form.variables; variable++) {
      form.matrix.addTo(rowResiduals, variable, -values[variable]);
      double slope = form.slope(variable, values);
      reducedCosts[variable] = form.costs[variable] + slope - form.matrix.dot(variable, duals);
      costResiduals[variable] = isFree(variable) ? reducedCosts[variable] : 0;
      double size = Math.abs(form.costs[variable]) + Math.abs(slope);
      costSize = size > costSize ? size : costSize;
    }
    costSize += 1 + Vectors.largestMagnitude(duals);
    valueSize = 1 + Vectors.largestMagnitude(values);
    return Math.max(
        Vectors.largestMagnitude(rowResiduals) / valueSize,
        Vectors.largestMagnitude(costResiduals) / costSize);
  }

  /** Changes the holds that the solution contradicts, and returns how many. */
  private int revise() {
    int changes = 0;
    for (int variable = 0; variable < form.variables; variable++) {
      double excess = form.clamp(variable, values[variable]) - values[variable];
      if (Math.abs(excess) > NOISE * valueSize) {
        holds[variable] = (byte) Math.signum(excess);
        changes++;
      } else if (-holds[variable] * reducedCosts[variable]
          > NOISE * costSize + CANCELLED * Math.abs(form.costs[variable])) {
        holds[variable] = 0;
        changes++;
      }
    }
    return changes;
  }

  /** A variable can rest on a bound without a price, and is then off it by rounding alone. */
  private boolean offer() {
    for (int row = 0; row < form.rows; row++) {
      duals[row] = isFree(form.structurals + row) ? 0 : duals[row];
    }
    double[] snapped = values.clone();
    double size = SNAP * valueSize;
    for (int column = 0; column < form.structurals; column++) {
      snapped[column] = snap(snapped[column], 0, size);
      snapped[column] = snap(snapped[column], form.lowers[column], size);
      snapped[column] = snap(snapped[column], form.uppers[column], size);
    }
    double[] prices = duals.clone();
    Arrays.setAll(prices, row -> snap(duals[row], 0, costSize));
    return judge.test(snapped, prices)
        || (!(Arrays.equals(snapped, values) && Arrays.equals(prices, duals))
            && judge.test(values, duals));
  }

  private static double snap(double value, double target, double size) {
    return Math.abs(value - target) <= NOISE * size ? target : value;
  }

  private boolean isFree(int variable) {
    return holds[variable] == 0 && !form.isFixed(variable);
  }
}
