package dev.modeler.core.mip.tree;

import static dev.modeler.core.domain.IntegerProgram.TOLERANCE;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of the columns at a node, with a trail to undo their changes, and their propagation
 * through inequalities (Savelsbergh, 1994; Achterberg, 2007): a term may rise above its least value
 * by no more than the slack that the least values of all terms leave.
 *
 * <p>A change at level zero is global. It holds for every point that is better than the cutoff.
 */
final class Domain {
  /** A continuous bound moves only if that removes this share of its range, so chains are short. */
  private static final double LEAST_SHARE = 0.2;

  /** A derived bound beyond this is no help, and harms the arithmetic. */
  private static final double LARGEST_BOUND = 1e9;

  final double[] lowers;
  final double[] uppers;
  final double[] globalLowers;
  final double[] globalUppers;
  final Trail trail;

  private final boolean[] integer;
  private final WorkMeter meter;

  /** By side: twice the column, plus one for its upper bound. */
  private final Watchers[] watchers;

  private final ArrayDeque<Inequality> queue = new ArrayDeque<>();
  private final Inequality objective;
  private int inequalities;
  private double cutoff = Double.POSITIVE_INFINITY;

  private @Nullable Inequality broken;
  private int[] levelStarts = new int[16];
  private int level;

  /** The columns whose bounds a relaxation has yet to hear of. */
  private final int[] unsent;

  private final boolean[] isUnsent;
  private int unsentCount;

  Domain(IntegerProgram program, double[] lowers, double[] uppers, WorkMeter meter) {
    this.meter = meter;
    this.lowers = lowers.clone();
    this.uppers = uppers.clone();
    globalLowers = lowers.clone();
    globalUppers = uppers.clone();
    integer = program.integer;
    trail = new Trail(integer.length);
    unsent = new int[integer.length];
    isUnsent = new boolean[integer.length];
    watchers = new Watchers[2 * integer.length];
    Arrays.setAll(watchers, side -> new Watchers());
    for (SparseRow row : program.rows) {
      add(row);
      meter.poll();
    }
    objective = DualProof.sparse(program.costs, -program.source.offset(), true);
    add(objective);
  }

  void add(SparseRow row) {
    if (row.upper < Double.POSITIVE_INFINITY) {
      add(new Inequality(row.columns, row.values, row.upper, false));
    }
    if (row.lower > Double.NEGATIVE_INFINITY) {
      double[] negated = row.values.clone();
      Arrays.setAll(negated, entry -> -negated[entry]);
      add(new Inequality(row.columns, negated, -row.lower, false));
    }
  }

  void add(Inequality inequality) {
    for (int entry = 0; entry < inequality.columns.length; entry++) {
      int column = inequality.columns[entry];
      double value = inequality.values[entry];
      double span = Math.abs(value) * (globalUppers[column] - globalLowers[column]);
      inequality.reach = Math.max(inequality.reach, span);
      watchers[2 * column + (value > 0 ? 0 : 1)].add(inequality, value);
    }
    inequality.measure(lowers, uppers);
    inequalities++;
    meter.add(8L * inequality.columns.length);
    enqueue(inequality);
  }

  void remove(Inequality inequality) {
    for (int entry = 0; entry < inequality.columns.length; entry++) {
      watchers[2 * inequality.columns[entry] + (inequality.values[entry] > 0 ? 0 : 1)].remove(
          inequality);
    }
    inequalities--;
  }

  /** Sets the objective that a point must not exceed to be of interest. */
  void setCutoff(double newCutoff) {
    cutoff = newCutoff;
    enqueue(objective);
  }

  int level() {
    return level;
  }

  /** Opens a level, whose changes {@link #backtrack} undoes. */
  void push() {
    if (level == levelStarts.length) {
      levelStarts = Arrays.copyOf(levelStarts, 2 * level);
    }
    levelStarts[level++] = trail.size;
  }

  /** Closes levels until the given number is left. */
  void backtrack(int toLevel) {
    if (toLevel >= level) {
      return;
    }
    level = toLevel;
    while (trail.size > levelStarts[toLevel]) {
      trail.pop();
      assign(trail.sides[trail.size], trail.replaced[trail.size], false);
    }
    while (!queue.isEmpty()) {
      queue.remove().queued = false;
    }
  }

  /** The number of changes on the trail. Those of the innermost level come last. */
  int changes() {
    return trail.size;
  }

  /** The number of changes before the innermost level, which must not be zero. */
  int levelStart() {
    return levelStarts[level - 1];
  }

  /** The inequality that the bounds broke, if that is how the last propagation failed. */
  @Nullable Inequality broken() {
    return broken;
  }

  int changedColumn(int change) {
    return trail.sides[change] >> 1;
  }

  boolean changedUpper(int change) {
    return (trail.sides[change] & 1) == 1;
  }

  boolean hasUnsentBounds() {
    return unsentCount > 0;
  }

  boolean isFixed(int column) {
    return lowers[column] == uppers[column];
  }

  /** Tightens a bound, if the new one is tighter. Returns false if it would cross the other. */
  boolean tighten(int column, boolean upper, double bound) {
    return tighten(column, upper, bound, null);
  }

  private boolean tighten(int column, boolean upper, double bound, @Nullable Inequality cause) {
    if (upper ? bound < lowers[column] : bound > uppers[column]) {
      return false;
    }
    double before = (upper ? uppers : lowers)[column];
    if (upper ? bound >= before : bound <= before) {
      return true;
    }
    int side = 2 * column + (upper ? 1 : 0);
    if (level == 0) {
      (upper ? globalUppers : globalLowers)[column] = bound;
    } else {
      trail.push(side, before, cause);
    }
    assign(side, bound, true);
    return true;
  }

  /** Fixes a column, and returns false if the value is outside its bounds. */
  boolean fix(int column, double value) {
    return tighten(column, false, value) && tighten(column, true, value);
  }

  /** Draws the consequences of the changes so far, and returns false if they leave no point. */
  boolean propagate() {
    broken = null;
    // Unbounded integers can push each other's bounds for ever.
    for (int visits = 10 * inequalities + 100; visits > 0 && !queue.isEmpty(); visits--) {
      Inequality inequality = queue.remove();
      inequality.queued = false;
      if (!apply(inequality)) {
        return false;
      }
      meter.poll();
    }
    return true;
  }

  /** Tightens bounds by one inequality, watched or not, and returns false if it cannot hold. */
  boolean apply(Inequality inequality) {
    double size = inequality.measure(lowers, uppers);
    double slack =
        inequality.slack(cutoff) + 1e-12 * size + (inequality.addsCutoff ? 0 : TOLERANCE);
    meter.add(10 + 3L * inequality.columns.length);
    if (inequality.infiniteTerms > 1 || slack == Double.POSITIVE_INFINITY) {
      return true;
    }
    boolean oneOpen = inequality.infiniteTerms == 1;
    if (!oneOpen && slack < 0) {
      inequality.useful = true;
      broken = inequality;
      return false;
    }
    for (int entry = 0; entry < inequality.columns.length; entry++) {
      int column = inequality.columns[entry];
      double value = inequality.values[entry];
      double from = (value > 0 ? lowers : uppers)[column];
      boolean limited =
          oneOpen
              ? Double.isInfinite(from)
              : Math.abs(value) * (uppers[column] - lowers[column]) > slack;
      if (limited && !limit(column, value > 0, (oneOpen ? 0 : from) + slack / value, inequality)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Passes on the bounds that changed: all global ones, and the local ones of integer columns.
   * Local bounds of continuous columns follow from the rows, and would only make the simplex
   * degenerate.
   */
  void sendTo(Relaxation relaxation) {
    for (int place = 0; place < unsentCount; place++) {
      int column = unsent[place];
      isUnsent[column] = false;
      if (integer[column]) {
        relaxation.setBounds(column, lowers[column], uppers[column]);
      } else {
        relaxation.setBounds(column, globalLowers[column], globalUppers[column]);
      }
    }
    meter.add(10L * unsentCount);
    unsentCount = 0;
  }

  private boolean limit(int column, boolean upper, double bound, Inequality cause) {
    if (Math.abs(bound) > LARGEST_BOUND) {
      return true;
    }
    double before = (upper ? uppers : lowers)[column];
    double rounded = bound;
    if (integer[column]) {
      rounded = upper ? Math.floor(bound + 1e-9) : Math.ceil(bound - 1e-9);
    } else {
      double range = uppers[column] - lowers[column];
      double scale = Double.isInfinite(range) ? Math.max(1, Math.abs(bound)) : range;
      if (Math.abs(before - bound) <= LEAST_SHARE * scale + 1e3 * TOLERANCE) {
        return true;
      }
    }
    if (upper ? rounded >= before : rounded <= before) {
      return true;
    }
    cause.useful = true;
    return tighten(column, upper, rounded + 0.0, cause);
  }

  private void assign(int side, double bound, boolean tighter) {
    int column = side >> 1;
    double[] bounds = (side & 1) == 1 ? uppers : lowers;
    double before = bounds[column];
    bounds[column] = bound;
    Watchers affected = watchers[side];
    for (int place = 0; place < affected.count; place++) {
      Inequality inequality = affected.inequalities[place];
      inequality.shift(affected.values[place], before, bound);
      if (tighter && inequality.infiniteTerms <= 1 && inequality.slack(cutoff) < inequality.reach) {
        enqueue(inequality);
      }
    }
    meter.add(5 + 3L * affected.count);
    if (!isUnsent[column] && (integer[column] || (tighter && level == 0))) {
      isUnsent[column] = true;
      unsent[unsentCount++] = column;
    }
  }

  private void enqueue(Inequality inequality) {
    if (!inequality.queued) {
      inequality.queued = true;
      queue.add(inequality);
    }
  }
}
