package dev.modeler.core.reduce.logic;

/** Replaces one declaration. The program keeps its own columns and rows, and gains others. */
interface LogicStep {
  /** Adds rows that hold at every true point and need no binaries. */
  default void relax(ProgramDraft draft) {}

  /** Whether {@link #relax} alone is exact for the way in which the program uses this. */
  default boolean isConvex() {
    return false;
  }

  /** Adds what makes the relaxation exact. */
  void enforce(ProgramDraft draft, ExpressionBounds bounds);

  /** Adds, instead, the linear rows that hold around one true point with its choices fixed. */
  void pin(ProgramDraft draft, double[] point);

  /** Removes, in place, what rounding left of the values that the helper binaries make zero. */
  default void undo(double[] values) {}
}
