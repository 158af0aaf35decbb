package dev.modeler.core.presolve;

import java.util.Arrays;

/**
 * Tries both values of each binary column, and keeps what holds either way (Savelsbergh, 1994).
 *
 * <p>An impossible value fixes the column. Another column keeps the weaker of its two bounds, and
 * is replaced by an {@link Aggregation} if each value fixes it. An inequality that one value leaves
 * with room to spare gets the entry that takes up this room.
 */
final class Probing {
  /** The work that may pass without a find, for each entry of the problem and at most. */
  private static final int PATIENCE_PER_ENTRY = 20;

  private static final int PATIENCE = 500_000;

  /** The share of its size by which an entry must change. */
  private static final double LEAST_CHANGE = 1e-3;

  /** The widest range of sizes for the scale of an aggregation. */
  private static final double LARGEST_SCALE = 1e6;

  private final WorkingProgram problem;
  private final Probe off;
  private final Probe on;

  private Probing(WorkingProgram problem) {
    this.problem = problem;
    double[] widestTerms = widestTerms(problem);
    off = new Probe(problem, widestTerms);
    on = new Probe(problem, widestTerms);
  }

  /**
   * Probes the binary columns, longest first, until the meter reaches a limit or finds dry up.
   *
   * @param settle draws the cheap conclusions from a find
   */
  static void sweep(WorkingProgram problem, long workLimit, Runnable settle) {
    long[] order = order(problem);
    if (order.length == 0) {
      return;
    }
    Probing probing = new Probing(problem);
    long patience = Math.min(PATIENCE, PATIENCE_PER_ENTRY * problem.size());
    long limit = Math.min(workLimit, problem.meter.spent() + patience);
    for (int next = 0; next < order.length && problem.meter.spent() < limit; next++) {
      int column = (int) order[next];
      long before = problem.changes();
      if (problem.isBinary(column)) {
        probing.probe(column, limit);
      }
      if (problem.changes() != before) {
        settle.run();
        limit = Math.min(workLimit, problem.meter.spent() + patience);
      }
    }
  }

  /** Each binary column in the low half of a key that sorts the longest first. */
  private static long[] order(WorkingProgram problem) {
    long[] keys = new long[problem.columnsLeft()];
    int count = 0;
    for (int column = 0; column < problem.columns.count(); column++) {
      if (problem.isBinary(column)) {
        keys[count++] = ((long) -problem.columns.length(column) << 32) | column;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.copyOf(keys, count);
  }

  private static double[] widestTerms(WorkingProgram problem) {
    MatrixLines rows = problem.rows;
    double[] widest = new double[rows.count()];
    for (int row = 0; row < widest.length; row++) {
      problem.meter.spend(rows.length(row));
      for (int entry = rows.start(row); entry < rows.end(row); entry++) {
        int column = rows.index(entry);
        double width =
            Math.abs(rows.value(entry)) * (problem.upper[column] - problem.lower[column]);
        widest[row] = width > widest[row] ? width : widest[row];
      }
    }
    return widest;
  }

  private void probe(int binary, long workLimit) {
    if (!on.assume(binary, 1, workLimit)) {
      problem.setBound(binary, 1, 0);
    } else if (!off.assume(binary, 0, workLimit)) {
      problem.setBound(binary, -1, 1);
    } else {
      if (on.changedCount() > 1 || off.changedCount() > 1) {
        strengthenRows(binary);
      }
      for (int position = 1; position < off.changedCount(); position++) {
        if (on.hasChanged(off.changed(position))) {
          combine(binary, off.changed(position));
        }
      }
    }
  }

  private void combine(int binary, int column) {
    double base = off.lower(column);
    double scale = on.lower(column) - base;
    if (base == off.upper(column)
        && on.lower(column) == on.upper(column)
        && Math.abs(scale) <= LARGEST_SCALE
        && Math.abs(scale) >= 1 / LARGEST_SCALE) {
      Aggregation.apply(problem, column, binary, scale, base);
    } else {
      Propagation.offer(problem, column, -1, Math.min(off.lower(column), on.lower(column)));
      Propagation.offer(problem, column, 1, Math.max(off.upper(column), on.upper(column)));
    }
  }

  private void strengthenRows(int binary) {
    Slice entries = problem.columns.copy(binary);
    for (int position = 0; position < entries.length(); position++) {
      int row = entries.index(position);
      int side = problem.onlySide(row);
      if (side != 0) {
        // Only the value that relaxes the row, so that a big-M shrinks and a clique stays one.
        double value = entries.value(position);
        strengthen(row, side, binary, value, side * value > 0 ? 0 : 1);
      }
    }
  }

  private void strengthen(int row, int side, int binary, double value, int relaxing) {
    Probe probe = relaxing == 0 ? off : on;
    double limit = problem.side(row, side);
    double least =
        Math.max(LEAST_CHANGE * Math.abs(value), 100 * problem.tolerances.doubt(row, limit));
    if (!(side * (limit - probe.extreme(row, side)) > least)) {
      return;
    }
    // Summed afresh without the binary, whose entry may dwarf the others.
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double rest = 0;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      if (column != binary) {
        double other = rows.value(entry);
        rest += other * (side * other > 0 ? probe.upper(column) : probe.lower(column));
      }
    }
    double after =
        relaxing == 0 ? EditableMatrix.sum(rest, value - limit) : EditableMatrix.sum(limit, -rest);
    if (after == 0 || Math.abs(after) > 100 * problem.tolerances.doubt(row, limit)) {
      CoefficientTightening.replace(problem, row, binary, value, after, 1 - relaxing);
    }
  }
}
