package dev.modeler.core.mip.cuts;

import dev.modeler.core.support.ScoreOrder;
import java.util.Arrays;

/**
 * Lifted covers for a knapsack with spill (Marchand and Wolsey, "The 0-1 knapsack problem with a
 * single continuous variable", 1999); after variable bounds are substituted these are flow covers.
 * A cover C that exceeds the capacity by λ gives Σ_C min(a, λ) (1 − z) + s ≥ λ, and the other items
 * enter by a superadditive function.
 */
final class FlowCovers {
  private final Knapsack knapsack;
  private final ScoreOrder candidates = new ScoreOrder();

  /** The sums of the 1, 2, … largest weights of the cover, among those above the excess. */
  private double[] sums = {};

  private int heavy;
  private double excess;

  FlowCovers(Knapsack knapsack) {
    this.knapsack = knapsack;
  }

  /** Offers a cut for a knapsack whose weights have been made positive where they can be. */
  void separate() {
    double[] weights = knapsack.weights;
    candidates.clear();
    for (int item = 0; item < knapsack.size; item++) {
      if (knapsack.ranges[item] == 1 && knapsack.values[item] > SlackForm.TOLERANCE) {
        candidates.add(item, knapsack.values[item]);
      }
    }
    candidates.sort();
    double leastExcess = 1e-5 * Math.abs(knapsack.capacity) + 1e-8 * knapsack.magnitude;
    excess = -knapsack.capacity;
    int count = 0;
    while (excess <= leastExcess) {
      if (count == candidates.size()) {
        return;
      }
      excess += weights[candidates.get(count++)];
    }
    if (excess <= knapsack.spill || !sumHeavyWeights(count)) {
      return;
    }
    for (int item = 0; item < knapsack.size; item++) {
      // An item of negative weight is as good as part of the spill.
      knapsack.trial[item] = weights[item] < 0 ? weights[item] : lifted(weights[item]);
    }
    double bound = -excess;
    for (int place = 0; place < count; place++) {
      int item = candidates.get(place);
      knapsack.trial[item] = Math.min(weights[item], excess);
      bound += knapsack.trial[item];
    }
    knapsack.offer(bound, false);
  }

  private boolean sumHeavyWeights(int count) {
    if (sums.length < count) {
      sums = new double[2 * count];
    }
    heavy = 0;
    for (int place = 0; place < count; place++) {
      double weight = knapsack.weights[candidates.get(place)];
      if (weight > excess) {
        sums[heavy++] = -weight;
      }
    }
    Arrays.sort(sums, 0, heavy);
    double sum = 0;
    for (int place = 0; place < heavy; place++) {
      sum -= sums[place];
      sums[place] = sum;
    }
    return heavy > 0;
  }

  /** Rises by λ with slope 1 just before each sum, is flat between, and rises on after the last. */
  private double lifted(double weight) {
    int passed = 0;
    while (passed < heavy - 1 && weight > sums[passed]) {
      passed++;
    }
    return passed * excess + Math.max(0, weight - sums[passed] + excess);
  }
}
