package dev.modeler.core.lp;

import dev.modeler.core.reduce.ExactBackend;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import org.jspecify.annotations.Nullable;

/**
 * What a backend can do beyond the public {@link Feature}s. The engine asks this, and never for a
 * backend's class. The defaults describe a backend that is written against the public API alone.
 */
public interface Capabilities {
  /** Returns the capabilities of any backend. */
  static Capabilities of(Backend backend) {
    return backend instanceof Capabilities own ? own : new Capabilities() {};
  }

  /** Returns the backend as one of the library's own continuous methods, or null. */
  default @Nullable ContinuousMethod continuousMethod() {
    return null;
  }

  /** Returns whether the library's method for quadratic objectives may stand in for it. */
  default boolean takesQuadratic() {
    return false;
  }

  /** Returns the backend as one that computes in fractions, or null. */
  default @Nullable ExactBackend exact() {
    return null;
  }

  /** Returns the backend with its own presolve off, or null if it has none. */
  default @Nullable Backend withoutPresolve() {
    return null;
  }
}
