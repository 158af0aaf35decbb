package dev.modeler.core.linalg.cholesky;

import java.util.Arrays;

/**
 * The dense kernel as a loop that the JIT compiler vectorises by default. On Java 17 that needs one
 * index for all arrays, so each column is an array of its own, and a small body: two columns of the
 * product take three terms each, and one term more would leave the loop scalar.
 */
final class LoopProduct extends BlockProduct {
  private static final int TERMS = 3;

  /** Allocated as needed, since most factors have no wide panel. */
  private double[][] block = new double[0][];

  @Override
  void pack(double[] cells, int corner, int stride, int height, int depth) {
    if (block.length < depth + TERMS) {
      block = new double[Math.min(2 * depth, MOST_DEPTH) + TERMS][BLOCK];
    }
    for (int step = 0; step < depth; step++) {
      System.arraycopy(cells, corner + step * stride, block[step], 0, height);
    }
    for (int step = depth; step % TERMS != 0; step++) {
      Arrays.fill(block[step], 0, height, 0);
    }
  }

  @Override
  int multiply(int column, int from, int to, int depth) {
    Arrays.fill(sums[0], from, to, 0);
    Arrays.fill(sums[1], from, to, 0);
    for (int step = 0; step < depth; step += TERMS) {
      addTerms(column * MOST_DEPTH + step, step, from, to);
    }
    return 2;
  }

  private void addTerms(int at, int step, int from, int to) {
    double[] left = sums[0];
    double[] right = sums[1];
    double[] first = block[step];
    double[] second = block[step + 1];
    double[] third = block[step + 2];
    double leftFirst = multipliers[at];
    double leftSecond = multipliers[at + 1];
    double leftThird = multipliers[at + 2];
    double rightFirst = multipliers[at + MOST_DEPTH];
    double rightSecond = multipliers[at + MOST_DEPTH + 1];
    double rightThird = multipliers[at + MOST_DEPTH + 2];
    for (int row = from; row < to; row++) {
      double a = first[row];
      double b = second[row];
      double c = third[row];
      left[row] = left[row] + a * leftFirst + b * leftSecond + c * leftThird;
      right[row] = right[row] + a * rightFirst + b * rightSecond + c * rightThird;
    }
  }
}
