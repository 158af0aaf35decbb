package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;

/**
 * A program in computational form: minimise c·z subject to [A I] z = 0 and l ≤ z ≤ u. The last
 * variables of z are logical: each is minus the activity of its row. Only a {@link Reoptimizer}
 * changes anything: bounds, and rows.
 */
final class ComputationalForm {
  final int rows;
  final int structurals;
  final int variables;
  final SparseMatrix matrix;
  final double[] costs;
  final double[] lowers;
  final double[] uppers;

  /** The caller's objective is sign · c·z + constant; it differs for the dual of the caller's. */
  private final double sign;

  private final double constant;

  ComputationalForm(LinearProgram program) {
    this(program, 1, 0);
  }

  ComputationalForm(LinearProgram program, double sign, double constant) {
    this.sign = sign;
    this.constant = constant;
    rows = program.rowCount();
    structurals = program.columnCount();
    variables = rows + structurals;
    costs = new double[variables];
    lowers = new double[variables];
    uppers = new double[variables];

    for (int column = 0; column < structurals; column++) {
      costs[column] = program.cost(column);
      lowers[column] = program.columnLower(column);
      uppers[column] = program.columnUpper(column);
    }
    for (int row = 0; row < rows; row++) {
      lowers[structurals + row] = -program.rowUpper(row);
      uppers[structurals + row] = -program.rowLower(row);
    }
    matrix = SparseMatrix.withLogicals(program);
  }

  double callersObjective(double objective) {
    return sign * objective + constant;
  }
}
