package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseVector;

/**
 * The values x_B = −B⁻¹ N x_N of the basic variables, by position, with their bounds beside them.
 */
final class BasicValues {
  final double[] values;
  final double[] lowers;
  final double[] uppers;
  private final SparseMatrix matrix;
  private final VariableStatuses variables;
  private final LuSolver solver;
  private final SparseVector residual;

  BasicValues(SparseMatrix matrix, VariableStatuses variables, LuSolver solver) {
    this.matrix = matrix;
    this.variables = variables;
    this.solver = solver;
    values = new double[matrix.rows];
    lowers = new double[matrix.rows];
    uppers = new double[matrix.rows];
    residual = new SparseVector(matrix.rows);
  }

  /** Computes the values afresh. */
  void compute() {
    for (int position = 0; position < values.length; position++) {
      set(position, 0);
    }
    refine();
  }

  /** Corrects the values by the residual of [A I] z = 0, and returns the largest correction. */
  double refine() {
    residual.clear();
    for (int variable = 0; variable < matrix.columns(); variable++) {
      double value = valueOf(variable);
      if (value != 0) {
        matrix.addTo(residual.values, variable, value);
      }
    }
    for (int row = 0; row < values.length; row++) {
      if (residual.values[row] != 0) {
        residual.indices[residual.count++] = row;
      }
    }
    solver.ftran(residual, residual);
    step(residual, 1);
    return residual.largestMagnitude();
  }

  /** Follows a move of non-basic variables whose combined column is B · column. */
  void step(SparseVector column, double length) {
    int[] indices = column.indices;
    double[] entries = column.values;
    for (int place = 0; place < column.count; place++) {
      int position = indices[place];
      values[position] -= length * entries[position];
    }
  }

  /** Sets the value at a position, and takes over the bounds of the variable that is there. */
  void set(int position, double value) {
    int variable = variables.heading[position];
    values[position] = value;
    lowers[position] = variables.lowers[variable];
    uppers[position] = variables.uppers[variable];
  }

  void shiftBounds(int position, double lower, double upper) {
    variables.setBounds(variables.heading[position], lower, upper);
    set(position, values[position]);
  }

  double valueOf(int variable) {
    int position = variables.positions[variable];
    return position == VariableStatuses.NON_BASIC
        ? variables.nonBasicValue(variable)
        : values[position];
  }

  /** How far a value is above its upper bound (positive) or below its lower bound (negative). */
  double excess(int position) {
    double value = values[position];
    if (value > uppers[position]) {
      return value - uppers[position];
    }
    return value < lowers[position] ? value - lowers[position] : 0;
  }

  /** The largest violation of a bound; NaN if a value is. */
  double largestViolation() {
    double largest = 0;
    for (int position = 0; position < values.length; position++) {
      double value = values[position];
      largest = Math.max(largest, Math.max(lowers[position] - value, value - uppers[position]));
    }
    return largest;
  }

  /** The number of values that break a bound by more than a tolerance. */
  int violations(double tolerance) {
    int count = 0;
    for (int position = 0; position < values.length; position++) {
      count += Math.abs(excess(position)) > tolerance ? 1 : 0;
    }
    return count;
  }

  double objective(double[] costs) {
    double sum = 0;
    for (int variable = 0; variable < matrix.columns() - matrix.rows; variable++) {
      sum += costs[variable] * valueOf(variable);
    }
    return sum;
  }
}
