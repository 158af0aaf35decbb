package dev.modeler.simplex;

import dev.modeler.lu.SparseVector;
import dev.modeler.lu.WorkMeter;

/**
 * The current basic solution: the quantities that the primal and the dual simplex both maintain,
 * and the two operations that touch them all. The quantities know nothing of this class.
 */
final class Vertex {
  final Problem problem;
  final Variables variables;
  final BasisInverse inverse;
  final BasicValues values;
  final ReducedCosts reducedCosts;
  final PivotRow pivotRow;

  /** The leaving position's row of B⁻¹. */
  final SparseVector inverseRow;

  /** B⁻¹ times the entering column. */
  final SparseVector column;

  Vertex(Problem problem, Variables variables, WorkMeter meter) {
    this.problem = problem;
    this.variables = variables;
    inverse = new BasisInverse(problem, variables, meter);
    values = new BasicValues(problem.matrix, variables, inverse.solver);
    reducedCosts = new ReducedCosts(problem, variables, inverse.solver);
    pivotRow = new PivotRow(problem.matrix, variables, meter);
    inverseRow = new SparseVector(problem.rows);
    column = new SparseVector(problem.rows);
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
