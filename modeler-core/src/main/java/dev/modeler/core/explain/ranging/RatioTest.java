package dev.modeler.core.explain.ranging;

import java.util.Arrays;

/**
 * Finds which of some quantities, each using up its room at its own rate, runs out first. Among
 * those that tie within the tolerance it takes the fastest, which makes the steadiest pivot
 * (Harris, 1973), or else the lowest line, which cannot cycle (Bland, 1977).
 */
final class RatioTest {
  static final int NONE = -1;

  /** The line that {@link #choose} found, or {@link #NONE}. */
  int line;

  /** Its rate, with its sign. */
  double rate;

  /** The step at which it runs out; infinite if there is none. */
  double step;

  private int[] lines = new int[16];
  private double[] rates = new double[16];
  private double[] steps = new double[16];
  private int count;
  private double tolerated;
  private double shortest;

  void start() {
    count = 0;
    tolerated = Double.POSITIVE_INFINITY;
    shortest = Double.POSITIVE_INFINITY;
  }

  void offer(int candidate, double room, double signedRate) {
    double speed = Math.abs(signedRate);
    if (room == Double.POSITIVE_INFINITY || room > tolerated * speed) {
      return;
    }
    if (count == lines.length) {
      lines = Arrays.copyOf(lines, 2 * count);
      rates = Arrays.copyOf(rates, 2 * count);
      steps = Arrays.copyOf(steps, 2 * count);
    }
    lines[count] = candidate;
    rates[count] = signedRate;
    steps[count] = room / speed;
    shortest = Math.min(shortest, steps[count++]);
    tolerated = Math.min(tolerated, (room + PrimalDualPoint.TOLERANCE / 2) / speed);
  }

  /** The longest step that overdraws no room at all. */
  double shortest() {
    return shortest;
  }

  void choose(boolean lowestLine) {
    line = NONE;
    rate = 0;
    step = Double.POSITIVE_INFINITY;
    for (int place = 0; place < count; place++) {
      boolean better =
          lowestLine
              ? line == NONE || lines[place] < line
              : Math.abs(rates[place]) > Math.abs(rate);
      if (better && steps[place] <= tolerated) {
        line = lines[place];
        rate = rates[place];
        step = steps[place];
      }
    }
  }
}
