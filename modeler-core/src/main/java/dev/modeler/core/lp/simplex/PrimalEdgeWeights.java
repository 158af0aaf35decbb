package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * The squared lengths of the edges that leave the vertex, for projected steepest-edge pricing
 * (Forrest and Goldfarb, 1992). A length counts only the reference variables: those that were
 * non-basic at the last reset, when every weight was therefore one.
 */
final class PrimalEdgeWeights {
  // Rounding may drive an updated weight to zero or below.
  private static final double LEAST = 1e-4;

  final double[] weights;
  private final SparseMatrix matrix;
  private final VariableStatuses variables;
  private final LuSolver solver;
  private final boolean[] reference;
  private final SparseVector products;
  private double enteringWeight;

  PrimalEdgeWeights(SparseMatrix matrix, VariableStatuses variables, LuSolver solver) {
    this.matrix = matrix;
    this.variables = variables;
    this.solver = solver;
    weights = new double[matrix.columns()];
    reference = new boolean[matrix.columns()];
    products = new SparseVector(matrix.rows);
  }

  void reset() {
    Arrays.fill(weights, 1);
    for (int variable = 0; variable < reference.length; variable++) {
      reference[variable] = !variables.isBasic(variable);
    }
  }

  /** Measures the entering edge, and solves for what gives its product with every other edge. */
  void prepare(int entering, SparseVector column) {
    products.clear();
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      if (reference[variables.heading[position]]) {
        products.append(position, column.values[position]);
      }
    }
    enteringWeight = products.squaredNorm() + (reference[entering] ? 1 : 0);
    solver.btran(products, products);
  }

  /** Edge j becomes eⱼ − (αⱼ/α)e, for the entering edge e. Returns the work. */
  long update(int entering, int leaving, PivotRow row, double pivot) {
    double inversePivot = 1 / pivot;
    double enteringShare = reference[entering] ? 1 : 0;
    long work = 0;
    for (int place = 0; place < row.count; place++) {
      int variable = row.indices[place];
      double ratio = row.values[place] * inversePivot;
      double product = matrix.dot(variable, products.values);
      double weight = weights[variable] + ratio * (ratio * enteringWeight - 2 * product);
      double least = (reference[variable] ? 1 : LEAST) + enteringShare * ratio * ratio;
      weights[variable] = Math.max(weight, least);
      work += 8 + matrix.length(variable);
    }
    weights[leaving] = Math.max(LEAST, enteringWeight * inversePivot * inversePivot);
    return work;
  }
}
