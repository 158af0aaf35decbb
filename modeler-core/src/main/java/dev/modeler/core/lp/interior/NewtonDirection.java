package dev.modeler.core.lp.interior;

import java.util.Arrays;

/** A Newton direction from an {@link Iterate}, and how far it can be followed. */
final class NewtonDirection {
  private final Iterate point;

  /** By side, the change that the direction is to make in the product s w. */
  final double[] targets;

  final double[] values;
  final double[] duals;
  final double[] slacks;
  final double[] prices;

  /** The steps, up to one, at which the first slack and the first price reach zero. */
  double primalStep;

  double dualStep;

  /** The sides of that slack and that price, or −1. */
  int primalBlock;

  int dualBlock;

  /** The error of the solve, as a multiple of what was allowed. */
  double error;

  NewtonDirection(Iterate point) {
    this.point = point;
    targets = new double[point.slacks.length];
    slacks = new double[targets.length];
    prices = new double[targets.length];
    values = new double[point.values.length];
    duals = new double[point.duals.length];
  }

  /**
   * Solves for the targets and for no residual. With Δs = σΔz + r and wΔs + sΔw = t, the equation
   * of a variable's cost becomes −GΔz + aᵀΔy = f, where G is the sum of w/s over its sides.
   *
   * @param f room for that right-hand side
   * @param cut the share of the residuals of the costs that is to go
   */
  void solve(KktSolver solver, double[] f, double cut, double dualAllowed, double primalAllowed) {
    // No crossover mends the prices of a quadratic program. If a slack that must be zero got there
    // before μ does, its price μ/s would grow until it drowned the costs.
    double sideCut = point.form.hessian == null ? 1 : cut;
    double[] g = point.rowResiduals;
    if (sideCut != 1) {
      Arrays.setAll(duals, row -> sideCut * point.rowResiduals[row]);
      g = duals;
    }
    for (int variable = 0; variable < f.length; variable++) {
      f[variable] = cut * point.costResiduals[variable];
    }
    for (int side = 0; side < targets.length; side++) {
      double rest = targets[side] - point.prices[side] * sideCut * point.sideResiduals[side];
      f[point.variables[side]] -= point.signs[side] * rest / point.slacks[side];
    }
    error = solver.solve(f, g, dualAllowed, primalAllowed, values, duals);
    double primal = 1;
    double dual = 1;
    primalBlock = -1;
    dualBlock = -1;
    for (int side = 0; side < targets.length; side++) {
      double slack =
          point.signs[side] * values[point.variables[side]] + sideCut * point.sideResiduals[side];
      double price = (targets[side] - point.prices[side] * slack) / point.slacks[side];
      slacks[side] = slack;
      prices[side] = price;
      if (point.slacks[side] + primal * slack < 0) {
        primal = -point.slacks[side] / slack;
        primalBlock = side;
      }
      if (point.prices[side] + dual * price < 0) {
        dual = -point.prices[side] / price;
        dualBlock = side;
      }
    }
    primalStep = primal;
    dualStep = dual;
  }

  /** The product s w of a side after steps of these lengths. */
  double productAfter(int side, double primal, double dual) {
    return (point.slacks[side] + primal * slacks[side])
        * (point.prices[side] + dual * prices[side]);
  }

  /** The mean product after the longest steps. */
  double meanAfter() {
    double sum = 0;
    for (int side = 0; side < targets.length; side++) {
      sum += productAfter(side, primalStep, dualStep);
    }
    return sum / Math.max(1, targets.length);
  }
}
