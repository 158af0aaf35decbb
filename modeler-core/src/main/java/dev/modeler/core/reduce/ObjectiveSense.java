package dev.modeler.core.reduce;

import dev.modeler.spi.Sense;

/** Turns max f into min −f, or the reverse. The duals change sign; a Farkas ray does not. */
final class ObjectiveSense implements Step {
  private ObjectiveSense() {}

  static Step apply(Factors factors, Sense sense) {
    factors.sense = sense;
    factors.objective = -factors.objective;
    factors.offset = 0.0 - factors.offset;
    return new ObjectiveSense();
  }

  @Override
  public double[] duals(double[] duals) {
    for (int row = 0; row < duals.length; row++) {
      duals[row] = 0.0 - duals[row];
    }
    return duals;
  }

  @Override
  public double objective(double objective) {
    return 0.0 - objective;
  }
}
