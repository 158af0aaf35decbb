package dev.modeler.core.domain;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.BitSet;

/** What the values of binaries imply: cliques among them, and bounds on the other columns. */
public final class Implications {
  /** A row with more pairs of a binary and another column than this gives no variable bounds. */
  private static final int MOST_PAIRS = 64;

  /** The cliques among the binaries. */
  public final CliqueTable cliques;

  /** The lower bounds that depend on a binary. */
  public final VariableBounds lowers;

  /** The upper bounds that depend on a binary. */
  public final VariableBounds uppers;

  /** The bounds that all this is relative to. */
  public final GlobalBounds domain;

  private final IntList binaries = new IntList();
  private final BitSet probed = new BitSet();
  private final IntList others = new IntList();

  /** Starts with none. */
  public Implications(GlobalBounds domain, WorkMeter meter) {
    this.domain = domain;
    cliques = new CliqueTable(domain, meter);
    lowers = new VariableBounds(domain, -1);
    uppers = new VariableBounds(domain, 1);
  }

  /** Records that a value of a binary implies a bound on a column. */
  public void add(int binary, boolean value, int column, boolean upper, double bound) {
    if (binary == column || !domain.isBinary(binary)) {
      return;
    }
    double limit = upper ? bound : -bound;
    if (domain.integer[column]) {
      limit = Math.floor(limit + IntegerProgram.TOLERANCE);
    }
    if (!domain.isBinary(column)) {
      (upper ? uppers : lowers).add(binary, value, column, limit);
    } else if (limit < (upper ? 1 : 0)) {
      cliques.add(
          new int[] {CliqueTable.literal(binary, value), CliqueTable.literal(column, upper)});
    }
  }

  /** Records all that a probe has found. */
  public void add(Probe probe) {
    probed.set(probe.binary);
    for (int place = 0; place < probe.sides.length; place++) {
      int side = probe.sides[place];
      add(
          probe.binary,
          probe.value,
          side >> 1,
          Domain.isUpper(side),
          Domain.signed(side, probe.bounds[place]));
    }
  }

  /** Returns whether the probes of a binary are recorded. */
  public boolean isProbed(int binary) {
    return probed.get(binary);
  }

  /** Takes in the cliques and the variable bounds that stand in a row. */
  public void read(SparseRow row) {
    read(row, 1, row.upper);
    read(row, -1, -row.lower);
  }

  private void read(SparseRow row, int sign, double bound) {
    if (bound == Double.POSITIVE_INFINITY) {
      return;
    }
    cliques.read(row, sign);
    binaries.truncate(0);
    others.truncate(0);
    double room = bound;
    double magnitude = Math.abs(bound);
    int unbounded = -1;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      double least = domain.least(column, sign * row.values[entry]);
      if (Double.isFinite(least)) {
        room -= least;
        magnitude += Math.abs(least);
      } else if (unbounded < 0) {
        unbounded = entry;
      } else {
        return;
      }
      if (domain.isBinary(column)) {
        binaries.add(entry);
      } else if (!domain.isFixed(column)) {
        others.add(entry);
      }
    }

    if ((long) binaries.size() * others.size() <= MOST_PAIRS && magnitude < 1e9) {
      for (int place = 0; place < others.size(); place++) {
        if (unbounded < 0 || unbounded == others.get(place)) {
          readBounds(row, sign, others.get(place), room);
        }
      }
    }
  }

  /** The room is what the row has to spare when each term with a least value takes it. */
  private void readBounds(SparseRow row, int sign, int entry, double room) {
    int column = row.columns[entry];
    double coefficient = sign * row.values[entry];
    double least = domain.least(column, coefficient);
    double limit = Double.isFinite(least) ? room + least : room;
    for (int place = 0; place < binaries.size(); place++) {
      int binary = row.columns[binaries.get(place)];
      double weight = sign * row.values[binaries.get(place)];
      add(binary, weight < 0, column, coefficient > 0, limit / coefficient);
      add(binary, weight > 0, column, coefficient > 0, (limit - Math.abs(weight)) / coefficient);
    }
  }
}
