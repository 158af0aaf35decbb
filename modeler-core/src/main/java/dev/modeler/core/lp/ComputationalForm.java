package dev.modeler.core.lp;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;
import org.jspecify.annotations.Nullable;

/**
 * A program in computational form: minimise c·z subject to [A I] z = 0 and l ≤ z ≤ u. The last
 * variables of z are logical: each is minus the activity of its row. Only the simplex changes
 * anything: bounds and rows between re-solves, and the last digits of costs.
 */
public final class ComputationalForm {
  /** The number of rows. */
  public final int rows;

  /** The number of columns of A. */
  public final int structurals;

  /** The length of z. */
  public final int variables;

  /** [A I]. */
  public final SparseMatrix matrix;

  /** The costs c. */
  public final double[] costs;

  /** The lower bounds l. */
  public final double[] lowers;

  /** The upper bounds u. */
  public final double[] uppers;

  /** The matrix H over the columns of A, if the objective has a part ½zᵀHz. */
  public final @Nullable Hessian hessian;

  /** The caller's objective is sign · c·z + constant; it differs for the dual of the caller's. */
  private final double sign;

  private final double constant;

  /** Copies a minimisation. */
  public ComputationalForm(LinearProgram program) {
    this(program, 1, 0);
  }

  /** Copies a minimisation that stands for another problem of the caller. */
  public ComputationalForm(LinearProgram program, double sign, double constant) {
    this(program, sign, constant, null);
  }

  /** Copies a minimisation with its Hessian, even if presolve has left that zero. */
  public static ComputationalForm quadratic(LinearProgram program) {
    return new ComputationalForm(program, 1, 0, Hessian.of(program));
  }

  private ComputationalForm(
      LinearProgram program, double sign, double constant, @Nullable Hessian hessian) {
    this.hessian = hessian;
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

  /** Returns an entry of Hz. */
  public double slope(int variable, double[] values) {
    return hessian == null || variable >= structurals ? 0 : hessian.slope(variable, values);
  }

  /** Returns whether the objective has a product of a variable with another. */
  public boolean isCoupled(int variable) {
    return hessian != null && variable < structurals && hessian.couplings.length(variable) > 0;
  }

  /** Returns whether the bounds of a variable are equal. */
  public boolean isFixed(int variable) {
    return lowers[variable] == uppers[variable];
  }

  /** Returns the value within the bounds of a variable that is nearest to a given one. */
  public double clamp(int variable, double value) {
    return value < lowers[variable]
        ? lowers[variable]
        : value > uppers[variable] ? uppers[variable] : value;
  }

  /** Returns what a value of c·z means to the caller. */
  public double callersObjective(double objective) {
    return sign * objective + constant;
  }
}
