package dev.modeler.core.mip.cuts;

import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;

/**
 * Complemented mixed-integer rounding (Marchand and Wolsey, 2001). With the knapsack divided by δ,
 * and f the fraction of its capacity b, the cut is Σ ((1 − f) ⌊a⌋ + max(0, a − ⌊a⌋ − f)) z ≤ (1 −
 * f) ⌊b⌋ + s. The coefficients are continuous in a, so rounding errors in the weights do not grow.
 */
final class MixedIntegerRounding {
  // A smaller fraction magnifies errors, and each divisor or complement costs a pass.
  private static final double LEAST_FRACTION = 0.01;
  private static final int MOST_DIVISORS = 8;
  private static final int MOST_COMPLEMENTS = 16;

  /** A larger quotient has too few digits left for its fraction. */
  private static final double LARGEST_QUOTIENT = 1e9;

  private final Knapsack knapsack;
  private final WorkMeter meter;

  /** The items that are not zero at the point: they alone decide the violation. */
  private final IntList support = new IntList();

  private final ScoreOrder ranking = new ScoreOrder();
  private final double[] divisors = new double[MOST_DIVISORS + 2];
  private int divisorCount;
  private double bestEfficacy;
  private double bestDivisor;

  MixedIntegerRounding(Knapsack knapsack, WorkMeter meter) {
    this.knapsack = knapsack;
    this.meter = meter;
  }

  /** Searches for a good divisor and good items to complement, and offers their cut. */
  void separate() {
    support.truncate(0);
    ranking.clear();
    double heaviest = 0;
    for (int item = 0; item < knapsack.size; item++) {
      if (Math.abs(knapsack.values[item]) > SlackForm.TOLERANCE) {
        support.add(item);
        ranking.add(item, Math.min(knapsack.values[item], 1));
        heaviest = Math.max(heaviest, Math.abs(knapsack.weights[item]));
      }
    }
    ranking.sort();
    bestEfficacy = 0;
    divisorCount = 0;
    for (int place = 0; place < ranking.size() && divisorCount < MOST_DIVISORS; place++) {
      tryOnce(Math.abs(knapsack.weights[ranking.get(place)]));
    }
    tryOnce(heaviest + 1);
    tryOnce(1);
    if (bestEfficacy == 0) {
      return;
    }
    double divisor = bestDivisor;
    for (int parts = 2; parts <= 8; parts *= 2) {
      improves(divisor / parts);
    }
    for (int place = 0; place < Math.min(ranking.size(), MOST_COMPLEMENTS); place++) {
      int item = ranking.get(place);
      if (knapsack.ranges[item] < 1e6) {
        knapsack.complement(item);
        if (!improves(bestDivisor)) {
          knapsack.complement(item);
        }
      }
    }
    round(bestDivisor);
  }

  /** Offers the cut for one divisor. On a row of the tableau, 1 gives Gomory's cut. */
  void round(double divisor) {
    double fraction = fraction(divisor);
    if (fraction > 0) {
      for (int item = 0; item < knapsack.size; item++) {
        knapsack.trial[item] = divisor * rounded(knapsack.weights[item] / divisor, fraction);
      }
      knapsack.offer(divisor * (1 - fraction) * Math.floor(knapsack.capacity / divisor), false);
    }
  }

  private void tryOnce(double divisor) {
    for (int place = 0; place < divisorCount; place++) {
      if (Math.abs(divisors[place] - divisor) <= 1e-9 * divisor) {
        return;
      }
    }
    divisors[divisorCount++] = divisor;
    improves(divisor);
  }

  private boolean improves(double divisor) {
    double fraction = fraction(divisor);
    if (fraction == 0) {
      return false;
    }
    double inverse = 1 / divisor;
    double[] weights = knapsack.weights;
    double violation =
        -(1 - fraction) * Math.floor(knapsack.capacity / divisor) - knapsack.spill * inverse;
    double square = knapsack.spillSquare * inverse * inverse;
    double supportSquare = square;
    for (int place = 0; place < support.size(); place++) {
      int item = support.get(place);
      double coefficient = rounded(weights[item] * inverse, fraction);
      violation += coefficient * knapsack.values[item];
      supportSquare += coefficient * coefficient * knapsack.squares[item];
    }
    meter.add(3L * support.size());
    if (violation < 1e-5 || violation <= bestEfficacy * Math.sqrt(supportSquare)) {
      return false;
    }
    for (int item = 0; item < knapsack.size; item++) {
      double coefficient = rounded(weights[item] * inverse, fraction);
      square += coefficient * coefficient * knapsack.squares[item];
    }
    meter.add(3L * knapsack.size);
    double efficacy = violation / Math.sqrt(square);
    if (efficacy <= bestEfficacy * (1 + 1e-6)) {
      return false;
    }
    bestEfficacy = efficacy;
    bestDivisor = divisor;
    return true;
  }

  /** Returns the fraction of the capacity over a divisor, or 0 if that divisor is not safe. */
  private double fraction(double divisor) {
    if (knapsack.magnitude > LARGEST_QUOTIENT * divisor) {
      return 0;
    }
    // An item that may be negative must keep its term whole.
    for (int place = 0; place < knapsack.freeItems.size(); place++) {
      double quotient = knapsack.weights[knapsack.freeItems.get(place)] / divisor;
      if (Math.abs(quotient - Math.rint(quotient)) > 1e-13 * Math.abs(quotient)) {
        return 0;
      }
    }
    double quotient = knapsack.capacity / divisor;
    double fraction = quotient - Math.floor(quotient);
    return fraction >= LEAST_FRACTION && fraction <= 1 - LEAST_FRACTION ? fraction : 0;
  }

  private static double rounded(double quotient, double fraction) {
    double whole = Math.floor(quotient);
    double excess = quotient - whole - fraction;
    return (1 - fraction) * whole + (excess > 0 ? excess : 0);
  }
}
