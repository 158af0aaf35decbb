package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * A quasi-definite matrix as L D Lᵀ, with L unit lower triangular and D diagonal. Such a matrix has
 * these factors in any order, and the sign of each pivot is known (Vanderbei, 1995), so the pattern
 * is fixed once and only the numbers change. Rows and columns are numbered as in the {@link
 * EliminationTree}.
 */
public final class SupernodalLdl {
  /** Panels share arrays of this many cells, small enough for any collector to move. */
  private static final int PAGE = 60_000;

  /** The lower triangle of a matrix, column by column. Several threads may ask at once. */
  public interface LowerTriangle {
    /** Adds each entry on or below the diagonal of a column to cells[offset + places[row]]. */
    void addColumn(int column, double[] cells, int offset, int[] places);

    /** Returns whether the pivot of a column is positive in exact arithmetic. */
    boolean isPositive(int column);
  }

  final Panels panels;

  /** Each panel lies by columns in its page, from its offset. */
  final double[][] pages;

  final int[] offsets;
  final double[] pivots;
  private final EliminationTree tree;
  private final WorkMeter meter;
  private final PanelSchedule schedule;

  /** Allocates the factor, which takes about {@link #bytes}. */
  public SupernodalLdl(EliminationTree tree, int threads, WorkMeter meter) {
    this.tree = tree;
    this.meter = meter;
    panels = new Panels(tree, meter);
    pages = new double[panels.count][];
    offsets = new int[panels.count];
    pivots = new double[tree.order.length];
    for (int first = 0, end = 0; first < panels.count; first = end) {
      int cells = 0;
      do {
        offsets[end] = cells;
        cells += panels.width(end) * panels.height(end);
      } while (++end < panels.count && cells + panels.width(end) * panels.height(end) <= PAGE);
      Arrays.fill(pages, first, end, new double[cells]);
      meter.pollAfter(cells);
    }
    schedule = new PanelSchedule(this, tree.factorWork(), threads, meter);
  }

  /** Returns about the memory of a factor, with its pattern and the zeros that its panels hold. */
  public static long bytes(EliminationTree tree) {
    return 10 * tree.entries() + 400L * tree.order.length;
  }

  /** Factorises a matrix of the tree's pattern. The bits are the same for any number of threads. */
  public void factorize(LowerTriangle matrix) {
    schedule.run(matrix);
    meter.add(tree.factorWork());
    meter.pollNow();
  }

  /** Replaces the first cells of a vector b by the solution of L D Lᵀ x = b. */
  public void solve(double[] vector) {
    for (int panel = 0; panel < panels.count; panel++) {
      forward(panel, vector);
    }
    for (int column = 0; column < pivots.length; column++) {
      vector[column] /= pivots[column];
    }
    meter.add(tree.solveWork());
    meter.poll();
    for (int panel = panels.count - 1; panel >= 0; panel--) {
      backward(panel, vector);
    }
  }

  /** Four columns at a time share each read and write of the vector. */
  private void forward(int panel, double[] vector) {
    double[] cells = pages[panel];
    int[] rows = panels.rows;
    int start = panels.rowStarts[panel];
    int height = panels.height(panel);
    int width = panels.width(panel);
    int first = panels.firsts[panel];
    int grouped = width & ~3;
    for (int column = 0; column < width; column++) {
      int at = offsets[panel] + column * height;
      double value = vector[first + column];
      int end = column < grouped ? (column | 3) + 1 : height;
      for (int place = column + 1; place < end; place++) {
        vector[rows[start + place]] -= value * cells[at + place];
      }
      if (column + 1 == end && column < grouped) {
        double third = vector[first + column - 1];
        double second = vector[first + column - 2];
        double leading = vector[first + column - 3];
        for (int place = end; place < height; place++) {
          vector[rows[start + place]] -=
              (leading * cells[at - 3 * height + place] + second * cells[at - 2 * height + place])
                  + (third * cells[at - height + place] + value * cells[at + place]);
        }
      }
    }
  }

  private void backward(int panel, double[] vector) {
    double[] cells = pages[panel];
    int[] rows = panels.rows;
    int start = panels.rowStarts[panel];
    int height = panels.height(panel);
    int width = panels.width(panel);
    int first = panels.firsts[panel];
    int grouped = width & ~3;
    for (int column = width - 1; column >= 0; column--) {
      int at = offsets[panel] + column * height;
      int end = column < grouped ? (column | 3) + 1 : height;
      double sum = 0;
      if (column + 1 == end && column < grouped) {
        double third = 0;
        double second = 0;
        double leading = 0;
        for (int place = end; place < height; place++) {
          double value = vector[rows[start + place]];
          leading += value * cells[at - 3 * height + place];
          second += value * cells[at - 2 * height + place];
          third += value * cells[at - height + place];
          sum += value * cells[at + place];
        }
        vector[first + column - 1] -= third;
        vector[first + column - 2] -= second;
        vector[first + column - 3] -= leading;
      }
      for (int place = column + 1; place < end; place++) {
        sum += vector[rows[start + place]] * cells[at + place];
      }
      vector[first + column] -= sum;
    }
  }
}
