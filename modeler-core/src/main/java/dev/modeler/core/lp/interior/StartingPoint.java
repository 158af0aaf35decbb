package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import java.util.Arrays;

/**
 * The start of Mehrotra (1992): the least-squares solutions of the primal and the dual equations,
 * with slacks and prices shifted to be positive and of like products.
 */
final class StartingPoint {
  private static final double REGULARISATION = 1e-8;

  /** A bound this many times further away than any value has no say in the shifts. */
  private static final double DISTANT = 1e7;

  private StartingPoint() {}

  static void set(Iterate point, KktSolver solver) {
    ComputationalForm form = point.form;
    double[] step = new double[form.variables];
    Arrays.fill(step, 1);
    solver.factorize(step, REGULARISATION);
    Arrays.setAll(point.values, variable -> form.clamp(variable, 0));
    point.measure();
    double any = Double.POSITIVE_INFINITY;
    solver.solve(new double[form.variables], point.rowResiduals, any, any, step, point.duals);
    Vectors.addTo(point.values, 1, step);
    // With G = I and g = 0, z is minus the reduced costs.
    double[] gradient = form.costs.clone();
    for (int column = 0; form.hessian != null && column < form.structurals; column++) {
      gradient[column] += form.slope(column, point.values);
    }
    solver.solve(gradient, new double[form.rows], any, any, step, point.duals);
    for (int side = 0; side < point.variables.length; side++) {
      int variable = point.variables[side];
      boolean boxed = Double.isFinite(form.uppers[variable] - form.lowers[variable]);
      double price = -point.signs[side] * step[variable];
      point.slacks[side] = point.signs[side] * (point.values[variable] - point.bounds[side]);
      point.prices[side] = boxed ? Math.max(0, price) : price;
    }
    shift(point.slacks);
    shift(point.prices);
    balance(point);
  }

  private static void shift(double[] vector) {
    double shift = 1 - 1.5 * Math.min(0, Arrays.stream(vector).min().orElse(0));
    Arrays.setAll(vector, index -> vector[index] + shift);
  }

  private static void balance(Iterate point) {
    double nearest = Arrays.stream(point.slacks).min().orElse(0);
    double distant = DISTANT * (nearest + Vectors.largestMagnitude(point.values));
    double products = 0;
    double slacks = 0;
    double prices = 0;
    for (int side = 0; side < point.variables.length; side++) {
      if (point.slacks[side] < distant) {
        products += point.slacks[side] * point.prices[side];
        slacks += point.slacks[side];
        prices += point.prices[side];
      }
    }
    for (int side = 0; side < point.variables.length; side++) {
      point.slacks[side] += 0.5 * products / prices;
      point.prices[side] += 0.5 * products / slacks;
      if (point.slacks[side] > distant) {
        point.prices[side] *= distant / point.slacks[side];
      }
    }
  }
}
