package dev.modeler.core.domain;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;

/**
 * The reason for deductions that list their premises as they are made, on a stack that follows the
 * trail. The first premise of a deduction gives way by as much as its conclusion may.
 */
final class Premises extends Reason {
  private final Domain domain;
  private int[] sides = new int[64];
  private double[] bounds = new double[64];
  private int size;

  /** The premises from here on await their conclusion. */
  private int open;

  /** By change: where its premises start and end. */
  private int[] starts = {};

  private int[] ends = {};

  /** By change: whether its first premise gives way. */
  private int[] gives = {};

  Premises(Domain domain) {
    this.domain = domain;
  }

  /** Notes a premise of the next conclusion, which holds now. */
  void add(int side, double bound) {
    if (size == sides.length) {
      sides = Ints.ensureCapacity(sides, 2 * size, 0);
      bounds = Doubles.ensureCapacity(bounds, 2 * size, 0);
    }
    sides[size] = side;
    bounds[size++] = bound;
  }

  /**
   * Concludes a bound that is higher than the present one, and not past the opposite one.
   *
   * @param firstGivesWay whether the first premise less k implies the conclusion less k
   */
  void conclude(int side, double bound, boolean firstGivesWay) {
    int change = domain.trail.size;
    starts = Ints.ensureCapacity(starts, change + 1, change);
    ends = Ints.ensureCapacity(ends, change + 1, change);
    gives = Ints.ensureCapacity(gives, change + 1, change);
    domain.meter.add(8 + 2L * (size - open));
    // No analysis looks at a global bound.
    size = domain.level() == 0 ? open : size;
    starts[change] = open;
    ends[change] = size;
    gives[change] = firstGivesWay ? 1 : 0;
    open = size;
    domain.raise(side, bound, this);
  }

  /** Concludes that the premises cannot hold together, and returns false. */
  boolean fail() {
    return domain.fail(this);
  }

  /** Drops the premises of a failure, and of the changes that are about to be undone. */
  @SuppressWarnings("ReferenceEquality")
  void backtrack(int firstChange) {
    for (int change = firstChange; change < domain.trail.size; change++) {
      if (domain.trail.causes[change] == this) {
        open = starts[change];
        break;
      }
    }
    size = open;
  }

  @Override
  protected void explain(ConflictAnalysis analysis, int side, double bound, int change) {
    boolean failed = side == Trail.NONE;
    int start = failed ? open : starts[change];
    int end = failed ? size : ends[change];
    double spare = failed ? 0 : gives[change] * (domain.trail.bounds[change] - bound);
    for (int premise = start; premise < end; premise++) {
      analysis.require(sides[premise], bounds[premise] - (premise == start ? spare : 0));
    }
    domain.meter.add(5 + 6L * (end - start));
  }

  /** Most are short. */
  @Override
  protected int length() {
    return 1;
  }
}
