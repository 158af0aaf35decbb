package dev.modeler.core.engine;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.BitSet;

/** The parts of a side solve that completes or mends a point of an integer program. */
public final class Variants {
  private Variants() {}

  /**
   * {@return the program with integer columns fixed at their rounded values} Those whose value is
   * NaN or out of bounds stay as they are. The others become continuous.
   *
   * @param program a program without declarations
   * @param values one for each column
   */
  public static LinearProgram fixedAt(LinearProgram program, double[] values) {
    LinearProgram.Builder builder = builderFor(program);
    for (int column = 0; column < values.length; column++) {
      double whole = Math.rint(values[column]);
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      boolean fixed =
          program.isInteger(column) && Double.isFinite(whole) && lower <= whole && whole <= upper;
      builder.addColumn(program.cost(column), fixed ? whole : lower, fixed ? whole : upper);
      if (program.isInteger(column) && !fixed) {
        builder.markInteger(column);
      }
    }
    return withRowsOf(program, builder);
  }

  /** The program with some columns at zero. Their bounds cross if zero is not within them. */
  static LinearProgram withZeros(LinearProgram program, BitSet zeros) {
    LinearProgram.Builder builder = builderFor(program);
    for (int column = 0; column < program.columnCount(); column++) {
      double most = zeros.get(column) ? 0 : Double.POSITIVE_INFINITY;
      builder.addColumn(
          program.cost(column),
          Math.max(program.columnLower(column), 0 - most),
          Math.min(program.columnUpper(column), most));
      if (program.isInteger(column)) {
        builder.markInteger(column);
      }
    }
    return withRowsOf(program, builder);
  }

  private static LinearProgram.Builder builderFor(LinearProgram program) {
    return LinearProgram.builder(program.rowCount(), program.columnCount(), 0)
        .objective(program.sense(), program.offset());
  }

  private static LinearProgram withRowsOf(LinearProgram program, LinearProgram.Builder builder) {
    for (int row = 0; row < program.rowCount(); row++) {
      builder.addRow(program.rowLower(row), program.rowUpper(row));
    }
    return builder.buildWithEntriesOf(program);
  }

  /**
   * {@return a monitor that stops with another, and reports nothing to it}
   *
   * @param monitor that of the whole solve
   */
  public static Monitor silent(Monitor monitor) {
    return new ProgressRelay(monitor, null, 0);
  }
}
