package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.BASIC;

import dev.modeler.spi.BasisStatus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A solution on its way back to the original program, under the original indices.
 *
 * <p>A column that is still removed has the value zero, and a row that is still removed is basic
 * with a dual of zero. So an undo can take the product with a whole saved line. Even where the two
 * bounds of a variable are equal, its status names the one that the sign of its dual calls for.
 */
final class PostsolveSolution {
  final double[] values;
  final double[] reducedCosts;
  final double[] duals;
  final BasisStatus[] columnStatus;
  final BasisStatus[] rowStatus;

  /** The gradient of the quadratic part of the objective at the restored point, if it has one. */
  double @Nullable [] slopes;

  PostsolveSolution(int rows, int columns) {
    values = new double[columns];
    reducedCosts = new double[columns];
    duals = new double[rows];
    columnStatus = new BasisStatus[columns];
    rowStatus = new BasisStatus[rows];
    Arrays.fill(rowStatus, BASIC);
  }

  double slope(int column) {
    return slopes == null ? 0 : slopes[column];
  }

  /** Sets the dual of an equation and makes it non-basic. */
  void holdEquation(int row, double dual) {
    duals[row] = dual;
    rowStatus[row] = Bounds.side(-dual);
  }

  void makeBasic(int column) {
    reducedCosts[column] = 0;
    columnStatus[column] = BASIC;
  }
}
