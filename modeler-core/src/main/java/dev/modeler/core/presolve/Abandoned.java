package dev.modeler.core.presolve;

/** Ends presolve without a reduction: the monitor said so, or the program has no optimum. */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether the program has no feasible point, by more than any solver would overlook. */
  final boolean infeasible;

  Abandoned(String reason) {
    this(reason, false);
  }

  private Abandoned(String reason, boolean infeasible) {
    super(reason, null, false, false);
    this.infeasible = infeasible;
  }

  /** For a contradiction, which proves infeasibility only if it is clear of all tolerances. */
  static Abandoned contradiction(boolean clear) {
    return new Abandoned("infeasible", clear);
  }
}
