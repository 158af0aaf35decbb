package dev.modeler.core.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets of literals of which the rows allow at most one to be true. Literal 2j + v says that the
 * binary column j has the value v.
 */
final class CliqueTable {
  /** Marks a clique that follows from a row but does not say all that the row says. */
  static final int NO_ROW = -1;

  /** A clique, and the row that says exactly that at most one, or just one, of it is true. */
  static final class Clique {
    final int[] literals;
    final int row;

    private Clique(int[] literals, int row) {
      this.literals = literals;
      this.row = row;
    }
  }

  final List<Clique> cliques = new ArrayList<>();

  private final WorkingProgram problem;
  private final int[] buffer;

  /** The cliques of literal l are memberships[starts[l]] up to memberships[starts[l + 1]]. */
  private final int[] starts;

  private final int[] memberships;

  CliqueTable(WorkingProgram problem) {
    this.problem = problem;
    buffer = new int[problem.columnsLeft()];
    for (int row = 0; row < problem.rows.count(); row++) {
      if (problem.rows.length(row) > 1) {
        extract(row, 1);
        extract(row, -1);
      }
    }
    starts = new int[2 * problem.columns.count() + 1];
    for (Clique clique : cliques) {
      for (int literal : clique.literals) {
        starts[literal]++;
      }
    }
    for (int literal = 1; literal < starts.length; literal++) {
      starts[literal] += starts[literal - 1];
    }
    memberships = new int[starts[starts.length - 1]];
    for (int index = 0; index < cliques.size(); index++) {
      problem.meter.spend(cliques.get(index).literals.length);
      for (int literal : cliques.get(index).literals) {
        memberships[--starts[literal]] = index;
      }
    }
  }

  int start(int literal) {
    return starts[literal];
  }

  int end(int literal) {
    return starts[literal + 1];
  }

  /** The index of the clique at a position between a literal's start and end. */
  int membership(int position) {
    return memberships[position];
  }

  /**
   * The literals that each take more than half of the room on one side of a row form a clique. A
   * lighter one may still exclude the heaviest.
   */
  private void extract(int row, int side) {
    double limit = problem.side(row, side);
    double slack = problem.activities.slack(row, side, limit);
    double room = slack + problem.tolerances.doubt(row, Math.abs(limit) + slack);
    MatrixLines rows = problem.rows;
    if (!(room < 2 * rows.largest(row))) {
      return;
    }
    problem.meter.spend(rows.length(row));
    int count = 0;
    int heaviest = -1;
    boolean units = slack == 1;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      double weight = Math.abs(rows.value(entry));
      units &= weight == 1;
      if (2 * weight > room && problem.isBinary(rows.index(entry))) {
        buffer[count++] = literal(entry, side);
        heaviest = heaviest < 0 || weight > Math.abs(rows.value(heaviest)) ? entry : heaviest;
      }
    }
    if (count > 1) {
      boolean exact =
          units
              && count == rows.length(row)
              && (problem.isEquation(row) || !problem.blocks(row, -side));
      cliques.add(new Clique(Arrays.copyOf(buffer, count), exact ? row : NO_ROW));
    }
    for (int entry = rows.start(row); heaviest >= 0 && entry < rows.end(row); entry++) {
      double weight = Math.abs(rows.value(entry));
      if (2 * weight <= room
          && weight + Math.abs(rows.value(heaviest)) > room
          && problem.isBinary(rows.index(entry))) {
        cliques.add(new Clique(new int[] {literal(heaviest, side), literal(entry, side)}, NO_ROW));
      }
    }
  }

  /** The literal that moves the row towards this side. */
  private int literal(int entry, int side) {
    return 2 * problem.rows.index(entry) + (side * problem.rows.value(entry) > 0 ? 1 : 0);
  }
}
