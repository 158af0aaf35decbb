package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.simplex.SecondThread.Lane;
import org.jspecify.annotations.Nullable;

/**
 * One row of the tableau, ρᵀ[A I] for a row ρ of B⁻¹, packed and over the candidates alone. Where
 * the matrix is large and its rows are long, this is most of an iteration, and it is computed in
 * two halves that two threads can share. One thread does the same halves, so the result is the
 * same.
 */
final class PivotRow {
  // A shorter row is computed before a second thread could fetch its half.
  private static final int LEAST_ENTRIES_TO_HALVE = 30_000;
  private static final int LEAST_ROW_LENGTH_TO_HALVE = 12;

  final int[] indices;
  final double[] values;
  int count;

  /** Whether {@link #compute} may keep the second thread busy. */
  final boolean halved;

  private final SparseMatrix matrix;
  private final VariableStatuses variables;
  private final SparseVector inverseRow;
  private final SimplexBudget budget;

  /** Made at the first pivot, since a start that is already optimal needs none. */
  private @Nullable PivotRowPart first;

  private @Nullable PivotRowPart second;

  PivotRow(
      SparseMatrix matrix,
      VariableStatuses variables,
      SparseVector inverseRow,
      SimplexBudget budget) {
    this.matrix = matrix;
    this.variables = variables;
    this.inverseRow = inverseRow;
    this.budget = budget;
    indices = new int[matrix.columns() + 1];
    values = new double[matrix.columns() + 1];
    halved =
        matrix.values.length
            >= Math.max(LEAST_ENTRIES_TO_HALVE, (long) LEAST_ROW_LENGTH_TO_HALVE * matrix.rows);
  }

  /** Follows a change in whether a variable is a candidate. */
  void review(int variable) {
    PivotRowPart part = halved && VariableBlocks.ODD_BLOCKS.has(variable) ? second : first;
    if (part != null) {
      part.rows.setCandidate(variable, variables.isCandidate(variable));
    }
  }

  void reviewAll() {
    for (int variable = 0; variable < matrix.columns(); variable++) {
      review(variable);
    }
  }

  /** Follows a change of the matrix. */
  void forgetMatrix() {
    first = null;
    second = null;
  }

  /** Computes the row for the current ρ. */
  void compute() {
    if (first == null) {
      first = part(halved ? VariableBlocks.EVEN_BLOCKS : VariableBlocks.ALL, indices, values);
      second = halved ? part(VariableBlocks.ODD_BLOCKS, indices.clone(), values.clone()) : null;
    }
    if (second != null) {
      long expectedWork = (long) inverseRow.count * matrix.values.length / matrix.rows;
      budget.secondThread.fork(Lane.PRICES, second, expectedWork / 2);
    }
    first.run();
    count = first.count;
    budget.meter.add(first.work);
    if (second != null) {
      budget.secondThread.join(Lane.PRICES);
      System.arraycopy(second.indices, 0, indices, count, second.count);
      System.arraycopy(second.values, 0, values, count, second.count);
      count += second.count;
      budget.meter.add(second.work);
    }
  }

  private PivotRowPart part(VariableBlocks share, int[] packedIndices, double[] packedValues) {
    CandidateRows rows = new CandidateRows(matrix, variables, share, budget.meter);
    return new PivotRowPart(rows, matrix.columns(), share, inverseRow, packedIndices, packedValues);
  }

  /** The entry of a variable; zero if it has none. */
  double valueOf(int variable) {
    for (int place = 0; place < count; place++) {
      if (indices[place] == variable) {
        return values[place];
      }
    }
    return 0;
  }
}
