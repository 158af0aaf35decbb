package dev.modeler.core.linalg.cholesky;

/**
 * The dense kernel C −= A W, where the rows and columns of C are scattered over an array. Only the
 * cells on and below the diagonal of C count; those above may or may not change.
 *
 * <p>A large product goes by blocks of rows of A, copied to where they stay in the cache (Goto and
 * van de Geijn, 2008). A subclass does the arithmetic on such a block. Each sums the terms of a
 * cell in order, and without fused multiply-adds, so all give the same bits on every processor.
 */
public abstract class BlockProduct {
  /** The most columns of A, and the most of W. */
  public static final int MOST_DEPTH = Panels.MOST_WIDTH;

  /** The rows in a block. */
  static final int BLOCK = 384;

  /** The columns of C that a subclass may compute at once. */
  static final int MOST_COLUMNS = 4;

  /** W by columns, each {@link #MOST_DEPTH} long. The caller fills it. */
  public final double[] multipliers = new double[MOST_DEPTH * (MOST_DEPTH + MOST_COLUMNS)];

  /** Where each column of C starts. The caller fills it. */
  public final int[] targetColumns = new int[MOST_DEPTH];

  /** The columns of A W that were last computed, over the rows of the block. */
  final double[][] sums = new double[MOST_COLUMNS][BLOCK];

  BlockProduct() {}

  /** Returns a kernel on the Vector API if the JVM has that module on, and else one of loops. */
  public static BlockProduct create() {
    boolean hasModule = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return hasModule && VectorProduct.isUsable() ? new VectorProduct() : new LoopProduct();
  }

  /** Copies a block of A. */
  abstract void pack(double[] cells, int corner, int stride, int height, int depth);

  /**
   * Sets the {@link #sums} for some columns from the given one on, at least between two rows of the
   * block, and returns for how many.
   */
  abstract int multiply(int column, int from, int to, int depth);

  /**
   * Subtracts the product.
   *
   * @param cells holds A by columns, from a corner on and a stride apart
   * @param height the rows of A and C
   * @param width the columns of W and C
   * @param depth the columns of A and the rows of W
   * @param places where each row of C lies within a column of the target
   */
  public final void subtract(
      double[] cells,
      int corner,
      int stride,
      int height,
      int width,
      int depth,
      double[] target,
      int[] places) {
    if (depth < 6 || width < 3 || height < 32) {
      for (int column = 0; column < width; column++) {
        subtractColumn(cells, corner, stride, height, column, depth, target, places);
      }
      return;
    }
    int blocks = (height + BLOCK - 1) / BLOCK;
    int blockHeight = (height + blocks - 1) / blocks;
    for (int top = 0; top < height; top += blockHeight) {
      int rows = Math.min(blockHeight, height - top);
      pack(cells, corner + top, stride, rows, depth);
      for (int column = 0; column < width; ) {
        int from = Math.max(0, column - top);
        int count = Math.min(multiply(column, from, rows, depth), width - column);
        for (int index = 0; index < count; index++) {
          scatter(sums[index], from, rows, target, targetColumns[column++], places, top);
        }
      }
    }
  }

  private static void scatter(
      double[] sum, int from, int to, double[] target, int start, int[] places, int top) {
    if (places[top + to - 1] - places[top + from] == to - 1 - from) {
      int shift = start + places[top + from] - from;
      for (int row = from; row < to; row++) {
        target[shift + row] -= sum[row];
      }
    } else {
      for (int row = from; row < to; row++) {
        target[start + places[top + row]] -= sum[row];
      }
    }
  }

  /** For a product too small to repay the copy. */
  private void subtractColumn(
      double[] cells,
      int corner,
      int stride,
      int height,
      int column,
      int depth,
      double[] target,
      int[] places) {
    int start = targetColumns[column];
    int step = 0;
    for (; step + 3 <= depth; step += 3) {
      int at = corner + step * stride;
      double first = multipliers[column * MOST_DEPTH + step];
      double second = multipliers[column * MOST_DEPTH + step + 1];
      double third = multipliers[column * MOST_DEPTH + step + 2];
      for (int row = column; row < height; row++) {
        target[start + places[row]] -=
            first * cells[at + row]
                + second * cells[at + stride + row]
                + third * cells[at + 2 * stride + row];
      }
    }
    for (; step < depth; step++) {
      int at = corner + step * stride;
      double multiplier = multipliers[column * MOST_DEPTH + step];
      for (int row = column; row < height; row++) {
        target[start + places[row]] -= multiplier * cells[at + row];
      }
    }
  }
}
