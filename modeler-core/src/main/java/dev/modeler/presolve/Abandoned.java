package dev.modeler.presolve;

/** Ends presolve without a reduction: the monitor said so, or the program has no optimum. */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  Abandoned(String reason) {
    super(reason, null, false, false);
  }
}
