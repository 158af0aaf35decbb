package dev.modeler.core.domain;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of the columns, with a trail to undo their changes, and the {@link Propagator}s that
 * tighten them. Presolve, heuristics and the tree all propagate through one.
 *
 * <p>Column j has two <em>sides</em>: 2j stands for x and 2j + 1 for −x. So every bound is a lower
 * bound of a side, and only ever rises. A change at level zero is global: it holds for every point
 * that is better than the cutoff.
 */
public final class Domain {
  /** The lower bound of each side. Read only, like the other arrays. */
  public final double[] bounds;

  /** The same bounds by column. */
  public final double[] lowers;

  /** The upper bounds by column. */
  public final double[] uppers;

  /** The bounds at level zero. */
  public final GlobalBounds global;

  final boolean[] integer;
  final Trail trail;
  final WorkMeter meter;
  final LinearPropagator linear;
  final NogoodPropagator nogoods;

  /** The columns with a new global bound, and the integer ones with any new bound, until taken. */
  public final IndexQueue changed;

  private final List<Propagator> propagators = new ArrayList<>();
  private final IntList levelStarts = new IntList();
  private @Nullable Reason broken;
  private long lastChange;

  /** Starts from bounds, which are whole for the integer columns, and no constraint. */
  public Domain(boolean[] integer, double[] lowers, double[] uppers, WorkMeter meter) {
    this.integer = integer;
    this.meter = meter;
    this.lowers = lowers.clone();
    this.uppers = uppers.clone();
    bounds = bySide(lowers, uppers);
    global = new GlobalBounds(integer, lowers.clone(), uppers.clone());
    trail = new Trail(integer.length);
    changed = new IndexQueue(integer.length);
    nogoods = new NogoodPropagator(this);
    linear = new LinearPropagator(this);
    add(nogoods);
    add(linear);
  }

  /** Starts with the rows and the objective of a program. */
  public Domain(IntegerProgram program, double[] lowers, double[] uppers, WorkMeter meter) {
    this(program.integer, lowers, uppers, meter);
    program.rows.forEach(this::add);
    linear.setObjective(Inequality.ofDense(program.costs, -program.source.offset(), true));
  }

  /** Returns bounds by column as bounds by side. */
  public static double[] bySide(double[] lowers, double[] uppers) {
    double[] bounds = new double[2 * lowers.length];
    for (int column = 0; column < lowers.length; column++) {
      bounds[2 * column] = lowers[column];
      bounds[2 * column + 1] = -uppers[column];
    }
    return bounds;
  }

  /** Returns the side that a term with this coefficient is a positive multiple of. */
  public static int sideOf(int column, double coefficient) {
    return 2 * column + (int) (Double.doubleToRawLongBits(coefficient) >>> 63);
  }

  /** Returns whether a side's bound is an upper bound of its column. */
  public static boolean isUpper(int side) {
    return (side & 1) == 1;
  }

  /** Turns a value of a side into one of its column, or back. */
  public static double signed(int side, double value) {
    return isUpper(side) ? 0 - value : value + 0.0;
  }

  /** Plugs in a propagator. It runs when those before it have nothing to add. */
  public void add(Propagator propagator) {
    propagators.add(propagator);
  }

  /** Adds a row for good. */
  public void add(SparseRow row) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      Inequality side = Inequality.of(row, sign);
      if (side != null) {
        linear.add(side);
      }
    }
    meter.poll();
  }

  /** Lowers the objective that a point must not exceed to be of interest. */
  public void setCutoff(double cutoff) {
    linear.setCutoff(cutoff);
  }

  /** Returns the number of open levels. */
  public int level() {
    return levelStarts.size();
  }

  /** Opens a level, whose changes {@link #backtrack} undoes. */
  public void push() {
    levelStarts.add(trail.size);
  }

  /** Closes levels until the given number is left. */
  public void backtrack(int toLevel) {
    if (toLevel < level()) {
      int first = levelStarts.get(toLevel);
      levelStarts.truncate(toLevel);
      for (int index = 0; index < propagators.size(); index++) {
        propagators.get(index).backtrack(first);
      }
      while (trail.size > first) {
        trail.pop();
        assign(trail.sides[trail.size], trail.replaced[trail.size]);
      }
    }
  }

  /** Returns the number of changes on the trail. */
  public int changes() {
    return trail.size;
  }

  /** Returns whether a column has one value left. */
  public boolean isFixed(int column) {
    return lowers[column] == uppers[column];
  }

  /** Returns whether two columns have the same one value left. */
  public boolean areFixedAlike(int first, int second) {
    return lowers[first] == uppers[second] && uppers[first] == lowers[second];
  }

  /** Tightens a bound, if the new one is tighter. Returns false if it would cross the other. */
  public boolean tighten(int column, boolean upper, double bound) {
    int side = 2 * column + (upper ? 1 : 0);
    if (signed(side, bound) > -bounds[side ^ 1]) {
      return false;
    }
    raise(side, signed(side, bound), null);
    return true;
  }

  /** Fixes a column, and returns false if the value is outside its bounds. */
  public boolean fix(int column, double value) {
    return tighten(column, false, value) && tighten(column, true, value);
  }

  /** Raises a bound, which must not pass the opposite one, for a reason or else by choice. */
  public void raise(int side, double bound, @Nullable Reason reason) {
    if (bound > bounds[side]) {
      trail.push(side, bounds[side], bound, reason);
      assign(side, bound);
      if (level() == 0) {
        (isUpper(side) ? global.uppers : global.lowers)[side >> 1] = signed(side, bound);
        changed.add(side >> 1);
      }
      if (reason != null) {
        reason.age = 0;
      }
    }
  }

  /** Notes a constraint that the bounds break, and returns false. */
  public boolean fail(Reason reason) {
    reason.age = 0;
    broken = reason;
    return false;
  }

  /** Draws the consequences of the changes so far, and returns false if they leave no point. */
  public boolean propagate() {
    broken = null;
    lastChange = trail.size + 10L * bounds.length + 100;
    for (int next = 0; next < propagators.size() && mayGoOn(); ) {
      int before = trail.size;
      if (!propagators.get(next).propagate()) {
        return false;
      }
      next = next > 0 && trail.size > before ? 0 : next + 1;
    }
    return true;
  }

  /** Tightens bounds by an inequality that is not kept, and returns false if it cannot hold. */
  public boolean apply(Inequality inequality) {
    return linear.apply(inequality);
  }

  /** False once a propagation is so long that unbounded integers may push each other for ever. */
  public boolean mayGoOn() {
    return trail.size < lastChange;
  }

  /** The constraint at which the last propagation failed. */
  @Nullable Reason broken() {
    return broken;
  }

  /** The first change of a level above zero. */
  int levelStart(int level) {
    return levelStarts.get(level - 1);
  }

  private void assign(int side, double bound) {
    bounds[side] = bound;
    (isUpper(side) ? uppers : lowers)[side >> 1] = signed(side, bound);
    if (integer[side >> 1]) {
      changed.add(side >> 1);
    }
  }
}
