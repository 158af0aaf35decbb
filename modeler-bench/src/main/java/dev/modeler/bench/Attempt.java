package dev.modeler.bench;

import java.util.function.Supplier;

/** A program loaded into a new instance of a solver, so that nothing carries over from before. */
interface Attempt extends AutoCloseable {
  /** Makes the call that a race times. The supplier then reads the answer, off the clock. */
  Supplier<Answer> solve();

  @Override
  default void close() {}
}
