package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.backend.Backends;
import dev.modeler.spi.LinearProgram;

/** A solver with its settings. */
enum Entrant {
  MODELER,
  MODELER_TWO_THREADS,
  MODELER_NO_PRESOLVE,
  MODELER_SIMPLEX,
  MODELER_INTERIOR,
  MODELER_INTERIOR_TWO_THREADS,
  HIGHS,
  HIGHS_DIRECT,
  HIGHS_INTERIOR,
  CBC,
  SCIP,
  CP_SAT,
  CLP,
  GLOP,
  OJALGO;

  Attempt load(LinearProgram program) {
    checkArgument(
        !program.hasIntegers() || (this != CLP && this != GLOP && this != HIGHS_INTERIOR),
        "%s cannot solve for integer variables.",
        this);
    checkArgument(
        !Programs.isQuadratic(program) || takesQuadratic(program.hasIntegers()),
        "%s cannot solve this program with a quadratic objective.",
        this);
    return switch (this) {
      case HIGHS ->
          new OrToolsAttempt(program, program.hasIntegers() ? "HIGHS" : OrToolsAttempt.HIGHS);
      case HIGHS_DIRECT -> new HighsDirectAttempt(program);
      case HIGHS_INTERIOR -> new HighsDirectAttempt(program).byInteriorPoint();
      case CBC, SCIP, CLP, GLOP -> new OrToolsAttempt(program, name());
      case CP_SAT -> new OrToolsAttempt(program, "SAT");
      case OJALGO -> new OjAlgoAttempt(program);
      default -> new ModelerAttempt(program, options());
    };
  }

  /** OR-Tools passes no quadratic objective on, and HiGHS takes none with integers. */
  boolean takesQuadratic(boolean withIntegers) {
    return isPeer()
        ? this == OJALGO || (this == HIGHS_DIRECT && !withIntegers)
        : this != MODELER_SIMPLEX;
  }

  /** Whether {@link #search} can follow this solver's plans. */
  boolean showsPlans() {
    return !isPeer() || this == HIGHS || this == HIGHS_DIRECT || this == SCIP || this == CP_SAT;
  }

  /** Loads Modeler with a model as it is, and a peer with the plain rows of that model. */
  Search search(Model model, LinearProgram rows) {
    return switch (this) {
      case HIGHS, HIGHS_DIRECT -> new HighsDirectAttempt(rows);
      case SCIP -> new ScipSearch(rows);
      case CP_SAT -> new CpSatSearch(rows);
      case HIGHS_INTERIOR, CBC, CLP, GLOP, OJALGO ->
          throw new IllegalStateException(this + " does not show its plans.");
      default -> new ModelerAttempt(model, options());
    };
  }

  private SolveOptions options() {
    SolveOptions options =
        SolveOptions.defaults()
            .withRelativeGap(Expected.GAP)
            .withThreads(name().endsWith("TWO_THREADS") ? 2 : 1)
            .withPresolve(this != MODELER_NO_PRESOLVE);
    return switch (this) {
      case MODELER_SIMPLEX -> options.withBackend(Backends.revisedSimplex());
      case MODELER_INTERIOR, MODELER_INTERIOR_TWO_THREADS ->
          options.withBackend(Backends.interiorPoint());
      default -> options;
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
