package dev.modeler.simplex;

import dev.modeler.lu.Solver;
import dev.modeler.lu.SparseVector;
import java.util.Arrays;

/**
 * The squared norms of the rows of B⁻¹, by position, for dual steepest-edge pricing (Forrest and
 * Goldfarb, 1992). They start at one, which is exact for the logical basis and otherwise an
 * estimate that is corrected whenever a row is computed.
 */
final class DualEdgeWeights {
  private static final double LEAST = 1e-4;

  final double[] weights;
  private final Solver solver;
  private final SparseVector products;

  DualEdgeWeights(int rows, Solver solver) {
    this.solver = solver;
    weights = new double[rows];
    products = new SparseVector(rows);
    Arrays.fill(weights, 1);
  }

  /** Replaces a weight by the exact one, and returns whether the estimate was a fair one. */
  boolean correct(int position, SparseVector inverseRow) {
    double estimate = weights[position];
    weights[position] = Math.max(LEAST, inverseRow.squaredNorm());
    return estimate >= 0.25 * weights[position];
  }

  /** Row i of B⁻¹ becomes ρᵢ − (αᵢ/α)ρ, and B⁻¹ρ holds the products ρᵢ·ρ that its norm needs. */
  void update(int leavingPosition, SparseVector inverseRow, SparseVector column) {
    solver.forward(inverseRow, products);
    double inversePivot = 1 / column.values[leavingPosition];
    double leavingWeight = weights[leavingPosition];
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      double ratio = column.values[position] * inversePivot;
      double weight =
          weights[position] + ratio * (ratio * leavingWeight - 2 * products.values[position]);
      weights[position] = weight > LEAST ? weight : LEAST;
    }
    weights[leavingPosition] = Math.max(LEAST, leavingWeight * inversePivot * inversePivot);
  }
}
