package dev.modeler.core.mip.branching;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * What branching on each column has achieved so far, down and up: the mean gain of the objective
 * per unit (Bénichou et al., 1971), the bounds that followed, and the share of nodes that ended at
 * once. The last two decide where the objective does not move (Achterberg and Berthold, 2009).
 */
public final class PseudoCosts {
  private final Means gains;
  private final Means inferences;
  private final Means endings;

  /** A mean for each side of each column, which is the mean of all until it has a sample. */
  private static final class Means {
    final double[] sums;
    final int[] counts;
    double total;
    long totalCount;

    Means(int columns) {
      sums = new double[2 * columns];
      counts = new int[2 * columns];
    }

    void copy(Means other, IntUnaryOperator origin) {
      for (int side = 0; side < sums.length; side++) {
        int from = 2 * origin.applyAsInt(side / 2) + side % 2;
        sums[side] = other.sums[from];
        counts[side] = other.counts[from];
      }
      total = other.total;
      totalCount = other.totalCount;
    }

    /** Adds what another has gathered since it was equal to a base. */
    void addNews(Means other, Means base) {
      for (int side = 0; side < sums.length; side++) {
        sums[side] += other.sums[side] - base.sums[side];
        counts[side] += other.counts[side] - base.counts[side];
      }
      total += other.total - base.total;
      totalCount += other.totalCount - base.totalCount;
    }

    void add(int side, double sample) {
      sums[side] += sample;
      counts[side]++;
      total += sample;
      totalCount++;
    }

    double overall() {
      return totalCount == 0 ? 1 : total / totalCount;
    }

    double of(int side) {
      return counts[side] == 0 ? overall() : sums[side] / counts[side];
    }

    /** The product of two amounts, mapped into [0, 1) by comparison with the usual one. */
    double score(double down, double up) {
      double usual = Math.max(overall(), 1e-12);
      double product = Math.max(down / usual, 1e-4) * Math.max(up / usual, 1e-4);
      return product / (1 + product);
    }
  }

  /** Starts without samples. */
  public PseudoCosts(int columns) {
    gains = new Means(columns);
    inferences = new Means(columns);
    endings = new Means(columns);
  }

  /** A copy for a program whose columns each stand for one of these. */
  public PseudoCosts select(int columns, IntUnaryOperator origin) {
    PseudoCosts copy = new PseudoCosts(columns);
    copy.become(this, origin);
    return copy;
  }

  /** Gives each of some copies of these the samples that all have gathered, and these too. */
  public void pool(List<PseudoCosts> copies) {
    PseudoCosts all = copies.get(0);
    for (PseudoCosts other : copies.subList(1, copies.size())) {
      all.gains.addNews(other.gains, gains);
      all.inferences.addNews(other.inferences, inferences);
      all.endings.addNews(other.endings, endings);
    }
    copies.subList(1, copies.size()).forEach(other -> other.become(all, column -> column));
    become(all, column -> column);
  }

  private void become(PseudoCosts other, IntUnaryOperator origin) {
    gains.copy(other.gains, origin);
    inferences.copy(other.inferences, origin);
    endings.copy(other.endings, origin);
  }

  /** Notes what a move over a distance added to the objective. */
  public void recordGain(int column, boolean down, double gain, double distance) {
    gains.add(side(column, down), Math.max(0, gain) / Math.max(distance, 1e-3));
  }

  /** Notes how many bounds followed from a branch. */
  public void recordInferences(int column, boolean down, int count) {
    inferences.add(side(column, down), count);
  }

  /** Notes whether a branch ended at once. */
  public void recordEnding(int column, boolean down, boolean ended) {
    endings.add(side(column, down), ended ? 1 : 0);
  }

  int samples(int column) {
    return Math.min(gains.counts[side(column, true)], gains.counts[side(column, false)]);
  }

  private double expectedGain(int column, boolean down, double value) {
    double distance = down ? value - Math.floor(value) : Math.ceil(value) - value;
    return distance * gains.of(side(column, down));
  }

  double score(int column, double value) {
    return score(column, expectedGain(column, true, value), expectedGain(column, false, value));
  }

  double score(int column, double downGain, double upGain) {
    int down = side(column, true);
    int up = side(column, false);
    return gains.score(downGain, upGain)
        + 1e-4 * inferences.score(inferences.of(down), inferences.of(up))
        + 1e-4 * endings.score(endings.of(down), endings.of(up));
  }

  private static int side(int column, boolean down) {
    return 2 * column + (down ? 0 : 1);
  }
}
