package dev.modeler.textbook;

import com.google.common.collect.ImmutableList;

/**
 * One step from the model towards the first tableau. Its {@code toString()} is a sentence.
 * Immutable. Only this library implements it, and later releases may add methods.
 */
public interface Rewriting {
  /** What a step does. Later releases may add constants. */
  enum Kind {
    /** Drops a row that has no bound. */
    FREE_ROW,
    /** Replaces a non-positive variable by its negative. */
    MIRRORED_VARIABLE,
    /** Turns a lower bound other than zero into a row. */
    LOWER_BOUND,
    /** Turns an upper bound into a row. */
    UPPER_BOUND,
    /** Splits a free variable into the difference of two non-negative ones. */
    FREE_VARIABLE,
    /** Writes a row with two bounds as two rows. */
    RANGE,
    /** Writes an equality as two inequalities. */
    EQUALITY,
    /** Adds a slack to a row. */
    SLACK,
    /** Subtracts a surplus from a row. */
    SURPLUS,
    /** Multiplies a row by −1. */
    NEGATED_ROW,
    /** Turns a maximisation into a minimisation, or the reverse. */
    NEGATED_OBJECTIVE,
    /** Sets the constant of the objective aside. */
    OBJECTIVE_CONSTANT
  }

  /** {@return what the step does} */
  Kind kind();

  /** {@return the name of the variable, the row or the objective that it acts on} */
  String subject();

  /** {@return the names of the variables or rows that it introduces} */
  ImmutableList<String> introduced();
}
