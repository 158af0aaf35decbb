package dev.modeler.core.support;

import dev.modeler.spi.Request;
import dev.modeler.spi.Sense;

/**
 * When a search has done enough. Objectives and bounds are those of a minimisation, and the
 * objective is +∞ or NaN without an incumbent.
 *
 * @param relativeGap the share of the objective by which it may exceed the bound
 * @param absoluteGap the amount by which it may
 * @param target the objective that suffices whatever the bound, or NaN
 */
public record StoppingRule(double relativeGap, double absoluteGap, double target) {
  /** Only a proven optimum suffices. */
  public static final StoppingRule EXACT = new StoppingRule(0, 0, Double.NaN);

  /** {@return the rule of a request, for the negated objective if that is to be maximised} */
  public static StoppingRule of(Request request) {
    double sign = request.program().sense() == Sense.MINIMIZE ? 1 : -1;
    return new StoppingRule(
        request.relativeGap(), request.absoluteGap(), sign * request.objectiveTarget());
  }

  /** {@return whether the search may end, as optimal or at its target} */
  public boolean isMet(double objective, double bound) {
    return meetsTarget(objective) || closesGap(objective, bound);
  }

  /** {@return whether an incumbent counts as optimal} */
  public boolean closesGap(double objective, double bound) {
    return Double.isFinite(objective) && objective - bound <= allowedGap(objective);
  }

  /** {@return how far the bound may be from an objective that counts as optimal} */
  public double allowedGap(double objective) {
    return Math.max(absoluteGap, relativeGap * Math.abs(objective));
  }

  /** {@return whether an incumbent is as good as was asked for} */
  public boolean meetsTarget(double objective) {
    return objective <= target;
  }
}
