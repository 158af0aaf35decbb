package dev.modeler.core.presolve;

import static dev.modeler.spi.BasisStatus.AT_ZERO;
import static dev.modeler.spi.BasisStatus.BASIC;

import dev.modeler.spi.BasisStatus;

/**
 * Two variables that only ever appear as the sum kept + scale·gone, and how to share that sum out.
 * At most one of the two is basic, and only if the sum is.
 */
record MergedVariables(Bounds kept, Bounds gone, double scale) {

  /** The value and status of each of the two. */
  record Shares(double kept, BasisStatus keptStatus, double gone, BasisStatus goneStatus) {}

  /** The bounds of the sum. */
  Bounds bounds() {
    return kept.plus(gone.times(scale));
  }

  /** Whether both can be non-basic whenever the sum is, which takes luck if it is held at zero. */
  boolean keepsVertices() {
    return !bounds().isFree() || kept.at(kept.rest()) + scale * gone.at(gone.rest()) == 0;
  }

  Shares share(double sum, BasisStatus status) {
    BasisStatus goneStatus = gone.rest();
    double goneValue = gone.at(goneStatus);
    double wanted = sum - scale * goneValue;
    double keptValue = kept.clamp(wanted);
    BasisStatus keptStatus = BASIC;
    if (keptValue != wanted || kept.isPoint()) {
      keptStatus = Bounds.side(wanted - keptValue);
      goneStatus = BASIC;
      goneValue = gone.clamp((sum - keptValue) / scale);
    }
    if (status == AT_ZERO) {
      return new Shares(keptValue, kept.rest(), goneValue, gone.rest());
    }
    if (status != BASIC) {
      return new Shares(keptValue, status, goneValue, Bounds.scaled(status, scale));
    }
    return new Shares(keptValue, keptStatus, goneValue, goneStatus);
  }
}
