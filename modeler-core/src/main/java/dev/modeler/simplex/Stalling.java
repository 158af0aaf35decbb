package dev.modeler.simplex;

/**
 * Watches for steps of length zero. A run of them is first met with a perturbation. If a few
 * perturbations do not help, Bland's rule takes over until the objective moves; it cannot cycle,
 * and a step that moves the objective is never undone, so every run ends.
 */
final class Stalling {
  /** The zero steps in a row that count as a stall. */
  static final int USUAL_PATIENCE = 50;

  private static final int PERTURBATIONS = 20;

  private final int patience;
  private int zeroSteps;
  private int perturbations;

  /** A patience of zero means Bland's rule throughout. */
  Stalling(int patience) {
    this.patience = patience;
  }

  void record(boolean moved) {
    zeroSteps = moved ? 0 : zeroSteps + 1;
  }

  boolean callsForPerturbation() {
    if (patience == 0 || zeroSteps < patience || perturbations == PERTURBATIONS) {
      return false;
    }
    perturbations++;
    zeroSteps = 0;
    return true;
  }

  boolean callsForBland() {
    return zeroSteps >= patience;
  }
}
