package dev.modeler.core.lp.simplex;

/**
 * Makes every run of the simplex end.
 *
 * <p>A row of steps of length zero is first met with a perturbation. If some perturbations do not
 * help, Bland's rule takes over until the objective moves; it cannot cycle, and a step that moves
 * the objective is never undone. That holds in exact arithmetic. Rounding errors can undo such a
 * step, so a signature of the basis is also compared with one saved at doubling intervals (Brent,
 * 1980), and a run that keeps returning is given up.
 */
final class AntiCycling {
  /** The zero steps in a row that count as a stall. */
  static final int USUAL_PATIENCE = 50;

  // Far more of each than a run that is making progress needs.
  private static final int PERTURBATIONS = 20;
  private static final int RETURNS = 10;

  private final int patience;
  private int zeroSteps;
  private int perturbations;
  private long steps;
  private long signature;
  private long savedSignature;
  private int returns;

  /** Whether any step has moved since the saved basis was last met; a cycle may end in a zero. */
  private boolean movedSinceSeen;

  /** A patience of zero means Bland's rule throughout. */
  AntiCycling(int patience) {
    this.patience = patience;
  }

  void startRun() {
    perturbations = 0;
    zeroSteps = 0;
    steps = 0;
    returns = 0;
    movedSinceSeen = false;
    savedSignature = signature;
  }

  /** Notes a pivot, or a flip between bounds if nothing leaves. */
  void record(int entering, int leaving, boolean moved) {
    zeroSteps = moved ? 0 : zeroSteps + 1;
    movedSinceSeen |= moved;
    signature ^= scramble(entering) ^ scramble(leaving);
    if (signature == savedSignature && (movedSinceSeen || perturbations == PERTURBATIONS)) {
      returns++;
      movedSinceSeen = false;
    }
    if (Long.bitCount(++steps) == 1) {
      savedSignature = signature;
      movedSinceSeen = false;
    }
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

  boolean isHopeless() {
    return returns >= RETURNS;
  }

  private static long scramble(int variable) {
    long bits = (variable + 2L) * 0x9E3779B97F4A7C15L;
    return (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
  }
}
