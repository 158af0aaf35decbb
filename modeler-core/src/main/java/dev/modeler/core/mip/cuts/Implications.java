package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IntList;

/** What the values of binaries imply: cliques among them, and bounds on the other columns. */
final class Implications {
  /** A row with more pairs of a binary and another column than this gives no variable bounds. */
  private static final int MOST_PAIRS = 64;

  final ConflictGraph cliques;
  final VariableBounds lowers;
  final VariableBounds uppers;

  private final GlobalBounds domain;
  private final ScoreOrder binaries = new ScoreOrder();
  private final IntList others = new IntList();
  private final IntList clique = new IntList();

  Implications(GlobalBounds domain) {
    this.domain = domain;
    cliques = new ConflictGraph(domain.size());
    lowers = new VariableBounds(domain, -1);
    uppers = new VariableBounds(domain, 1);
  }

  /** Records that a value of a binary implies a bound on a column. */
  void add(int binary, boolean value, int column, boolean upper, double bound) {
    if (binary == column || !domain.isBinary(binary)) {
      return;
    }
    double limit = upper ? bound : -bound;
    if (domain.integer[column]) {
      limit = Math.floor(limit + SlackForm.TOLERANCE);
    }
    if (!domain.isBinary(column)) {
      (upper ? uppers : lowers).add(binary, value, column, limit);
    } else if (limit < (upper ? 1 : 0)) {
      cliques.add(
          new int[] {ConflictGraph.literal(binary, value), ConflictGraph.literal(column, upper)});
    }
  }

  /** Takes in the cliques and the variable bounds that stand in a row. */
  void read(SparseRow row) {
    read(row, 1, row.upper);
    read(row, -1, -row.lower);
  }

  private void read(SparseRow row, int sign, double bound) {
    if (bound == Double.POSITIVE_INFINITY) {
      return;
    }
    binaries.clear();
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
        binaries.add(entry, Math.abs(row.values[entry]));
      } else if (!domain.isFixed(column)) {
        others.add(entry);
      }
    }
    if (unbounded < 0 && binaries.size() > 1) {
      readCliques(row, sign, room + SlackForm.TOLERANCE + 1e-12 * magnitude);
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

  /** The heaviest literals form a clique, and a lighter one forms another with a few of them. */
  private void readCliques(SparseRow row, int sign, double room) {
    binaries.sort();
    clique.truncate(0);
    double lightest = Double.POSITIVE_INFINITY;
    int place = 0;
    for (; place < binaries.size() && lightest + weight(row, place) > room; place++) {
      lightest = Math.min(lightest, weight(row, place));
      clique.add(literal(row, sign, place));
    }
    int heavy = place;
    cliques.add(clique.toArray());
    for (int budget = 8 * binaries.size(); place < binaries.size() && budget > 0; place++) {
      clique.truncate(0);
      for (int other = 0;
          other < heavy && weight(row, other) + weight(row, place) > room;
          other++) {
        clique.add(literal(row, sign, other));
      }
      if (clique.size() == 0) {
        return;
      }
      clique.add(literal(row, sign, place));
      cliques.add(clique.toArray());
      budget -= clique.size();
    }
  }

  private double weight(SparseRow row, int place) {
    return Math.abs(row.values[binaries.get(place)]);
  }

  private int literal(SparseRow row, int sign, int place) {
    int entry = binaries.get(place);
    return ConflictGraph.literal(row.columns[entry], sign * row.values[entry] > 0);
  }
}
