package dev.modeler.core.mip.cuts;

import dev.modeler.core.support.WorkMeter;

/**
 * Builds a sum of the rows' equations, and cuts it by rounding or by a cover, whichever is best.
 */
final class EquationCuts {
  final LinearSum sum = new LinearSum(0);

  private final SlackForm slackForm;
  private final CutBuilder builder;
  private final WorkMeter meter;
  private final Knapsack knapsack;
  private final MixedIntegerRounding rounding;
  private final KnapsackCovers covers;
  private final FlowCovers flowCovers;

  EquationCuts(SlackForm slackForm, CutBuilder builder, WorkMeter meter) {
    this.slackForm = slackForm;
    this.builder = builder;
    this.meter = meter;
    knapsack = new Knapsack(slackForm, meter);
    rounding = new MixedIntegerRounding(knapsack, meter);
    covers = new KnapsackCovers(knapsack, meter);
    flowCovers = new FlowCovers(knapsack);
  }

  void clear() {
    sum.clear();
    sum.reserve(slackForm.variableCount());
  }

  void add(int row, double multiplier) {
    slackForm.addEquation(sum, row, multiplier);
    meter.add(2L * slackForm.rows[row].columns.length);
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
