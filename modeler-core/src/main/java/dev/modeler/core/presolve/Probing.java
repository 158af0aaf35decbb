package dev.modeler.core.presolve;

import dev.modeler.core.domain.CliqueTable;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.Arrays;

/**
 * Tries both values of each binary column, and keeps what holds either way (Savelsbergh, 1994).
 *
 * <p>An impossible value fixes the column. Another column keeps the weaker of its two bounds, and
 * is replaced by an {@link Aggregation} if each value fixes it. An inequality that one value leaves
 * with room to spare gets the entry that takes up this room. The other implications are kept for
 * the search.
 */
final class Probing {
  /** The work that may pass without a find, for each entry of the problem and at most. */
  private static final int PATIENCE_PER_ENTRY = 60;

  private static final int PATIENCE = 1_500_000;

  /** The share of its size by which an entry must change. */
  private static final double LEAST_CHANGE = 1e-3;

  /** The widest range of sizes for the scale of an aggregation. */
  private static final double LARGEST_SCALE = 1e6;

  /** A longer row is not strengthened, since each of its binaries would sum it again. */
  private static final int LONGEST_ROW = 300;

  /** The most implied bounds that one sweep keeps for the search. */
  private static final int MOST_KEPT = 1_000_000;

  private final WorkingProgram problem;

  /** The program as it was at the start. No find changes its feasible points, so it stays true. */
  private final Domain domain;

  /** By side: its bound with the binary at 1, or −∞ if that did not move it. */
  private final double[] whenOn;

  private int kept;

  private Probing(WorkingProgram problem) {
    this.problem = problem;
    domain = new Domain(problem.integer, problem.lower, problem.upper, problem.meter);
    for (int row = 0; row < problem.rows.count(); row++) {
      if (problem.rows.length(row) > 0) {
        domain.add(problem.row(row));
      }
    }
    whenOn = new double[domain.bounds.length];
    Arrays.fill(whenOn, Double.NEGATIVE_INFINITY);
  }

  /** Probes the binary columns, longest first, until finds dry up. */
  static void sweep(WorkingProgram problem) {
    long[] order = order(problem);
    if (order.length > 0) {
      new Probing(problem).probeAll(order);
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

  private void probeAll(long[] order) {
    long patience = Math.min(PATIENCE, PATIENCE_PER_ENTRY * problem.size());
    propagate();
    long limit = problem.meter.work() + patience;
    for (int next = 0;
        next < order.length && problem.meter.work() < limit && problem.hasWorkLeft();
        next++) {
      int column = (int) order[next];
      long before = problem.changes() + domain.changes();
      if (!problem.columnRemoved[column] && !domain.isFixed(column)) {
        probe(column);
        propagate();
      }
      if (problem.changes() + domain.changes() != before) {
        limit = problem.meter.work() + patience;
      }
    }
    for (int side = 0; side < domain.bounds.length; side++) {
      if (!problem.columnRemoved[side >> 1]) {
        Propagation.offer(problem, side, domain.bounds[side]);
      }
    }
  }

  private void propagate() {
    if (!domain.propagate()) {
      throw Tolerances.contradiction(true);
    }
  }

  private void probe(int binary) {
    Probe on = Probe.of(domain, binary, true);
    if (on == null) {
      return;
    }
    strengthenRows(binary, 1, on);
    domain.backtrack(0);
    Probe off = Probe.of(domain, binary, false);
    if (off == null) {
      return;
    }
    strengthenRows(binary, 0, off);
    combine(binary, on);
    if (kept < MOST_KEPT) {
      kept += on.sides.length + off.sides.length;
      problem.probes.put(CliqueTable.literal(binary, true), on);
      problem.probes.put(CliqueTable.literal(binary, false), off);
    }
  }

  /** Compares the domain, which has the binary at 0, with the other probe, and backtracks. */
  private void combine(int binary, Probe on) {
    double[] common = new double[on.sides.length];
    for (int place = 0; place < common.length; place++) {
      whenOn[on.sides[place]] = on.bounds[place];
      common[place] = Math.min(on.bounds[place], domain.bounds[on.sides[place]]);
    }
    for (int side : on.sides) {
      int column = side >> 1;
      double lower = Math.max(whenOn[2 * column], domain.global.lowers[column]);
      double scale = lower - domain.lowers[column];
      if (domain.isFixed(column)
          && lower == Math.min(-whenOn[2 * column + 1], domain.global.uppers[column])
          && Math.abs(scale) <= LARGEST_SCALE
          && Math.abs(scale) >= 1 / LARGEST_SCALE
          && !problem.columnRemoved[column]
          && Aggregation.isSafe(problem, column, scale, domain.lowers[column])) {
        Aggregation.apply(problem, column, binary, scale, domain.lowers[column]);
      }
    }
    domain.backtrack(0);
    for (int place = 0; place < common.length; place++) {
      whenOn[on.sides[place]] = Double.NEGATIVE_INFINITY;
      domain.raise(on.sides[place], common[place], null);
    }
  }

  /** Only the rows that this value relaxes, so that a big-M shrinks and a clique stays one. */
  private void strengthenRows(int binary, int probed, Probe probe) {
    if (probe.sides.length == 0) {
      return;
    }
    SparseRow entries = problem.columns.copy(binary);
    for (int position = 0; position < entries.columns.length; position++) {
      int row = entries.columns[position];
      int side = problem.onlySide(row);
      double value = entries.values[position];
      if (side * value * (1 - 2 * probed) > 0 && problem.rows.length(row) <= LONGEST_ROW) {
        strengthen(row, side, binary, value, probed);
      }
    }
  }

  private void strengthen(int row, int side, int binary, double value, int relaxing) {
    // Summed without the binary, whose entry may dwarf the others.
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    double rest = 0;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      if (column != binary) {
        double other = rows.value(entry);
        rest += other * (side * other > 0 ? domain.uppers : domain.lowers)[column];
      }
    }
    double limit = problem.side(row, side);
    double clearance = 100 * problem.tolerances.doubt(row, limit);
    double after =
        relaxing == 0 ? EditableMatrix.sum(rest, value - limit) : EditableMatrix.sum(limit, -rest);
    if (side * (limit - rest - relaxing * value)
            > Math.max(LEAST_CHANGE * Math.abs(value), clearance)
        && (after == 0 || Math.abs(after) > clearance)) {
      CoefficientTightening.replace(problem, row, binary, value, after, 1 - relaxing);
    }
  }
}
