package dev.modeler.core.domain;

/** A constraint that can say which bounds made it deduce another, or fail. */
public abstract class Reason {
  /** The sweeps of a {@link ConflictPool} since it last tightened a bound or found a conflict. */
  int age;

  /**
   * Tells an analysis what to {@link ConflictAnalysis#require}.
   *
   * @param side the side that was deduced, or {@link Trail#NONE} for a failure
   * @param bound as much of the deduced bound as is needed
   * @param change the place of the deduction on the trail; only earlier bounds count
   */
  protected abstract void explain(ConflictAnalysis analysis, int side, double bound, int change);

  /** Returns the number of bounds that an explanation looks at. */
  protected abstract int length();
}
