package dev.modeler.core.verify;

import dev.modeler.Model;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;

/** Guards what is defined only for continuous models. */
public final class ContinuousOnly {
  private ContinuousOnly() {}

  /** Compiles a model, or refuses it as {@link #require} does. */
  public static LinearProgram compile(Model model, String purpose) {
    LinearProgram program = model.compile();
    require(program, purpose);
    return program;
  }

  /** Refuses by name the first declaration or integer variable of a program. */
  public static void require(LinearProgram program, String purpose) {
    if (!program.declarations().isEmpty()
        && Declared.Quadratic.isPart(program.declarations().get(0))) {
      throw new UnsupportedOperationException(
          "The objective is quadratic, but %s needs a linear one.".formatted(purpose));
    }
    if (!program.declarations().isEmpty()) {
      throw new UnsupportedOperationException(
          "%s, but %s needs plain linear constraints. State the model with those alone."
              .formatted(program.declarations().get(0).describe(program), purpose));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.isInteger(column)) {
        throw new UnsupportedOperationException(
            ("Variable '%s' is integer, but %s needs a continuous model. Leave out integer() and"
                    + " binary() to study the relaxation.")
                .formatted(program.columnName(column), purpose));
      }
    }
  }
}
