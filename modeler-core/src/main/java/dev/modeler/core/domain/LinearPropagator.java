package dev.modeler.core.domain;

import com.google.common.primitives.Doubles;
import dev.modeler.core.support.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Propagates inequalities. It keeps the least activity of each, and looks at one only when its
 * slack is less than the most that one of its terms can vary. The look measures afresh, so a drift
 * does no harm.
 */
final class LinearPropagator implements Propagator, Inequality.Deductions {
  /** A continuous bound moves only if that removes this share of its range, so chains are short. */
  private static final double LEAST_SHARE = 0.2;

  private static final int[] NO_SLOTS = {};
  private static final double[] NO_WEIGHTS = {};

  double cutoff = Double.POSITIVE_INFINITY;

  private final Domain domain;
  private final Trail trail;
  private final Activities activities = new Activities(16);
  private final List<Inequality> bySlot = new ArrayList<>();
  private final IntList freeSlots = new IntList();
  private final ArrayDeque<Inequality> queue = new ArrayDeque<>();

  /** By slot: the least activity above which a bound may follow. */
  private double[] triggers = {};

  // By side: the slots whose least activity depends on it, with its weight in each.
  private final int[][] slots;
  private final double[][] weights;
  private final int[] counts;

  /** The changes before this one are in the activities. */
  private int head;

  private double heaviest;

  private @Nullable Inequality objective;

  /** The least level at which the objective has been looked at with the present cutoff. */
  private int objectiveLevel;

  LinearPropagator(Domain domain) {
    this.domain = domain;
    trail = domain.trail;
    counts = new int[domain.bounds.length];
    slots = new int[counts.length][];
    weights = new double[counts.length][];
    Arrays.fill(slots, NO_SLOTS);
    Arrays.fill(weights, NO_WEIGHTS);
  }

  void add(Inequality inequality) {
    catchUp();
    int slot = freeSlots.size() > 0 ? freeSlots.removeLast() : bySlot.size();
    if (slot == bySlot.size()) {
      bySlot.add(inequality);
      triggers = Doubles.ensureCapacity(triggers, slot + 1, slot);
    }
    bySlot.set(slot, inequality);
    inequality.slot = slot;
    activities.reset(slot);
    for (int entry = 0; entry < inequality.columns.length; entry++) {
      int side = inequality.side(entry);
      double weight = Math.abs(inequality.values[entry]);
      double range = domain.global.uppers[side >> 1] - domain.global.lowers[side >> 1];
      inequality.reach = Math.max(inequality.reach, weight * range);
      activities.count(slot, weight * domain.bounds[side], 1);
      heaviest = Math.max(heaviest, weight);
      int place = counts[side]++;
      if (place == slots[side].length) {
        slots[side] = Arrays.copyOf(slots[side], 2 * place + 2);
        weights[side] = Arrays.copyOf(weights[side], 2 * place + 2);
      }
      slots[side][place] = slot;
      weights[side][place] = weight;
    }
    domain.meter.add(8L * inequality.columns.length);
    setTrigger(inequality);
    review(slot);
  }

  void remove(Inequality inequality) {
    for (int entry = 0; entry < inequality.columns.length; entry++) {
      int side = inequality.side(entry);
      int last = --counts[side];
      int place = last;
      while (slots[side][place] != inequality.slot) {
        place--;
      }
      slots[side][place] = slots[side][last];
      weights[side][place] = weights[side][last];
    }
    freeSlots.add(inequality.slot);
  }

  void setObjective(Inequality costs) {
    objective = costs;
    add(costs);
  }

  void setCutoff(double newCutoff) {
    cutoff = newCutoff;
    bySlot.forEach(this::setTrigger);
    reviewObjective();
  }

  boolean apply(Inequality inequality) {
    domain.meter.add(10 + 3L * inequality.columns.length);
    return inequality.deduce(domain.bounds, domain.integer, cutoff, this)
        || domain.fail(inequality);
  }

  @Override
  public void accept(int side, double bound, Inequality reason) {
    double range = -domain.bounds[side ^ 1] - domain.bounds[side];
    double scale = Double.isInfinite(range) ? Math.max(1, Math.abs(bound)) : range;
    if (domain.integer[side >> 1]
        || bound - domain.bounds[side] > LEAST_SHARE * scale + 1e3 * IntegerProgram.TOLERANCE) {
      domain.raise(side, bound, reason);
    }
  }

  @Override
  public boolean propagate() {
    for (catchUp(); !queue.isEmpty() && domain.mayGoOn(); catchUp()) {
      Inequality inequality = queue.remove();
      inequality.queued = false;
      if (!apply(inequality)) {
        return false;
      }
      domain.meter.poll();
    }
    return true;
  }

  @Override
  public void backtrack(int firstChange) {
    for (; head > firstChange; head--) {
      shift(trail.sides[head - 1], trail.bounds[head - 1], trail.replaced[head - 1]);
    }
    while (!queue.isEmpty()) {
      queue.remove().queued = false;
    }
    if (domain.level() < objectiveLevel) {
      reviewObjective();
    }
  }

  private void catchUp() {
    for (; head < trail.size; head++) {
      shift(trail.sides[head], trail.replaced[head], trail.bounds[head]);
    }
  }

  private void shift(int side, double before, double after) {
    int[] affected = slots[side];
    double[] factors = weights[side];
    boolean finite = Activities.isFinite(heaviest * (Math.abs(before) + Math.abs(after)));
    for (int place = 0; place < counts[side]; place++) {
      if (finite) {
        activities.shift(affected[place], factors[place] * (after - before));
      } else {
        activities.count(affected[place], factors[place] * before, -1);
        activities.count(affected[place], factors[place] * after, 1);
      }
      if (after > before) {
        review(affected[place]);
      }
    }
    domain.meter.add(5 + 3L * counts[side]);
  }

  private void review(int slot) {
    if (activities.finitePart(slot) > triggers[slot] && activities.infiniteTerms(slot) <= 1) {
      Inequality inequality = bySlot.get(slot);
      if (!inequality.queued) {
        inequality.queued = true;
        queue.add(inequality);
      }
    }
  }

  private void reviewObjective() {
    objectiveLevel = domain.level();
    if (objective != null) {
      review(objective.slot);
    }
  }

  /** Without a cutoff, the trigger of an inequality that has one is +∞ or NaN, and never passed. */
  private void setTrigger(Inequality inequality) {
    triggers[inequality.slot] = inequality.rightSide(cutoff) - inequality.reach;
  }
}
