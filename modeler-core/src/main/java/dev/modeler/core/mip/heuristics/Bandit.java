package dev.modeler.core.mip.heuristics;

/**
 * Shares work among arms by what each has gained of late for its work. The turn goes to the arm
 * that has spent least for its standing, so none is starved and no choice is left to chance.
 */
final class Bandit {
  /** The best arm stands this many times higher than one that gains nothing. */
  private static final double FAVOUR = 20;

  /** A gain fades by 1/e while the work of all grows by this share. */
  private static final double MEMORY = 0.3;

  private final double[] weights;

  /** The work of each arm's turns, each divided by its standing then. */
  private final double[] debts;

  // Sums that fade.
  private final double[] rewards;
  private final double[] costs;

  private double total;
  private double turns;

  /** A mean of the logarithms of the recent gains, which shrink as a search goes on. */
  private double usualGain = Double.NaN;

  /** Takes the standing of each arm before it has gained anything. */
  Bandit(double[] weights) {
    this.weights = weights;
    debts = new double[weights.length];
    rewards = new double[weights.length];
    costs = new double[weights.length];
  }

  /** Returns the arm whose turn it is; of equals, the first. */
  int choose() {
    int chosen = 0;
    for (int arm = 1; arm < debts.length; arm++) {
      chosen = debts[arm] < debts[chosen] ? arm : chosen;
    }
    return chosen;
  }

  /** Notes a turn that lowered the objective by an amount, which is +∞ for a first solution. */
  void record(int arm, long work, double gain) {
    total += work;
    turns++;
    double horizon = MEMORY * total + 4 * total / turns + 1;
    double fading = StrictMath.exp(-work / horizon);
    double bestRate = 0;
    for (int each = 0; each < debts.length; each++) {
      rewards[each] = fading * rewards[each] + (each == arm ? reward(gain) : 0);
      costs[each] = fading * costs[each] + (each == arm ? work : 0);
      bestRate = Math.max(bestRate, rate(each, horizon));
    }
    debts[arm] +=
        work / (weights[arm] * (1 + FAVOUR * rate(arm, horizon) / (bestRate + 0.3 / horizon)));
  }

  /** Notes that an arm had nothing to try, and lets it wait as if it had spent some work. */
  void pass(int arm, long work) {
    debts[arm] += work / weights[arm];
  }

  private double rate(int arm, double horizon) {
    return rewards[arm] / (costs[arm] + 0.1 * horizon / debts.length);
  }

  /** One for the usual gain, and within a bounded range however large or small a gain is. */
  private double reward(double gain) {
    if (gain <= 0 || Double.isInfinite(gain)) {
      return gain > 0 ? 1 : 0;
    }
    double size = StrictMath.log(gain);
    usualGain = Double.isNaN(usualGain) ? size : 0.7 * usualGain + 0.3 * size;
    return Math.max(0.05, Math.min(4, StrictMath.exp(0.7 * (size - usualGain))));
  }
}
