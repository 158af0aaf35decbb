package dev.modeler.core.mip.outer;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.reduce.logic.Expansion;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The columns of a quadratic objective that stand for a sum, as the residuals of a fit do. Each is
 * free and continuous, and has one entry, as the last column of an equation. Putting the sum in its
 * place changes the objective at no feasible point.
 */
public final class DefinedColumns {
  private DefinedColumns() {}

  /**
   * Returns a program with the same lines, whose objective is multiplied out if the sums outnumber
   * their columns. It then has fewer squares, and no more products than the sums could have terms.
   */
  public static LinearProgram multipliedOutIfMany(LinearProgram program, Monitor monitor) {
    Hessian hessian = Hessian.of(program);
    SparseMatrix byRows = SparseMatrix.of(program).transpose();
    Map<Integer, Linear> sums = new HashMap<>();
    BitSet parts = new BitSet();
    for (int row = 0; row < program.rowCount(); row++) {
      int first = byRows.starts[row];
      int last = byRows.starts[row + 1] - 1;
      if (last > first
          && program.rowLower(row) == program.rowUpper(row)
          && hessian.involves(byRows.indices[last])
          && isFreeSingleton(program, byRows.indices[last])) {
        int[] columns = Arrays.copyOfRange(byRows.indices, first, last);
        Linear rest = Linear.of(columns, Arrays.copyOfRange(byRows.values, first, last));
        sums.put(
            byRows.indices[last],
            rest.plus(-program.rowLower(row)).times(-1 / byRows.values[last]));
        Arrays.stream(columns).forEach(parts::set);
      }
    }
    long most = (long) program.entryCount() + hessian.size() + hessian.couplings.values.length;
    LinearProgram fewer =
        sums.size() > parts.cardinality() ? Expansion.of(program, sums, most, monitor) : null;
    return fewer != null ? fewer : program;
  }

  private static boolean isFreeSingleton(LinearProgram program, int column) {
    return program.columnEnd(column) == program.columnStart(column) + 1
        && !program.isInteger(column)
        && program.columnLower(column) == Double.NEGATIVE_INFINITY
        && program.columnUpper(column) == Double.POSITIVE_INFINITY;
  }
}
