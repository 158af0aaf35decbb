package dev.modeler;

import java.util.function.IntToDoubleFunction;

/** The names of a family's members, such as {@code ship[Berlin,Rome]}, made when asked for. */
interface Family {
  String name();

  int size();

  String memberName(int member);

  /** Whether the members' names are known to differ without listing them. */
  boolean hasDistinctNames();

  /** Writes the name and the labels, and perhaps the user's keys. */
  void write(Encoder out, boolean withKeys);

  /**
   * Asks the user's function. Unboxing what a map lacks throws without a word, so this adds one.
   */
  default double numberFor(int member, IntToDoubleFunction function) {
    try {
      return function.applyAsDouble(member);
    } catch (NullPointerException cause) {
      NullPointerException named =
          new NullPointerException(
              "The number for '%s' is null. Look for a key that is missing from your data."
                  .formatted(memberName(member)));
      named.initCause(cause);
      throw named;
    }
  }
}
