package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.PartialFtran;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.simplex.SecondThread.Lane;
import java.util.Arrays;

/**
 * The squared norms of the rows of B⁻¹, by position, for dual steepest-edge pricing (Forrest and
 * Goldfarb, 1992). They start at one, which is exact for the logical basis and otherwise an
 * estimate that is corrected whenever a row is computed.
 *
 * <p>A pivot turns row ρᵢ into ρᵢ − (αᵢ/α)ρ, whose norm needs the product ρᵢ·ρ. All of these are in
 * B⁻¹ρ, often the dearest solve of an iteration. Nothing else depends on it, so it can run on a
 * second thread (Huangfu and Hall, 2018). Where it dwarfs all the rest, the products are dropped
 * for the estimates of Devex (Harris, 1973), which take more iterations but far cheaper ones.
 */
final class DualEdgeWeights {
  // Rounding may drive an updated weight to zero or below.
  private static final double LEAST = 1e-4;

  /** Devex takes over if the products are this share of the work, over a stretch this long. */
  private static final double DEVEX_SHARE = 0.65;

  private static final long STRETCH = 5_000_000;

  final double[] weights;
  private final BasisInverse inverse;
  private final SparseVector inverseRow;
  private final SecondThread secondThread;
  private final PartialFtran products;
  private long usualWork;
  private boolean devex;

  // The work of the solve when the cost of the products was last weighed, and theirs since.
  private long weighedAt;
  private long productWork;

  DualEdgeWeights(SimplexState state, SecondThread secondThread) {
    this.secondThread = secondThread;
    inverse = state.inverse;
    inverseRow = state.inverseRow;
    products = inverse.probe(inverseRow);
    weights = new double[state.form.rows];
    Arrays.fill(weights, 1);
  }

  /** Weighs the cost of the products against the work of the solve so far. */
  void reconsider(long work) {
    if (work - weighedAt > STRETCH) {
      devex |= productWork > DEVEX_SHARE * (work - weighedAt);
      weighedAt = work;
      productWork = 0;
    }
  }

  /** Replaces a weight by the exact one, and returns whether the estimate was a fair one. */
  boolean correct(int position) {
    double estimate = weights[position];
    weights[position] = Math.max(LEAST, inverseRow.squaredNorm());
    return estimate >= 0.25 * weights[position];
  }

  /**
   * Starts on the products. The factors and the inverse row must stay as they are until the end.
   */
  void begin() {
    if (!devex) {
      secondThread.fork(Lane.PRODUCTS, products, usualWork);
    }
  }

  /** Ends the solve for the products. */
  void end() {
    if (devex) {
      return;
    }
    secondThread.join(Lane.PRODUCTS);
    productWork += products.work();
    usualWork += (products.work() - usualWork) / 8;
    inverse.charge(products.work(), products.updateWork());
  }

  void update(int leavingPosition, SparseVector column) {
    double inversePivot = 1 / column.values[leavingPosition];
    double leavingWeight = weights[leavingPosition];
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      double ratio = column.values[position] * inversePivot;
      double weight =
          devex
              ? Math.max(weights[position], ratio * ratio * leavingWeight)
              : weights[position] + ratio * (ratio * leavingWeight - 2 * products.at(position));
      weights[position] = weight > LEAST ? weight : LEAST;
    }
    weights[leavingPosition] = Math.max(LEAST, leavingWeight * inversePivot * inversePivot);
  }
}
