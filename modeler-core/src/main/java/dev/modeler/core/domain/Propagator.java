package dev.modeler.core.domain;

/**
 * Draws the consequences of one kind of constraint in a {@link Domain}. It reads the changes off
 * the trail at its own pace, and gives a {@link Reason} with each bound that it deduces.
 */
public interface Propagator {
  /** Works until it has nothing to add, and returns false after {@link Domain#fail}. */
  boolean propagate();

  /** Forgets the changes from this one on, which are still on the trail and about to be undone. */
  void backtrack(int firstChange);
}
