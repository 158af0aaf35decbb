package dev.modeler.core.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Propagates nogoods by two watched bounds (Moskewicz et al., 2001). While two bounds of a nogood
 * do not hold it says nothing, so it is looked at only when one of those two comes to hold.
 */
final class NogoodPropagator implements Propagator {
  private static final Nogood[] NO_NOGOODS = {};
  private static final double[] NO_BOUNDS = {};

  private final Domain domain;
  private final double[] bounds;

  // By side: the nogoods that watch it, and the bound that each waits for.
  private final Nogood[][] watchers;
  private final double[][] awaited;
  private final int[] counts;

  /**
   * Those learnt above their level. No watch fires for them, so they are read after a backtrack.
   */
  private final List<Nogood> recent = new ArrayList<>();

  private boolean backtracked;
  private int head;

  NogoodPropagator(Domain domain) {
    this.domain = domain;
    bounds = domain.bounds;
    counts = new int[bounds.length];
    watchers = new Nogood[counts.length][];
    awaited = new double[counts.length][];
    Arrays.fill(watchers, NO_NOGOODS);
    Arrays.fill(awaited, NO_BOUNDS);
  }

  /** Adds a nogood whose bounds all hold, with the two that came last in front. */
  void add(Nogood nogood) {
    recent.add(nogood);
    watch(nogood);
  }

  /** Watches the first two bounds of a nogood. That is enough if neither holds. */
  void watch(Nogood nogood) {
    for (int place = 0; nogood.sides.length > 1 && place < 2; place++) {
      watch(nogood, place);
    }
  }

  @Override
  public boolean propagate() {
    for (int place = recent.size() - 1; backtracked && place >= 0; place--) {
      Nogood nogood = recent.get(place);
      if (nogood.removed || nogood.level >= domain.level()) {
        recent.remove(place);
      }
      if (!nogood.removed && !examine(nogood)) {
        return false;
      }
    }
    backtracked = false;
    while (head < domain.trail.size) {
      int side = domain.trail.sides[head++];
      if (counts[side] > 0 && !visit(side)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void backtrack(int firstChange) {
    head = Math.min(head, firstChange);
    backtracked = true;
  }

  private boolean examine(Nogood nogood) {
    int open = -1;
    for (int place = 0; place < nogood.sides.length; place++) {
      if (!holds(nogood, place)) {
        if (open >= 0) {
          return true;
        }
        open = place;
      }
    }
    domain.meter.add(nogood.sides.length);
    return open < 0 ? domain.fail(nogood) : ruleOut(nogood, open);
  }

  private boolean visit(int side) {
    Nogood[] list = watchers[side];
    double[] waits = awaited[side];
    long work = counts[side];
    boolean consistent = true;
    for (int place = counts[side] - 1; place >= 0 && consistent; place--) {
      if (waits[place] > bounds[side]) {
        continue;
      }
      Nogood nogood = list[place];
      if (nogood.sides[0] == side) {
        nogood.swap(0, 1);
      }
      work += 6;
      if (!nogood.removed) {
        if (-bounds[nogood.sides[0] ^ 1] < nogood.bounds[0]) {
          continue;
        }
        int other = 2;
        while (other < nogood.sides.length && holds(nogood, other)) {
          other++;
        }
        work += other;
        if (other == nogood.sides.length) {
          consistent = holds(nogood, 0) ? domain.fail(nogood) : ruleOut(nogood, 0);
          continue;
        }
        nogood.swap(1, other);
        watch(nogood, 1);
      }
      list[place] = list[--counts[side]];
      waits[place] = waits[counts[side]];
    }
    domain.meter.add(work);
    return consistent;
  }

  private boolean holds(Nogood nogood, int place) {
    return bounds[nogood.sides[place]] >= nogood.bounds[place];
  }

  private boolean ruleOut(Nogood nogood, int place) {
    domain.raise(nogood.sides[place] ^ 1, 1 - nogood.bounds[place], nogood);
    return true;
  }

  private void watch(Nogood nogood, int place) {
    int side = nogood.sides[place];
    int count = counts[side]++;
    if (count == watchers[side].length) {
      watchers[side] = Arrays.copyOf(watchers[side], 2 * count + 2);
      awaited[side] = Arrays.copyOf(awaited[side], 2 * count + 2);
    }
    watchers[side][count] = nogood;
    awaited[side][count] = nogood.bounds[place];
  }
}
