package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;

/** The parts of a side solve that completes or mends a point of an integer program. */
public final class Variants {
  private Variants() {}

  /**
   * {@return the program with integer columns fixed at their rounded values} Those whose value is
   * NaN or out of bounds stay as they are. The others become continuous.
   *
   * @param program a program without declarations
   */
  public static LinearProgram fixedAt(LinearProgram program, double[] values) {
    ProgramCopy copy = new ProgramCopy(program);
    for (int column = 0; column < values.length; column++) {
      double whole = Math.rint(values[column]);
      if (program.isInteger(column)
          && Double.isFinite(whole)
          && copy.lowers[column] <= whole
          && whole <= copy.uppers[column]) {
        copy.setBounds(column, whole, whole);
        copy.integers.clear(column);
      }
    }
    return copy.build();
  }

  /** {@return a monitor that stops with another, and reports nothing to it} */
  public static Monitor silent(Monitor monitor) {
    return new ProgressRelay(monitor, null, 0);
  }
}
