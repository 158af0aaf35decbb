package dev.modeler.core.mip.cuts;

import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Cover cuts with exact sequential lifting (Gu, Nemhauser and Savelsbergh, "Lifted cover
 * inequalities for 0-1 integer programs: computation", 1998). The cover is found with the items at
 * one held there. Then the fractional items are lifted up, the held ones down, and the rest up.
 */
final class KnapsackCovers {
  // Lifting takes time in proportion to the levels.
  private static final int MOST_LEVELS = 512;

  private final Knapsack knapsack;
  private final WorkMeter meter;
  private final ScoreOrder fractional = new ScoreOrder();
  private final ScoreOrder held = new ScoreOrder();
  private final ScoreOrder rest = new ScoreOrder();

  /** The least weight at which the left side of the cut reaches each level, up to {@link #top}. */
  private final double[] lightest = new double[MOST_LEVELS + 1];

  private int top;
  private int bound;
  private double capacity;
  private double room;
  private double activity;

  KnapsackCovers(Knapsack knapsack, WorkMeter meter) {
    this.knapsack = knapsack;
    this.meter = meter;
  }

  /** Offers a cut for a knapsack without spill whose weights have been made positive. */
  void separate() {
    if (!classify() || !findCover()) {
      return;
    }
    for (int place = 0; place < fractional.size(); place++) {
      int item = fractional.get(place);
      if (knapsack.trial[item] == 0 && knapsack.weights[item] <= room && !liftUp(item)) {
        return;
      }
    }
    held.sort();
    for (int place = 0; place < held.size(); place++) {
      int item = held.get(place);
      room += knapsack.weights[item];
      int coefficient = Math.max(0, level(room) - bound);
      bound += coefficient;
      if (!include(item, coefficient)) {
        return;
      }
    }
    if (!liftRemaining(fractional) || activity < bound + 1e-3) {
      return;
    }
    for (int item = 0; item < knapsack.size; item++) {
      if (knapsack.ranges[item] == 1 && knapsack.values[item] <= SlackForm.TOLERANCE) {
        rest.add(item, knapsack.weights[item]);
      }
    }
    rest.sort();
    if (liftRemaining(rest)) {
      knapsack.offer(bound, true);
    }
  }

  /** Sorts the binary items by their values. The other items are left at zero. */
  private boolean classify() {
    fractional.clear();
    held.clear();
    rest.clear();
    capacity = knapsack.capacity + 1e-7 * Math.abs(knapsack.capacity) + 1e-11 * knapsack.magnitude;
    room = capacity;
    meter.add(knapsack.size);
    for (int item = 0; item < knapsack.size; item++) {
      double weight = knapsack.weights[item];
      double value = knapsack.values[item];
      if (weight < 0) {
        return false;
      } else if (knapsack.ranges[item] != 1) {
        continue;
      }
      if (value >= 1 - SlackForm.TOLERANCE) {
        held.add(item, weight);
        room -= weight;
      } else if (value > SlackForm.TOLERANCE) {
        fractional.add(item, value);
      }
    }
    fractional.sort();
    return room >= 0;
  }

  /** Starts the cut from a minimal cover of the room by fractional items. */
  private boolean findCover() {
    double excess = -room;
    int count = 0;
    while (excess <= 0) {
      if (count == fractional.size()) {
        return false;
      }
      excess += knapsack.weights[fractional.get(count++)];
    }
    Arrays.fill(knapsack.trial, 0, knapsack.size, 0);
    top = 0;
    activity = 0;
    for (int place = count - 1; place >= 0; place--) {
      int item = fractional.get(place);
      if (knapsack.weights[item] < excess) {
        excess -= knapsack.weights[item];
      } else if (!include(item, 1)) {
        return false;
      }
    }
    bound = level(room);
    return true;
  }

  private boolean liftRemaining(ScoreOrder items) {
    for (int place = 0; place < items.size(); place++) {
      if (knapsack.trial[items.get(place)] == 0 && !liftUp(items.get(place))) {
        return false;
      }
    }
    return true;
  }

  private boolean liftUp(int item) {
    return include(item, bound - level(room - knapsack.weights[item]));
  }

  /** Returns the highest level that a weight can reach: −1 if it is negative. */
  private int level(double weight) {
    int low = -1;
    for (int high = top; low < high; ) {
      int middle = (low + high + 1) >> 1;
      if (lightest[middle] <= weight) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Gives an item its coefficient. Returns false if the levels outgrow their table. */
  private boolean include(int item, int coefficient) {
    if (coefficient <= 0) {
      return true;
    }
    double weight = knapsack.weights[item];
    int reach = weight > capacity ? top : Math.max(top, level(capacity - weight) + coefficient);
    if (reach > MOST_LEVELS) {
      return false;
    }
    knapsack.trial[item] = coefficient;
    activity += coefficient * knapsack.values[item];
    for (int level = reach; level > 0; level--) {
      double with = weight + lightest[Math.max(0, level - coefficient)];
      if (level > top || with < lightest[level]) {
        lightest[level] = with;
      }
    }
    top = reach;
    meter.add(reach + 8L);
    return true;
  }
}
