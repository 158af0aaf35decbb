package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.linalg.cholesky.SupernodalLdl.LowerTriangle;
import java.util.Arrays;

/**
 * Computes panels of the factor, with the workspace of one thread. It is left-looking (Ng and
 * Peyton, 1993): a panel takes the updates of the earlier ones in a fixed order, and nothing else
 * writes to it.
 */
final class PanelElimination {
  /**
   * Each pivot grows by this share of the terms that it is the sum of, which is about its rounding
   * error. One that is still too small becomes as large as its terms, so its noise does not spread.
   */
  private static final double NOISE = 1e-15;

  /** Narrower sources that fill much of a panel are batched, up to the second depth. */
  private static final int NARROW = 8;

  private static final int BATCH = 48;

  private final SupernodalLdl factor;
  private final Panels panels;
  private final BlockProduct product = BlockProduct.create();

  /** For each row of the current panel, its place there. */
  private final int[] places;

  /** For each row of the current update, its place in the current panel. */
  private final int[] targetPlaces;

  /** For each column of the current panel, the sum of the magnitudes of its pivot's terms. */
  private final double[] terms = new double[Panels.MOST_WIDTH];

  /** Columns of narrow sources, spread over the rows of the current panel, and their pivots. */
  private double[] batch = new double[0];

  private final double[] batchPivots = new double[BATCH];
  private int batched;
  private int panel;

  PanelElimination(SupernodalLdl factor) {
    this.factor = factor;
    panels = factor.panels;
    places = new int[factor.pivots.length];
    targetPlaces = new int[places.length];
  }

  /** Starts on a panel, with the entries of the matrix. */
  void load(int newPanel, LowerTriangle matrix) {
    panel = newPanel;
    int height = panels.height(panel);
    double[] cells = factor.pages[panel];
    for (int place = 0; place < height; place++) {
      places[panels.rows[panels.rowStarts[panel] + place]] = place;
    }
    for (int column = 0; column < panels.width(panel); column++) {
      int at = factor.offsets[panel] + column * height;
      Arrays.fill(cells, at, at + height, 0);
      matrix.addColumn(panels.firsts[panel] + column, cells, at, places);
      terms[column] = Math.abs(cells[at + column]);
    }
  }

  /** Takes an update, whose source must be finished, and returns about its work. */
  long apply(int update) {
    int source = panels.sources[update];
    int start = panels.rowStarts[source];
    int from = panels.sourcePlaces[update];
    int to = from;
    while (to < panels.height(source) && panels.rows[start + to] < panels.firsts[panel + 1]) {
      to++;
    }
    int width = panels.width(source);
    long cells = (long) (panels.height(source) - from) * (to - from);
    if (width < NARROW
        && panels.width(panel) >= NARROW
        && 4 * cells >= (long) panels.height(panel) * panels.width(panel)) {
      addToBatch(source, from);
    } else {
      subtract(source, 0, width, from, to);
    }
    return cells * (8 + width) / 8;
  }

  /** Finishes the panel once it has all its updates. */
  void finish(LowerTriangle matrix) {
    subtractBatch();
    eliminate(0, panels.width(panel), matrix);
  }

  private void addToBatch(int source, int from) {
    int height = panels.height(panel);
    if (batch.length < BATCH * height) {
      batch = new double[2 * BATCH * height];
    }
    double[] cells = factor.pages[source];
    int start = panels.rowStarts[source];
    for (int column = 0; column < panels.width(source); column++) {
      int at = factor.offsets[source] + column * panels.height(source);
      int target = batched * height;
      Arrays.fill(batch, target, target + height, 0);
      for (int place = from; place < panels.height(source); place++) {
        batch[target + places[panels.rows[start + place]]] = cells[at + place];
      }
      batchPivots[batched++] = factor.pivots[panels.firsts[source] + column];
      if (batched == BATCH) {
        subtractBatch();
      }
    }
  }

  private void subtractBatch() {
    if (batched > 0) {
      int height = panels.height(panel);
      for (int place = 0; place < height; place++) {
        targetPlaces[place] = place;
      }
      subtract(batch, 0, height, height, panels.width(panel), batched, batchPivots, 0);
      batched = 0;
    }
  }

  /** By halves, so that most of the work is again a product of blocks. */
  private void eliminate(int from, int to, LowerTriangle matrix) {
    if (to - from > 1) {
      int middle = (from + to) / 2;
      eliminate(from, middle, matrix);
      subtract(panel, from, middle, middle, to);
      eliminate(middle, to, matrix);
      return;
    }
    double[] cells = factor.pages[panel];
    int height = panels.height(panel);
    int at = factor.offsets[panel] + from * height;
    double sign = matrix.isPositive(panels.firsts[panel] + from) ? 1 : -1;
    double pivot = cells[at + from] + sign * NOISE * terms[from];
    if (!(sign * pivot > 0.5 * NOISE * terms[from])) {
      pivot = sign * terms[from];
    }
    factor.pivots[panels.firsts[panel] + from] = pivot;
    double inverse = 1 / pivot;
    for (int cell = at + to; cell < at + height; cell++) {
      cells[cell] *= inverse;
    }
  }

  /**
   * Subtracts L₁ D L₂ᵀ. Both blocks have some columns of a source. L₂ has its rows between two
   * places, which are columns of the current panel, and L₁ has those and all below.
   */
  private void subtract(int source, int firstColumn, int endColumn, int from, int to) {
    double[] cells = factor.pages[source];
    int stride = panels.height(source);
    int corner = factor.offsets[source] + firstColumn * stride + from;
    int depth = endColumn - firstColumn;
    int height = stride - from;
    for (int row = 0, start = panels.rowStarts[source] + from; row < height; row++) {
      targetPlaces[row] = places[panels.rows[start + row]];
    }
    int firstPivot = panels.firsts[source] + firstColumn;
    subtract(cells, corner, stride, height, to - from, depth, factor.pivots, firstPivot);
  }

  /** The same for a block L₁ whose first rows are L₂, once the target places are set. */
  private void subtract(
      double[] cells,
      int corner,
      int stride,
      int height,
      int width,
      int depth,
      double[] pivots,
      int firstPivot) {
    for (int column = 0; column < width; column++) {
      double sum = 0;
      for (int step = 0; step < depth; step++) {
        double entry = cells[corner + step * stride + column];
        double multiplier = entry * pivots[firstPivot + step];
        product.multipliers[column * BlockProduct.MOST_DEPTH + step] = multiplier;
        sum += Math.abs(entry * multiplier);
      }
      terms[targetPlaces[column]] += sum;
      product.targetColumns[column] =
          factor.offsets[panel] + targetPlaces[column] * panels.height(panel);
    }
    product.subtract(
        cells, corner, stride, height, width, depth, factor.pages[panel], targetPlaces);
  }
}
