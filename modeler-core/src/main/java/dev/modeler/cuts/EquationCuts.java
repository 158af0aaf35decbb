package dev.modeler.cuts;

import dev.modeler.lu.WorkMeter;

/**
 * Builds a sum of the rows' equations, and cuts it by rounding or by a cover, whichever is best.
 */
final class EquationCuts {
  final LinearSum sum = new LinearSum(0);

  private final Snapshot snapshot;
  private final CutBuilder builder;
  private final Knapsack knapsack;
  private final MixedIntegerRounding rounding;
  private final KnapsackCovers covers;
  private final FlowCovers flowCovers;

  EquationCuts(Snapshot snapshot, CutBuilder builder, WorkMeter meter) {
    this.snapshot = snapshot;
    this.builder = builder;
    knapsack = new Knapsack(snapshot, meter);
    rounding = new MixedIntegerRounding(knapsack, meter);
    covers = new KnapsackCovers(knapsack, meter);
    flowCovers = new FlowCovers(knapsack);
  }

  void clear() {
    sum.clear();
    sum.reserve(snapshot.variableCount());
  }

  void add(int row, double multiplier) {
    snapshot.addEquation(sum, row, multiplier);
  }

  /** Offers the plain rounding of the sum, and returns whether that is a cut. */
  boolean round() {
    if (!knapsack.load(sum, 1)) {
      return false;
    }
    rounding.round(1);
    return knapsack.emit(builder);
  }

  /** Offers the best cut for sign · sum ≤ 0, and returns whether there is one. */
  boolean separate(int sign) {
    if (!knapsack.load(sum, sign)) {
      return false;
    }
    rounding.separate();
    if (knapsack.freeItems.size() == 0) {
      knapsack.makeWeightsPositive();
      flowCovers.separate();
      if (!knapsack.hasSpill) {
        covers.separate();
      }
    }
    return knapsack.emit(builder);
  }
}
