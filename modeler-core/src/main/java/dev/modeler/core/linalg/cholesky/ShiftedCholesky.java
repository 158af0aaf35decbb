package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Factorises a symmetric matrix plus a diagonal as L D Lᵀ, which succeeds with positive pivots
 * exactly if the sum is positive definite. Vectors are in the numbering of the matrix.
 */
public final class ShiftedCholesky {
  private final Hessian matrix;
  private final EliminationTree tree;
  private final SupernodalLdl factor;

  /** The first column of the factor whose pivot was not positive, or the number of columns. */
  private int failed;

  /**
   * Orders the matrix.
   *
   * @throws Stopped as failed if the factor would take more than half the heap
   */
  public ShiftedCholesky(Hessian matrix, WorkMeter meter) {
    this.matrix = matrix;
    tree =
        EliminationTree.byMinimumDegree(
            new Graph(matrix.couplings.starts, matrix.couplings.indices), meter);
    if (SupernodalLdl.bytes(tree) > Runtime.getRuntime().maxMemory() / 2) {
      throw new Stopped(Outcome.FAILED);
    }
    factor = new SupernodalLdl(tree, 1, meter);
  }

  /** Adds a shift to each diagonal entry, and returns whether the sum is positive definite. */
  public boolean factorize(IntToDoubleFunction shift) {
    SparseMatrix couplings = matrix.couplings;
    factor.factorize(
        new SupernodalLdl.LowerTriangle() {
          @Override
          public void addColumn(int column, double[] cells, int offset, int[] places) {
            int own = tree.order[column];
            cells[offset + places[column]] += matrix.diagonal[own] + shift.applyAsDouble(own);
            for (int entry = couplings.starts[own]; entry < couplings.starts[own + 1]; entry++) {
              int row = tree.columnOf(couplings.indices[entry]);
              if (row > column) {
                cells[offset + places[row]] += couplings.values[entry];
              }
            }
          }

          @Override
          public boolean isPositive(int column) {
            return true;
          }
        });
    // The factor replaces a pivot of the wrong sign, but its cell keeps what was computed.
    Panels panels = factor.panels;
    failed = 0;
    for (int panel = 0; panel < panels.count; panel++) {
      for (int place = 0; place < panels.width(panel); place++, failed++) {
        if (!(factor.pages[panel][factor.offsets[panel] + place * (panels.height(panel) + 1)]
            > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** After a failure at pivot k, returns the v with Lᵀv = eₖ. Its curvature is that pivot. */
  public double[] bend() {
    List<SparseRow> columns = columnsUpTo(failed);
    double[] direction = new double[matrix.size()];
    direction[tree.order[failed]] = 1;
    for (int column = failed - 1; column >= 0; column--) {
      direction[tree.order[column]] = -columns.get(column).activity(direction);
    }
    return direction;
  }

  /** After a success, returns the columns lₖ of L. The matrix is Σ {@link #pivot}(k) lₖlₖᵀ. */
  public List<SparseRow> columns() {
    return columnsUpTo(matrix.size());
  }

  /** Returns an entry of D. */
  public double pivot(int column) {
    return factor.pivots[column];
  }

  /** After a success, returns a diagonal entry of the inverse. */
  public double inverseAt(int index) {
    double[] vector = new double[matrix.size()];
    vector[tree.columnOf(index)] = 1;
    factor.solve(vector);
    return vector[tree.columnOf(index)];
  }

  /** Returns the counted work of {@link #inverseAt}. */
  public long solveWork() {
    return tree.solveWork();
  }

  private List<SparseRow> columnsUpTo(int end) {
    Panels panels = factor.panels;
    List<SparseRow> columns = new ArrayList<>();
    int[] rows = new int[matrix.size()];
    double[] values = new double[rows.length];
    for (int panel = 0; columns.size() < end; panel++) {
      int height = panels.height(panel);
      for (int own = 0; own < panels.width(panel) && columns.size() < end; own++) {
        int count = 0;
        for (int place = own; place < height; place++) {
          rows[count] = tree.order[panels.rows[panels.rowStarts[panel] + place]];
          values[count] =
              place == own ? 1 : factor.pages[panel][factor.offsets[panel] + own * height + place];
          count += values[count] != 0 ? 1 : 0;
        }
        columns.add(new SparseRow(Arrays.copyOf(rows, count), Arrays.copyOf(values, count), 0, 0));
      }
    }
    return columns;
  }
}
