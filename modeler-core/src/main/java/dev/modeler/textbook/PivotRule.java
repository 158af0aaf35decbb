package dev.modeler.textbook;

/**
 * How the tableau simplex chooses among pivots. If a basis comes back, {@link #BLAND} takes over.
 * Later releases may add constants.
 */
public enum PivotRule {
  /**
   * The largest coefficient enters; in the dual simplex, the most negative value leaves. A tie in
   * the ratio test goes to the largest pivot, and any other tie to the smallest index.
   */
  DANTZIG,
  /**
   * The smallest index enters and leaves. It never cycles (Bland, "New finite pivoting rules for
   * the simplex method", 1977).
   */
  BLAND,
  /** Any candidate, drawn with the {@linkplain TableauOptions#withSeed seed}. */
  RANDOM
}
