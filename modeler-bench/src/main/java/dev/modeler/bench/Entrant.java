package dev.modeler.bench;

import com.google.common.base.Ascii;
import dev.modeler.SolveOptions;
import dev.modeler.spi.LinearProgram;

/** A solver with its settings. */
enum Entrant {
  MODELER,
  MODELER_TWO_THREADS,
  MODELER_NO_PRESOLVE,
  HIGHS,
  HIGHS_DIRECT,
  CLP,
  GLOP,
  OJALGO;

  Attempt load(LinearProgram program) {
    SolveOptions options = SolveOptions.defaults();
    return switch (this) {
      case MODELER -> new ModelerAttempt(program, options.withThreads(1));
      case MODELER_TWO_THREADS -> new ModelerAttempt(program, options.withThreads(2));
      case MODELER_NO_PRESOLVE -> new ModelerAttempt(program, options.withPresolve(false));
      case HIGHS -> new OrToolsAttempt(program, OrToolsAttempt.HIGHS);
      case HIGHS_DIRECT -> new HighsDirectAttempt(program);
      case CLP -> new OrToolsAttempt(program, "CLP");
      case GLOP -> new OrToolsAttempt(program, "GLOP");
      case OJALGO -> new OjAlgoAttempt(program);
    };
  }

  /** Loads, solves and reads the answer. */
  Answer solve(LinearProgram program) {
    try (Attempt attempt = load(program)) {
      return attempt.solve().get();
    }
  }

  boolean isPeer() {
    return !name().startsWith(MODELER.name());
  }

  /** The name on the command line and in tables. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name()).replace('_', '-');
  }
}
