package dev.modeler.ortools;

import com.google.common.primitives.Doubles;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;

/**
 * Restates an integer program, with the same points and objective, so that HiGHS and SCIP read it
 * rightly. Either would otherwise miss the optimum of some programs, which no check can notice.
 *
 * <ul>
 *   <li>The bounds of integer columns are rounded inwards. HiGHS's presolve takes them as whole.
 *   <li>A power of two brings the smallest entry of each row near 1. The solvers' tolerances are
 *       absolute, so small entries would vanish within them.
 * </ul>
 */
final class SearchForm {
  /** An entry this many binary orders below the largest of its row is noise, and is ignored. */
  private static final int NOISE_ORDERS = 44;

  private SearchForm() {}

  static LinearProgram of(LinearProgram program) {
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
                program, program.rowCount(), program.columnCount(), program.entryCount())
            .names(program::columnName, program::rowName);
    SparseMatrix rows = SparseMatrix.of(program).transpose();
    int[] lifts = new int[program.rowCount()];
    for (int row = 0; row < lifts.length; row++) {
      lifts[row] = lift(rows.valuesOf(row));
      builder.addRow(
          lifted(program.rowLower(row), lifts[row]), lifted(program.rowUpper(row), lifts[row]));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      if (program.isInteger(column)) {
        builder.addColumn(program.cost(column), Math.ceil(lower), Math.floor(upper));
        builder.markInteger(column);
      } else {
        builder.addColumn(program.cost(column), lower, upper);
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        builder.addEntry(row, column, Math.scalb(program.entryValue(entry), lifts[row]));
      }
    }
    return builder.build();
  }

  /** A finite bound stays finite. */
  private static double lifted(double bound, int lift) {
    return Double.isInfinite(bound)
        ? bound
        : Doubles.constrainToRange(Math.scalb(bound, lift), -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  private static int lift(double[] entries) {
    int largest = Arrays.stream(entries).mapToInt(Math::getExponent).max().orElse(0);
    int smallest =
        Arrays.stream(entries)
            .mapToInt(Math::getExponent)
            .filter(order -> order > largest - NOISE_ORDERS)
            .min()
            .orElse(0);
    return -smallest;
  }
}
