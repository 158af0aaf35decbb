package dev.modeler.core.explain.exact;

import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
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
    LinearProgram.Builder builder =
        LinearProgram.builder(
            rows, program.columnCount() + 2 * rows, program.entryCount() + 2 * rows);
    for (int row = 0; row < rows; row++) {
      builder.addRow(program.rowLower(row), program.rowUpper(row));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      builder.addColumn(0, program.columnLower(column), program.columnUpper(column));
      copyColumn(program, column, builder);
    }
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
    LinearProgram.Builder builder =
        LinearProgram.builder(program.rowCount(), program.columnCount(), 0)
            .objective(program.sense(), 0);
    for (int row = 0; row < program.rowCount(); row++) {
      builder.addRow(recession(program.rowLower(row)), recession(program.rowUpper(row)));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      builder.addColumn(
          program.cost(column),
          Math.signum(recession(program.columnLower(column))),
          Math.signum(recession(program.columnUpper(column))));
    }
    return builder.buildWithEntriesOf(program);
  }

  static void copyColumn(LinearProgram program, int column, LinearProgram.Builder builder) {
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      builder.addEntry(program.entryRow(entry), column, program.entryValue(entry));
    }
  }

  private static double recession(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }
}
