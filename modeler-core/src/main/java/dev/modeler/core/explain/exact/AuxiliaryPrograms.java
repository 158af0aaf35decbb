package dev.modeler.core.explain.exact;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Two programs that always have an optimum, and that settle whether another has one. */
final class AuxiliaryPrograms {
  private AuxiliaryPrograms() {}

  /**
   * Returns the least total violation of the rows. At zero its first columns are a feasible point,
   * and above zero its duals are a Farkas ray. No bounds of the program may cross.
   */
  static LinearProgram leastViolation(LinearProgram program) {
    int rows = program.rowCount();
    LinearProgram.Builder builder = new ProgramCopy(program).withoutObjective().extend();
    for (int row = 0; row < rows; row++) {
      builder.addEntry(row, builder.addColumn(1, 0, Double.POSITIVE_INFINITY), 1);
      builder.addEntry(row, builder.addColumn(1, 0, Double.POSITIVE_INFINITY), -1);
    }
    return builder.build();
  }

  /** Returns the program's own basis at the point of a {@link #leastViolation} of zero. */
  static List<BasisStatus> withoutViolations(LinearProgram program, List<BasisStatus> statuses) {
    int columns = program.columnCount();
    List<BasisStatus> own = new ArrayList<>(statuses.subList(0, columns));
    for (int row = 0; row < program.rowCount(); row++) {
      int first = columns + 2 * row;
      boolean basic = statuses.subList(first, first + 2).contains(BasisStatus.BASIC);
      own.add(basic ? BasisStatus.BASIC : statuses.get(columns + 2 * program.rowCount() + row));
    }
    return own;
  }

  /** Returns the best direction that meets no bound, with each step between −1 and 1. */
  static LinearProgram bestDirection(LinearProgram program) {
    ProgramCopy cone = new ProgramCopy(program).withObjective(program.sense(), 0);
    Arrays.setAll(cone.costs, program::cost);
    for (int line = 0; line < cone.lowers.length; line++) {
      double reach = line < program.columnCount() ? 1 : Double.POSITIVE_INFINITY;
      cone.setBounds(
          line,
          Double.isFinite(cone.lowers[line]) ? 0 : -reach,
          Double.isFinite(cone.uppers[line]) ? 0 : reach);
    }
    return cone.build();
  }
}
