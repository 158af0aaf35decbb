package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import java.util.List;
import java.util.function.BiPredicate;

/** A relaxation whose point and tableau are whatever a test says. */
final class GivenRelaxation implements SolvedRelaxation {
  private final List<SparseRow> rows;
  private final double[] values;
  private final BiPredicate<Integer, SparseVector> tableau;

  GivenRelaxation(
      List<SparseRow> rows, double[] values, BiPredicate<Integer, SparseVector> tableau) {
    this.rows = rows;
    this.values = values;
    this.tableau = tableau;
  }

  static GivenRelaxation withoutBasis(List<SparseRow> rows, double... values) {
    return new GivenRelaxation(rows, values, (column, multipliers) -> false);
  }

  @Override
  public List<SparseRow> rows() {
    return rows;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public double[] duals() {
    return new double[rows.size()];
  }

  @Override
  public boolean tableauRow(int column, SparseVector multipliers) {
    return tableau.test(column, multipliers);
  }
}
