package dev.modeler.core.presolve;

import dev.modeler.core.domain.CliqueTable;
import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Extends each row "at most one of these" by literals that exclude all of its own, and drops the
 * rows that it then contains (Achterberg et al., 2020). If the row is "exactly one of these", such
 * a literal is false. The integer points stay the same.
 */
final class CliqueMerging {
  // Extension can take quadratic time, and the longest cliques, which pay most, come first.
  private static final int WORK_PER_ENTRY = 30;
  private static final int WORK = 3_000_000;

  /** Marks a clique that follows from a row but does not say all that the row says. */
  private static final int NO_ROW = -1;

  private final WorkingProgram problem;
  private final CliqueTable table;

  /** By clique: the row that says exactly that at most one, or just one, of it is true. */
  private final IntList rows = new IntList();

  /** Rows that say more than their cliques in the table, and so cannot be dropped for another. */
  private final BitSet extended = new BitSet();

  /** By clique: how many of its literals are in the one that last met it, and 1 + that one. */
  private final int[] hits;

  private final int[] stamps;

  private CliqueMerging(WorkingProgram problem) {
    this.problem = problem;
    table =
        new CliqueTable(
            new GlobalBounds(problem.integer, problem.lower, problem.upper), problem.meter);
    for (int row = 0; row < problem.rows.count(); row++) {
      read(row, 1);
      read(row, -1);
    }
    hits = new int[table.size()];
    stamps = new int[table.size()];
  }

  static void sweep(WorkingProgram problem) {
    CliqueMerging merging = new CliqueMerging(problem);
    ScoreOrder longestFirst = new ScoreOrder();
    for (int clique = 0; clique < merging.rows.size(); clique++) {
      if (merging.rows.get(clique) != NO_ROW) {
        longestFirst.add(clique, merging.table.members(clique).length);
      }
    }
    longestFirst.sort();
    long limit = problem.meter.work() + Math.min(WORK, WORK_PER_ENTRY * problem.size());
    for (int place = 0; place < longestFirst.size() && problem.meter.work() < limit; place++) {
      merging.merge(longestFirst.get(place), limit);
    }
  }

  private void read(int row, int side) {
    double slack = problem.activities.slack(row, side, problem.side(row, side));
    int length = problem.rows.length(row);
    if (length < 2 || !(slack < 2 * problem.rows.largest(row))) {
      return;
    }
    problem.meter.spend(length);
    table.read(problem.row(row), side);
    boolean exact =
        slack == 1
            && problem.rows.largest(row) == 1
            && problem.rows.smallest(row) == 1
            && (problem.isEquation(row) || !problem.blocks(row, -side));
    while (rows.size() < table.size()) {
      rows.add(exact && table.members(rows.size()).length == length ? row : NO_ROW);
    }
  }

  private void merge(int clique, long workLimit) {
    int row = rows.get(clique);
    if (problem.rowRemoved[row]) {
      return;
    }
    IntList literals = new IntList();
    Arrays.stream(table.members(clique)).forEach(literals::add);
    int own = literals.size();
    table.extend(literals, !problem.isEquation(row), workLimit);
    while (problem.isEquation(row) && literals.size() > own) {
      int literal = literals.removeLast();
      int value = literal & 1;
      if (problem.isBinary(CliqueTable.column(literal))) {
        problem.setBound(CliqueTable.column(literal), 2 * value - 1, 1 - value);
      }
    }
    if (dropContained(clique, literals) > 0 || literals.size() <= 2 * own) {
      // Each new literal enters as x or as 1 − x.
      for (int place = own; place < literals.size(); place++) {
        int value = literals.get(place) & 1;
        extended.set(row);
        CoefficientTightening.replace(
            problem,
            row,
            CliqueTable.column(literals.get(place)),
            0,
            problem.onlySide(row) * (2 * value - 1),
            1 - value);
      }
    }
  }

  /** Drops the other inequalities that have only these literals, and counts them. */
  private int dropContained(int clique, IntList literals) {
    int dropped = 0;
    for (int place = 0; place < literals.size(); place++) {
      int literal = literals.get(place);
      problem.meter.spend(table.degree(literal));
      for (int index = 0; index < table.degree(literal); index++) {
        int other = table.membership(literal, index);
        hits[other] = stamps[other] == clique + 1 ? hits[other] + 1 : 1;
        stamps[other] = clique + 1;
        if (hits[other] == table.members(other).length
            && other != clique
            && canDrop(rows.get(other))) {
          problem.removeRow(rows.get(other));
          dropped++;
        }
      }
    }
    return dropped;
  }

  private boolean canDrop(int row) {
    return row != NO_ROW
        && !problem.rowRemoved[row]
        && !extended.get(row)
        && !problem.isEquation(row);
  }
}
