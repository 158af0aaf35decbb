package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.simplex.SecondThread.Lane;

/**
 * The current basic solution: the quantities that the primal and the dual simplex both maintain,
 * and the two operations that touch them all. The quantities know nothing of this class.
 */
final class SimplexState {
  final ComputationalForm form;
  final VariableStatuses variables;
  final BasisInverse inverse;
  final BasicValues values;
  final ReducedCosts reducedCosts;
  final PivotRow pivotRow;

  /** The leaving position's row of B⁻¹. */
  final SparseVector inverseRow;

  /** B⁻¹ times the entering column. */
  final SparseVector column;

  private final SecondThread secondThread;

  SimplexState(ComputationalForm form, VariableStatuses variables, SimplexBudget budget) {
    secondThread = budget.secondThread;
    this.form = form;
    this.variables = variables;
    inverse = new BasisInverse(form, variables, budget);
    values = new BasicValues(form.matrix, variables, inverse.solver);
    reducedCosts = new ReducedCosts(form, variables, inverse.spareSolver);
    inverseRow = new SparseVector(form.rows);
    column = new SparseVector(form.rows);
    pivotRow = new PivotRow(form.matrix, variables, inverseRow, budget);
  }

  /**
   * Factorises, and returns whether the basis needed repair. Values and reduced costs are then
   * stale.
   */
  boolean factorize() {
    boolean repaired = inverse.factorize();
    if (repaired) {
      pivotRow.reviewAll();
    }
    return repaired;
  }

  /** Computes the values and the reduced costs afresh. Neither needs the other. */
  void compute() {
    secondThread.fork(Lane.PRICES, reducedCosts, form.matrix.values.length);
    values.compute();
    secondThread.join(Lane.PRICES);
    inverse.charge(inverse.spareSolver.takeWork(), inverse.spareSolver.takeUpdateWork());
  }

  /**
   * Exchanges a variable for the one at a position, which comes to rest at a bound. The column, the
   * inverse row and the pivot row must be those of this exchange. The caller updates the factors.
   */
  void pivot(int entering, int position, boolean leavesAtUpper, double dualStep) {
    int leaving = variables.heading[position];
    double pivot = column.values[position];
    double bound = leavesAtUpper ? values.uppers[position] : values.lowers[position];
    double primalStep = (values.values[position] - bound) / pivot;
    double enteringValue = variables.nonBasicValue(entering) + primalStep;
    values.step(column, primalStep);
    reducedCosts.step(pivotRow, dualStep, entering, leaving);
    variables.exchange(entering, position, leavesAtUpper);
    values.set(position, enteringValue);
    pivotRow.review(entering);
    pivotRow.review(leaving);
  }
}
