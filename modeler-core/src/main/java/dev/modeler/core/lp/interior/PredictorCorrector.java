package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import java.util.Arrays;

/**
 * One iteration: a factorisation, the predictor and corrector of Mehrotra (1992), and as many of
 * the centrality corrections of Gondzio (1996) as lengthen the step and are cheap beside the
 * factorisation.
 */
final class PredictorCorrector {
  private static final int MOST_CORRECTIONS = 6;

  /** The predictor is not followed, so its errors may be this much larger. */
  private static final double ROUGH = 100;

  // A correction aims to take a step α to STRETCH · α + AMBITION, with every product within a
  // factor
  // SPREAD of the target. They end with a step that is long enough, or one that gains too little.
  private static final double STRETCH = 1.3;
  private static final double AMBITION = 0.2;
  private static final double SPREAD = 10;
  private static final double LONG_ENOUGH = 0.9;
  private static final double LEAST_GAIN = 0.02;

  /** A step goes at least this share of the way to the boundary. */
  private static final double LEAST_SHARE = 0.9;

  private static final double MOST_SHARE = 0.99999;

  /** The factor by which unequal steps may raise the residual of a quadratic program's costs. */
  private static final double MOST_GROWTH = 100;

  private final Iterate point;
  private final KktSolver solver;
  private final int corrections;
  private final double[] diagonal;
  private final double[] right;
  private NewtonDirection trial;

  private NewtonDirection direction;

  PredictorCorrector(Iterate point, KktPattern pattern, KktSolver solver) {
    this.point = point;
    this.solver = solver;
    double ratio =
        (double) (pattern.tree.factorWork() + pattern.assemblyWork) / pattern.directionWork();
    corrections = (int) Math.min(MOST_CORRECTIONS, 1 + Math.sqrt(0.7 * ratio));
    diagonal = new double[point.values.length];
    right = new double[diagonal.length];
    direction = new NewtonDirection(point);
    trial = new NewtonDirection(point);
  }

  /**
   * Factorises at the point. The regularisation ρ is a proximal term around it (Friedlander and
   * Orban, 2012), so it slows a step but does not move the optimum. It is all of G for a free
   * variable.
   */
  void factorize(double rho, double delta) {
    Arrays.fill(diagonal, rho);
    for (int side = 0; side < point.variables.length; side++) {
      diagonal[point.variables[side]] += point.prices[side] / point.slacks[side];
    }
    solver.factorize(diagonal, delta);
  }

  /**
   * Finds the direction, and returns its error as a multiple of what is allowed in the dual and the
   * primal equations.
   */
  double findDirection(double dualAllowed, double primalAllowed) {
    double[] targets = direction.targets;
    for (int side = 0; side < targets.length; side++) {
      targets[side] = -point.slacks[side] * point.prices[side];
    }
    direction.solve(solver, right, 1, ROUGH * dualAllowed, ROUGH * primalAllowed);
    double share = point.gap > 0 ? Math.min(1, direction.meanAfter() / point.mean()) : 0;
    // The dual residual falls no faster than μ. Otherwise a price that must be zero gets there
    // early, and its slack μ/w grows without bound.
    double centring = share * share * share;
    double target = centring * point.mean();
    for (int side = 0; side < targets.length; side++) {
      targets[side] += target - direction.slacks[side] * direction.prices[side];
    }
    direction.solve(solver, right, 1 - centring, dualAllowed, primalAllowed);
    for (int count = 0; count < corrections; count++) {
      if (Math.min(direction.primalStep, direction.dualStep) > LONG_ENOUGH) {
        break;
      }
      aimAtCentre(target);
      trial.solve(solver, right, 1 - centring, dualAllowed, primalAllowed);
      double gain = trial.primalStep + trial.dualStep - direction.primalStep - direction.dualStep;
      if (gain > 0) {
        NewtonDirection better = trial;
        trial = direction;
        direction = better;
      }
      if (!(gain > LEAST_GAIN)) {
        break;
      }
    }
    return direction.error;
  }

  /** Asks of the trial that the outliers after a longer step come back towards the target. */
  private void aimAtCentre(double target) {
    double primal = Math.min(1, STRETCH * direction.primalStep + AMBITION);
    double dual = Math.min(1, STRETCH * direction.dualStep + AMBITION);
    double least = target / SPREAD;
    double most = target * SPREAD;
    for (int side = 0; side < trial.targets.length; side++) {
      double product = direction.productAfter(side, primal, dual);
      double change = product < least ? least - product : product > most ? most - product : 0;
      trial.targets[side] = direction.targets[side] + (change < -most ? -most : change);
    }
  }

  /** Steps so far that each blocking side keeps a tenth of the mean product (Mehrotra, 1992). */
  void step() {
    double kept = (1 - LEAST_SHARE) * direction.meanAfter();
    double primalStep = direction.primalStep;
    double dualStep = direction.dualStep;
    if (direction.primalBlock >= 0) {
      primalStep *= share(kept, direction.productAfter(direction.primalBlock, 0, dualStep));
    }
    if (direction.dualBlock >= 0) {
      dualStep *= share(kept, direction.productAfter(direction.dualBlock, direction.primalStep, 0));
    }
    if (point.form.hessian != null && !mayDiffer(primalStep - dualStep)) {
      primalStep = Math.min(primalStep, dualStep);
      dualStep = primalStep;
    }
    Vectors.addTo(point.values, primalStep, direction.values);
    Vectors.addTo(point.slacks, primalStep, direction.slacks);
    Vectors.addTo(point.duals, dualStep, direction.duals);
    Vectors.addTo(point.prices, dualStep, direction.prices);
  }

  /**
   * Unequal steps add their difference times HΔz to the residual of the costs. They are worth that
   * while it is not far larger than the residual is already.
   */
  private boolean mayDiffer(double difference) {
    double largest = 0;
    for (int column = 0; column < point.form.structurals; column++) {
      if (!point.form.isFixed(column)) {
        largest = Math.max(largest, Math.abs(point.form.slope(column, direction.values)));
      }
    }
    return Math.abs(difference) * largest <= MOST_GROWTH * point.dualError;
  }

  private static double share(double kept, double product) {
    return product > 0
        ? Math.max(LEAST_SHARE, Math.min(MOST_SHARE, 1 - kept / product))
        : LEAST_SHARE;
  }
}
