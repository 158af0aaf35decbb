package dev.modeler.core.reduce;

import dev.modeler.core.support.Stopped;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import org.jspecify.annotations.Nullable;

/** A step that replaces some columns, or some rows, and keeps the rest. */
abstract class Reshape {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  final boolean ofRows;

  Reshape(boolean ofRows) {
    this.ofRows = ofRows;
  }

  /** Rewrites a program by one step after the other, without a way back. */
  static LinearProgram applyAll(LinearProgram program, Reshape... steps) {
    LinearProgram rewritten = program;
    for (Reshape step : steps) {
      Rewrite rewrite = step.plan(rewritten, () -> false);
      rewritten = rewrite == null ? rewritten : rewrite.build(() -> false);
    }
    return rewritten;
  }

  /** Whether a line with these bounds has to be replaced. */
  abstract boolean applies(double lower, double upper);

  /** Lists what takes the place of a line. */
  abstract void replace(LinearProgram program, int line, Rewrite rewrite);

  /** Returns the rewriting, or null, having allocated nothing, if no line needs it. */
  final @Nullable Rewrite plan(LinearProgram program, Monitor monitor) {
    int count = ofRows ? program.rowCount() : program.columnCount();
    int first = 0;
    while (first < count && !appliesTo(program, first)) {
      first++;
    }
    if (first == count) {
      return null;
    }
    Rewrite rewrite = new Rewrite(program);
    (ofRows ? rewrite.columns : rewrite.rows).keepAll();
    for (int line = 0; line < count; line++) {
      Stopped.poll(monitor, line);
      if (appliesTo(program, line)) {
        replace(program, line, rewrite);
      } else {
        (ofRows ? rewrite.rows : rewrite.columns).keep(line);
      }
    }
    return rewrite;
  }

  final boolean appliesTo(LinearProgram program, int line) {
    return ofRows
        ? applies(program.rowLower(line), program.rowUpper(line))
        : applies(program.columnLower(line), program.columnUpper(line));
  }
}
