package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.IntList;
import java.util.Arrays;

/**
 * A point of the interior-point method, and how far it is from optimal. Each finite bound b of a
 * variable that is not fixed is a side, with the sign σ = 1 for a lower bound and −1 for an upper
 * one, a slack s and a price w. Both of these stay positive while the method drives to zero the
 * products s w and the residuals of M z = 0, of σ(z − b) = s, and of Mᵀy + Σ σw = c + Hz.
 */
final class Iterate {
  final ComputationalForm form;

  // By side.
  final int[] variables;
  final double[] signs;
  final double[] bounds;
  final double[] slacks;
  final double[] prices;

  final double[] values;
  final double[] duals;

  // As of the last measurement.
  final double[] rowResiduals;
  final double[] sideResiduals;
  final double[] costResiduals;
  double primalError;
  double dualError;
  double primalObjective;
  double dualObjective;

  /** The largest magnitude in Hz. */
  double largestSlope;

  /** The sum of the products s w. */
  double gap;

  Iterate(ComputationalForm form) {
    this.form = form;
    IntList sides = new IntList();
    for (int variable = 0; variable < form.variables; variable++) {
      if (Double.isFinite(form.lowers[variable]) && !form.isFixed(variable)) {
        sides.add(variable);
      }
      if (Double.isFinite(form.uppers[variable]) && !form.isFixed(variable)) {
        sides.add(~variable);
      }
    }
    variables = sides.toArray();
    signs = new double[variables.length];
    bounds = new double[variables.length];
    for (int side = 0; side < variables.length; side++) {
      boolean lower = variables[side] >= 0;
      variables[side] = lower ? variables[side] : ~variables[side];
      signs[side] = lower ? 1 : -1;
      bounds[side] = (lower ? form.lowers : form.uppers)[variables[side]];
    }
    slacks = new double[variables.length];
    prices = new double[variables.length];
    sideResiduals = new double[variables.length];
    values = new double[form.variables];
    costResiduals = new double[form.variables];
    duals = new double[form.rows];
    rowResiduals = new double[form.rows];
  }

  /** The mean product μ. */
  double mean() {
    return gap / Math.max(1, variables.length);
  }

  /** Computes the residuals, their largest magnitudes, the objectives and the gap. */
  void measure() {
    Arrays.fill(rowResiduals, 0);
    dualObjective = 0;
    largestSlope = 0;
    double curved = 0;
    for (int variable = 0; variable < form.variables; variable++) {
      form.matrix.addTo(rowResiduals, variable, -values[variable]);
      double reducedCost = form.costs[variable] - form.matrix.dot(variable, duals);
      if (form.hessian != null) {
        double slope = form.slope(variable, values);
        reducedCost += slope;
        curved += 0.5 * slope * values[variable];
        largestSlope = Math.max(largestSlope, Math.abs(slope));
      }
      costResiduals[variable] = form.isFixed(variable) ? 0 : reducedCost;
      dualObjective += form.isFixed(variable) ? reducedCost * values[variable] : 0;
    }
    primalError = Vectors.largestMagnitude(rowResiduals);
    for (int side = 0; side < variables.length; side++) {
      double residual = signs[side] * (values[variables[side]] - bounds[side]) - slacks[side];
      // Rounding alone leaves a residual on the scale of a distant bound.
      sideResiduals[side] = Math.abs(residual) > 1e-14 * slacks[side] ? residual : 0;
      costResiduals[variables[side]] -= signs[side] * prices[side];
      dualObjective += signs[side] * prices[side] * bounds[side];
    }
    primalError = Math.max(primalError, Vectors.largestMagnitude(sideResiduals));
    dualError = Vectors.largestMagnitude(costResiduals);
    primalObjective = Vectors.dot(form.costs, values) + curved;
    dualObjective -= curved;
    gap = Vectors.dot(slacks, prices);
  }
}
