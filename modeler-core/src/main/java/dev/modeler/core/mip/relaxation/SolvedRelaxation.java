package dev.modeler.core.mip.relaxation;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import java.util.List;

/** An optimal solution of a linear relaxation, in the program's units. Its arrays are read only. */
public interface SolvedRelaxation {
  /** Returns the program's rows in their order, then the cuts that are in the relaxation. */
  List<SparseRow> rows();

  /** Returns the value of each column. */
  double[] values();

  /** Returns the dual of each of {@link #rows()}: positive at its lower bound. */
  double[] duals();

  /**
   * Finds the multipliers of the rows whose sum is a column's row of the tableau: Σ yᵢ aᵢ has 1 in
   * that column and 0 in the other basic ones, and yᵢ is zero if row i is basic.
   *
   * @param multipliers receives y; it needs room for all of {@link #rows()}
   * @return false if the column is not basic, or the backend has no basis
   */
  boolean tableauRow(int column, SparseVector multipliers);
}
