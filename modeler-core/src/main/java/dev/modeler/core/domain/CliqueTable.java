package dev.modeler.core.domain;

import com.google.common.primitives.Ints;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets of literals of which at most one is true. A literal is a binary or its complement. */
public final class CliqueTable {
  // Keeps the table to some tens of megabytes.
  private static final int MOST_ENTRIES = 2_000_000;
  private static final int[] EMPTY = {};

  private final List<int[]> cliques = new ArrayList<>();
  private final int[][] memberships;
  private final int[] degrees;
  private int entries;

  private final GlobalBounds bounds;
  private final WorkMeter meter;
  private final ScoreOrder binaries = new ScoreOrder();
  private final IntList scratch = new IntList();

  /** A literal or a clique is marked if it has the current stamp. */
  private final int[] literalStamps;

  private int[] cliqueStamps = {};
  private int stamp;

  /** Creates an empty table. */
  public CliqueTable(GlobalBounds bounds, WorkMeter meter) {
    this.bounds = bounds;
    this.meter = meter;
    int columns = bounds.size();
    literalStamps = new int[2 * columns];
    memberships = new int[2 * columns][];
    Arrays.fill(memberships, EMPTY);
    degrees = new int[2 * columns];
  }

  /** Returns the literal that is true when a binary has a value. */
  public static int literal(int binary, boolean value) {
    return 2 * binary + (value ? 1 : 0);
  }

  /** Returns the binary of a literal. */
  public static int column(int literal) {
    return literal >> 1;
  }

  /** Returns whether a literal is true when its binary is 0. */
  public static boolean isComplement(int literal) {
    return (literal & 1) == 0;
  }

  /** Returns the value of a literal at a point. */
  public static double value(int literal, double[] point) {
    return isComplement(literal) ? 1 - point[column(literal)] : point[column(literal)];
  }

  /** Adds a clique of distinct literals, unless it is trivial or the table is full. */
  public void add(int[] literals) {
    if (literals.length < 2 || entries + literals.length > MOST_ENTRIES) {
      return;
    }
    entries += literals.length;
    for (int literal : literals) {
      int degree = degrees[literal]++;
      if (degree == memberships[literal].length) {
        memberships[literal] = Arrays.copyOf(memberships[literal], 2 * degree + 4);
      }
      memberships[literal][degree] = cliques.size();
    }
    cliques.add(literals);
  }

  /** Returns the number of cliques. */
  public int size() {
    return cliques.size();
  }

  /** Returns the number of cliques that hold a literal. */
  public int degree(int literal) {
    return degrees[literal];
  }

  /** Returns the number of one of the cliques that hold a literal. */
  public int membership(int literal, int place) {
    return memberships[literal][place];
  }

  /** Returns the literals of a clique. Read only. */
  public int[] members(int clique) {
    return cliques.get(clique);
  }

  /**
   * Takes in the cliques of one side of a row. The heaviest literals form a clique, and a lighter
   * one forms another with a few of them.
   *
   * @param sign 1 for the upper side and −1 for the lower
   */
  public void read(SparseRow row, int sign) {
    double room = sign > 0 ? row.upper : -row.lower;
    double magnitude = Math.abs(room);
    double heaviest = 0;
    binaries.clear();
    for (int entry = 0; entry < row.columns.length && room < Double.POSITIVE_INFINITY; entry++) {
      double least = bounds.least(row.columns[entry], sign * row.values[entry]);
      room -= least;
      magnitude += Math.abs(least);
      if (bounds.isBinary(row.columns[entry])) {
        binaries.add(entry, Math.abs(row.values[entry]));
        heaviest = Math.max(heaviest, Math.abs(row.values[entry]));
      }
    }
    room += IntegerProgram.TOLERANCE + 1e-12 * magnitude;
    if (!(room < 2 * heaviest)) {
      return;
    }
    binaries.sort();
    scratch.truncate(0);
    double lightest = Double.POSITIVE_INFINITY;
    int place = 0;
    for (; place < binaries.size() && lightest + weight(row, place) > room; place++) {
      lightest = Math.min(lightest, weight(row, place));
      scratch.add(literalAt(row, sign, place));
    }
    int heavy = place;
    add(scratch.toArray());
    for (int budget = 8 * binaries.size(); place < binaries.size() && budget > 0; place++) {
      scratch.truncate(0);
      for (int other = 0;
          other < heavy && weight(row, other) + weight(row, place) > room;
          other++) {
        scratch.add(literalAt(row, sign, other));
      }
      if (scratch.size() == 0) {
        return;
      }
      scratch.add(literalAt(row, sign, place));
      add(scratch.toArray());
      budget -= scratch.size();
    }
  }

  /**
   * Appends to a clique the literals that exclude all of its own, as far as the work allows.
   *
   * @param staysClique whether they must also exclude each other
   */
  public void extend(IntList clique, boolean staysClique, long endWork) {
    collectNeighbours(clique);
    for (int place = 0; scratch.size() > 0 && meter.work() < endWork; place++) {
      if (place == clique.size()) {
        do {
          clique.add(scratch.removeLast());
        } while (!staysClique && scratch.size() > 0);
      }
      keepNeighboursOf(clique.get(place));
    }
  }

  /** Starts from the neighbours of the member that is in the fewest cliques. */
  private void collectNeighbours(IntList clique) {
    stamp++;
    int rarest = clique.get(0);
    for (int place = 0; place < clique.size(); place++) {
      literalStamps[clique.get(place)] = stamp;
      rarest = degree(clique.get(place)) < degree(rarest) ? clique.get(place) : rarest;
    }
    scratch.truncate(0);
    for (int index = 0; index < degree(rarest); index++) {
      int[] others = members(membership(rarest, index));
      meter.spend(others.length);
      for (int literal : others) {
        if (literalStamps[literal] != stamp && !bounds.isFixed(column(literal))) {
          literalStamps[literal] = stamp;
          scratch.add(literal);
        }
      }
    }
  }

  private void keepNeighboursOf(int literal) {
    stamp++;
    cliqueStamps = Ints.ensureCapacity(cliqueStamps, size(), size());
    for (int index = 0; index < degree(literal); index++) {
      cliqueStamps[membership(literal, index)] = stamp;
    }
    int kept = 0;
    int work = degree(literal);
    for (int place = 0; place < scratch.size(); place++) {
      int candidate = scratch.get(place);
      for (int index = 0; index < degree(candidate); index++) {
        work++;
        if (cliqueStamps[membership(candidate, index)] == stamp) {
          scratch.set(kept++, candidate);
          break;
        }
      }
    }
    scratch.truncate(kept);
    meter.spend(work);
  }

  private double weight(SparseRow row, int place) {
    return Math.abs(row.values[binaries.get(place)]);
  }

  private int literalAt(SparseRow row, int sign, int place) {
    int entry = binaries.get(place);
    return literal(row.columns[entry], sign * row.values[entry] > 0);
  }
}
