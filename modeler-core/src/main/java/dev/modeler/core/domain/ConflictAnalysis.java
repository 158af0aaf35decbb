package dev.modeler.core.domain;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Traces a failed propagation back to a {@link Nogood}: it replaces changes by their reasons until
 * one of the last level is left (Marques-Silva and Sakallah, 1999; Achterberg, 2007). A bound on a
 * continuous column is always replaced, since its opposite is no bound.
 */
public final class ConflictAnalysis {
  /**
   * An analysis that takes more than this for each bound that it may keep is not worth its result.
   */
  private static final long WORK_PER_BOUND = 2000;

  /** A longer reason is seldom covered by the rest of a nogood. */
  private static final int LONGEST_TRIED = 30;

  final Domain domain;
  private final Trail trail;
  private final int[] sides;
  private final double[] bounds;

  /** Changes that, with the bounds already collected, leave no point. */
  private final BitSet blamed = new BitSet();

  /** By blamed change: as much of its bound as is needed. */
  private double[] needs = {};

  private final BitSet collected = new BitSet();
  private int firstLocal;

  /** While a reason is only being tried: whether the bounds that are blamed already cover it. */
  private boolean trying;

  private boolean covered;

  /** Prepares for nogoods of up to a number of bounds. */
  ConflictAnalysis(Domain domain, int longest) {
    this.domain = domain;
    trail = domain.trail;
    sides = new int[longest];
    bounds = new double[longest];
  }

  /** Notes that a reason rests on a bound of a side, which held before its deduction. */
  public void require(int side, double bound) {
    int change = trail.latest[side];
    while (change >= firstLocal && trail.replaced[change] >= bound) {
      change = trail.earlier[change];
    }
    if (change >= firstLocal && trying) {
      covered &= blamed.get(change) && needs[change] >= bound;
    } else if (change >= firstLocal) {
      needs[change] = blamed.get(change) ? Math.max(needs[change], bound) : bound;
      blamed.set(change);
    }
  }

  /** Returns the bound that a side had before a change. */
  public double boundBefore(int side, int change) {
    return trail.boundBefore(side, change, domain.bounds[side]);
  }

  /**
   * The best bound of a side before a change that costs nothing: a global or an already needed one.
   */
  double freeBound(int side, int change) {
    double bound = domain.bounds[side];
    for (int at = trail.latest[side]; at >= firstLocal; at = trail.earlier[at]) {
      if (at < change && blamed.get(at)) {
        return needs[at];
      }
      bound = trail.replaced[at];
    }
    return bound;
  }

  /**
   * Returns a nogood that the domain, above level zero, breaks as it does a reason; if one is
   * short.
   */
  @Nullable Nogood explain(Reason broken) {
    blamed.clear();
    needs = Doubles.ensureCapacity(needs, trail.size, trail.size);
    firstLocal = domain.levelStart(1);
    broken.explain(this, Trail.NONE, 0, trail.size);
    long endWork = domain.meter.work() + WORK_PER_BOUND * sides.length;
    int level = domain.level();
    int secondLevel = 0;
    int count = 0;
    int change = blamed.length() - 1;
    for (;
        change >= 0 && domain.meter.work() <= endWork;
        change = blamed.previousSetBit(change - 1)) {
      while (domain.levelStart(level) > change) {
        level--;
      }
      int side = trail.sides[change];
      boolean whole = domain.integer[side >> 1];
      Reason cause = trail.causes[change];
      if (collected.get(side)
          || (whole && count > 0 && cause != null && isCovered(cause, side, change))) {
        continue;
      }
      if (cause != null
          && (!whole
              || (count == 0 && blamed.previousSetBit(change - 1) >= domain.levelStart(level)))) {
        cause.explain(this, side, needs[change], change);

      } else if (whole && count < sides.length) {
        secondLevel = count == 1 ? level : secondLevel;
        collected.set(side);
        sides[count] = side;
        bounds[count++] = needs[change];
      } else {
        break;
      }
    }
    for (int place = 0; place < count; place++) {
      collected.clear(sides[place]);
    }
    return change >= 0
        ? null
        : new Nogood(Arrays.copyOf(sides, count), Arrays.copyOf(bounds, count), secondLevel);
  }

  /** Passes on the column of each change that the last analysis blamed. */
  void forEachBlamed(IntConsumer action) {
    for (int change = blamed.nextSetBit(0); change >= 0; change = blamed.nextSetBit(change + 1)) {
      action.accept(trail.sides[change] >> 1);
    }
  }

  /** A bound that follows from the others adds nothing (Sörensson and Biere, 2009). */
  private boolean isCovered(Reason cause, int side, int change) {
    covered = cause.length() <= LONGEST_TRIED;
    if (covered) {
      trying = true;
      cause.explain(this, side, needs[change], change);
      trying = false;
    }
    return covered;
  }
}
