package dev.modeler.core.lp.simplex;

/**
 * Finds the item of the greatest merit without looking at all of them (after Hall and McKinnon,
 * 2005). No item off the list has more merit than the cutoff, so while the list has one that
 * reaches it, the best on the list is the best of all.
 */
final class PricingCandidates {
  static final int NONE = -1;

  private final double[] merits;
  private final boolean[] listed;
  private final int[] items;
  private final int target;
  private int count;
  private double cutoff = Double.POSITIVE_INFINITY;
  private long work;

  PricingCandidates(int size) {
    merits = new double[size];
    listed = new boolean[size];
    items = new int[size];
    target = 16 + (int) Math.sqrt(size) / 2;
  }

  /** Sets a merit; zero if the item must not be chosen. */
  void set(int item, double merit) {
    merits[item] = merit;
    if (merit > cutoff && !listed[item]) {
      listed[item] = true;
      items[count++] = item;
    }
  }

  boolean isEligible(int item) {
    return merits[item] > 0;
  }

  /** Returns an item of the greatest positive merit, or {@link #NONE}. */
  int best() {
    int best = bestListed();
    if (best == NONE && cutoff > 0) {
      cutoff = 0;
      for (int item = 0; item < merits.length; item++) {
        items[count] = item;
        count += merits[item] > 0 ? 1 : 0;
      }
      work += merits.length;
      shorten();
      best = bestListed();
    } else if (count > 4 * target) {
      shorten();
    }
    return best;
  }

  long takeWork() {
    long taken = work;
    work = 0;
    return taken;
  }

  /** Scans the list, and drops what has fallen below the cutoff. */
  private int bestListed() {
    int best = NONE;
    double most = 0;
    double least = Math.max(cutoff, Double.MIN_VALUE);
    int kept = 0;
    for (int place = 0; place < count; place++) {
      int item = items[place];
      double merit = merits[item];
      if (merit >= least) {
        items[kept++] = item;
        if (merit > most) {
          most = merit;
          best = item;
        }
      } else {
        listed[item] = false;
      }
    }
    work += 2L * count;
    count = kept;
    return best;
  }

  /** Keeps the best few, and raises the cutoff to the least of them. */
  private void shorten() {
    int kept = Math.min(count, target);
    if (kept < count) {
      selectBest(kept - 1);
      cutoff = merits[items[kept - 1]];
    }
    for (int place = 0; place < count; place++) {
      listed[items[place]] = place < kept;
    }
    work += 12L * count;
    count = kept;
  }

  /** Partitions the list around the item of a rank, greatest first (Hoare's selection). */
  private void selectBest(int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = merits[items[(low + high) >>> 1]];
      int left = low;
      int right = high;
      while (left <= right) {
        while (merits[items[left]] > pivot) {
          left++;
        }
        while (merits[items[right]] < pivot) {
          right--;
        }
        if (left <= right) {
          int item = items[left];
          items[left++] = items[right];
          items[right--] = item;
        }
      }
      if (rank <= right) {
        high = right;
      } else if (rank >= left) {
        low = left;
      } else {
        return;
      }
    }
  }
}
