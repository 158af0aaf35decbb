package dev.modeler.core.lp;

import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import java.util.Set;

/**
 * One of the library's own methods for a continuous minimisation in the bounded form. It keeps no
 * state, and gives a basis with every verdict and a ray with every one but an optimum. So the
 * engine needs no second opinion on it, and the integer search can go on from it with a warm
 * simplex.
 */
public interface ContinuousMethod extends Backend, Capabilities {
  /** What every such method accepts. */
  Set<Feature> FEATURES = Set.of(Feature.SCALING, Feature.PRESOLVE, Feature.WARM_START);

  @Override
  default Form form() {
    return Form.BOUNDED;
  }

  @Override
  default Set<Feature> features() {
    return FEATURES;
  }

  @Override
  default ContinuousMethod continuousMethod() {
    return this;
  }
}
