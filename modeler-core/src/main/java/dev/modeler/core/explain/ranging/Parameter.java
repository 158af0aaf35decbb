package dev.modeler.core.explain.ranging;

/** One number of a line, which is a column, or the number of columns plus a row. */
public record Parameter(int line, Target kind) {
  /** The numbers of a line. */
  public enum Target {
    /** The cost of a column. */
    COST,
    /** The lower bound alone. */
    LOWER,
    /** The upper bound alone. */
    UPPER,
    /** Both bounds, which are equal, together. */
    BOTH
  }

  /** The same number of a line whose sign is turned. */
  Parameter mirrored() {
    return switch (kind) {
      case LOWER -> new Parameter(line, Target.UPPER);
      case UPPER -> new Parameter(line, Target.LOWER);
      case COST, BOTH -> this;
    };
  }
}
