package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Traces a failed propagation back to a few fixings that cannot hold together: it replaces changes
 * by their causes until one of the last level is left (Marques-Silva and Sakallah, 1999;
 * Achterberg, 2007). An integer column that is fixed at a global bound leaves it by at least 1, so
 * "not all of them" is a linear inequality.
 */
final class ConflictAnalysis {
  private final boolean[] integer;
  private final Domain domain;
  private final Trail trail;
  private final WorkMeter meter;
  private final int[] columns;
  private final double[] values;

  /** Changes that, with the fixings already collected, leave no point. */
  private final BitSet blamed = new BitSet();

  /** Prepares for conflicts of up to a number of columns. */
  ConflictAnalysis(IntegerProgram program, Domain domain, int longest, WorkMeter meter) {
    this.domain = domain;
    this.meter = meter;
    integer = program.integer;
    trail = domain.trail;
    columns = new int[longest];
    values = new double[longest];
  }

  /** Returns an inequality that the domain breaks as it does the given one, if one is short. */
  @Nullable Inequality explain(Inequality broken, double cutoff) {
    blamed.clear();
    blame(broken, trail.size, Trail.NONE, cutoff);
    int levelStart = domain.levelStart();
    long endWork = meter.work() + 2000L * columns.length;
    int count = 0;
    double limit = -1;
    for (int change = blamed.length() - 1; change >= 0; ) {
      int column = domain.changedColumn(change);
      boolean upper = domain.changedUpper(change);
      double global = (upper ? domain.globalLowers : domain.globalUppers)[column];
      boolean isFixing = integer[column] && bound(trail.sides[change], change + 1) == global;
      Inequality cause = trail.causes[change];
      if (cause != null && (!isFixing || blamed.previousSetBit(change - 1) >= levelStart)) {
        blame(cause, change, column, cutoff);
      } else if (isFixing && count < columns.length) {
        columns[count] = column;
        values[count] = upper ? -1 : 1;
        limit += values[count++] * global;
      } else {
        return null;
      }
      if (meter.work() > endWork) {
        return null;
      }
      change = blamed.previousSetBit(change - 1);
    }
    return new Inequality(
        Arrays.copyOf(columns, count), Arrays.copyOf(values, count), limit, false);
  }

  /**
   * Blames the earlier changes that an inequality needed to imply a bound on a column, or to fail.
   * What it has to spare excuses some of them.
   */
  private void blame(Inequality cause, int change, int implied, double cutoff) {
    double least = 0;
    double size = 0;
    for (int entry = 0; entry < cause.columns.length; entry++) {
      int column = cause.columns[entry];
      double value = cause.values[entry];
      int side = 2 * column + (value > 0 ? 0 : 1);
      // The implied column is taken at the first whole number that was ruled out.
      double at =
          column == implied
              ? bound(side ^ 1, change + 1) + Math.signum(value)
              : bound(side, change);
      least += value * at;
      size += Math.abs(value * at);
    }
    double spare = least - cause.limit - (cause.addsCutoff ? cutoff : 0);
    spare -= 1e-9 * size + 2 * IntegerProgram.TOLERANCE;
    spare = implied == Trail.NONE || integer[implied] ? spare : 0;
    for (int entry = 0; entry < cause.columns.length; entry++) {
      int column = cause.columns[entry];
      double value = cause.values[entry];
      int side = 2 * column + (value > 0 ? 0 : 1);
      int last = column == implied ? Trail.NONE : trail.lastBefore(side, change);
      if (last != Trail.NONE && !blamed.get(last)) {
        double global = (value > 0 ? domain.globalLowers : domain.globalUppers)[column];
        double contribution = value * (bound(side, change) - global);
        if (contribution < spare) {
          spare -= contribution;
        } else {
          blamed.set(last);
        }
      }
    }
    meter.add(20 + 8L * cause.columns.length);
  }

  private double bound(int side, int beforeChange) {
    double current = ((side & 1) == 1 ? domain.uppers : domain.lowers)[side >> 1];
    return trail.boundBefore(side, beforeChange, current);
  }
}
