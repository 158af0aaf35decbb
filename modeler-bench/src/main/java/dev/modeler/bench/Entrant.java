package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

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
  CBC,
  SCIP,
  CLP,
  GLOP,
  OJALGO;

  Attempt load(LinearProgram program) {
    checkArgument(
        !program.hasIntegers() || (this != CLP && this != GLOP),
        "%s cannot solve for integer variables.",
        this);
    SolveOptions options = SolveOptions.defaults().withRelativeGap(Expected.GAP);
    return switch (this) {
      case MODELER -> new ModelerAttempt(program, options.withThreads(1));
      case MODELER_TWO_THREADS -> new ModelerAttempt(program, options.withThreads(2));
      case MODELER_NO_PRESOLVE -> new ModelerAttempt(program, options.withPresolve(false));
      case HIGHS ->
          new OrToolsAttempt(program, program.hasIntegers() ? "HIGHS" : OrToolsAttempt.HIGHS);
      case HIGHS_DIRECT -> new HighsDirectAttempt(program);
      case CBC, SCIP, CLP, GLOP -> new OrToolsAttempt(program, name());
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
