package dev.modeler.core.engine;

import dev.modeler.spi.Backend;

/** A backend with a presolve of its own, which the user's option must reach. */
public interface SelfPresolving extends Backend {
  /** {@return the same backend with its presolve off} */
  Backend withoutPresolve();
}
