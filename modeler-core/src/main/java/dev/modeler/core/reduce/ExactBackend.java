package dev.modeler.core.reduce;

import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;

/**
 * A backend that computes in fractions. Its program is reached by steps that round nothing, and its
 * answer is mapped back and checked in fractions. Each result has a {@link Restorable} attached.
 */
public interface ExactBackend extends Backend {
  /** An answer in terms of the backend's program. */
  interface Restorable {
    /** {@return what to attach to the result for the original program} */
    ExactAnswer.Source restore(ExactReduction exactReduction);
  }

  /**
   * Refuses a program that is too large in any form, before time goes into rewriting it.
   *
   * @throws UnsupportedOperationException naming the limit
   */
  void requireRoom(LinearProgram original);
}
