package dev.modeler.textbook;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;

/** Guards what is defined only for continuous models. */
final class Continuous {
  private Continuous() {}

  /** Compiles a model, or refuses its first integer variable by name. */
  static LinearProgram compile(Model model, String purpose) {
    for (Var variable : model.variables()) {
      if (variable.isInteger()) {
        throw new UnsupportedOperationException(
            ("Variable '%s' is integer, but %s needs a continuous model. Leave out integer() and"
                    + " binary() to study the relaxation.")
                .formatted(variable.name(), purpose));
      }
    }
    return model.compile();
  }
}
