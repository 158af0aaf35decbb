package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ComputationalForm;
import java.util.Arrays;

/**
 * The reduced costs d = c − [A I]ᵀy with y = B⁻ᵀc_B, and the working costs c behind them.
 *
 * <p>Only candidates for the basis are kept up to date. The working costs differ from the problem's
 * while the dual simplex has perturbed or shifted them.
 */
final class ReducedCosts implements Runnable {
  final double[] values;
  final double[] costs;

  /** The duals y, as of the last {@link #compute}. */
  final double[] duals;

  private final ComputationalForm form;
  private final VariableStatuses variables;
  private final LuSolver solver;
  private final SparseVector residual;
  private double shifted;

  ReducedCosts(ComputationalForm form, VariableStatuses variables, LuSolver solver) {
    this.form = form;
    this.variables = variables;
    this.solver = solver;
    values = new double[form.variables];
    costs = form.costs.clone();
    duals = new double[form.rows];
    residual = new SparseVector(form.rows);
  }

  /** Computes the duals and the reduced costs afresh. */
  void compute() {
    computeDuals();
    price();
  }

  @Override
  public void run() {
    compute();
  }

  /** Computes the duals alone. */
  void computeDuals() {
    Arrays.fill(duals, 0);
    correctDuals(false);
  }

  /** Computes afresh with one step of refinement, and returns the largest correction. */
  double computeAccurately() {
    computeDuals();
    correctDuals(true);
    price();
    return residual.largestMagnitude();
  }

  /** Follows a pivot: d −= step · (pivot row). */
  void step(PivotRow row, double step, int entering, int leaving) {
    if (step != 0) {
      int[] indices = row.indices;
      double[] entries = row.values;
      for (int place = 0; place < row.count; place++) {
        values[indices[place]] -= step * entries[place];
      }
    }
    values[entering] = 0;
    values[leaving] = -step;
  }

  /** Changes the cost of a non-basic variable so that its reduced cost becomes the given one. */
  void shiftTo(int variable, double reducedCost) {
    shifted += Math.abs(reducedCost - values[variable]);
    costs[variable] += reducedCost - values[variable];
    values[variable] = reducedCost;
  }

  /** The total by which the working costs differ from the problem's, at most. */
  double shifted() {
    return shifted;
  }

  void restoreCosts() {
    shifted = 0;
    System.arraycopy(form.costs, 0, costs, 0, costs.length);
  }

  /** The rate at which moving a variable would improve the objective; zero or less if it cannot. */
  double gain(int variable) {
    int move = variables.moves[variable];
    if (move == 0 && variables.hasFreeNonBasics() && variables.isCandidate(variable)) {
      return Math.abs(values[variable]);
    }
    return -move * values[variable];
  }

  /** The largest violation of dual feasibility; NaN if a reduced cost is. */
  double largestGain() {
    double largest = 0;
    for (int variable = 0; variable < values.length; variable++) {
      largest = Math.max(largest, gain(variable));
    }
    return largest;
  }

  private void correctDuals(boolean subtractCurrent) {
    residual.clear();
    for (int position = 0; position < duals.length; position++) {
      int variable = variables.heading[position];
      double error = costs[variable] - (subtractCurrent ? form.matrix.dot(variable, duals) : 0);
      if (error != 0) {
        residual.append(position, error);
      }
    }
    solver.btran(residual, residual);
    for (int place = 0; place < residual.count; place++) {
      duals[residual.indices[place]] += residual.values[residual.indices[place]];
    }
  }

  private void price() {
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] =
          variables.isCandidate(variable) ? costs[variable] - form.matrix.dot(variable, duals) : 0;
    }
  }
}
