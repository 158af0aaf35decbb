package dev.modeler.core.explain.lint;

import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rows whose left sides are multiples of each other. Each row is divided by its first entry and
 * hashed at single precision, and rows with one hash are then compared in full.
 *
 * <p>Of such a class, the rows with the tightest lower and the tightest upper bound say all that it
 * says. They may contradict each other, and any other row with one of their bounds is a duplicate.
 * A looser row is none: a general rule often has a tighter special case.
 */
public final class ParallelRowLint {
  private static final double SAME = 1e-12;

  private final ProgramStatistics stats;
  private final LinearProgram program;
  private final double[] firstEntries;

  /** The first row of each row's class; itself if it is alone. */
  private final int[] leaders;

  /** By leader. */
  private final int[] tightestLower;

  private final int[] tightestUpper;

  /** Sorts the rows of a program into their classes. */
  public ParallelRowLint(ProgramStatistics stats) {
    this.stats = stats;
    program = stats.program;
    firstEntries = new double[program.rowCount()];
    leaders = new int[firstEntries.length];
    groupByHash();
    dropFalseMatches();
    tightestLower = leaders.clone();
    tightestUpper = leaders.clone();
    for (int row = 0; row < leaders.length; row++) {
      int leader = leaders[row];
      if (leader != row) {
        tightestLower[leader] =
            isTighter(row, tightestLower[leader], -1) ? row : tightestLower[leader];
        tightestUpper[leader] =
            isTighter(row, tightestUpper[leader], 1) ? row : tightestUpper[leader];
      }
    }
  }

  /** Finds the needless rows that repeat a bound of their class. */
  public List<LintFinding> duplicates() {
    List<LintFinding> findings = new ArrayList<>();
    for (int row = 0; row < leaders.length; row++) {
      int lower = tightestLower[leaders[row]];
      int upper = tightestUpper[leaders[row]];
      // A row is needed only for a bound that it has.
      List<Integer> rows = new ArrayList<>(List.of(row));
      if (Double.isFinite(bound(row, -1))) {
        rows.add(lower);
      }
      if (Double.isFinite(bound(row, 1)) && rows.lastIndexOf(upper) < 1) {
        rows.add(upper);
      }
      boolean needless = rows.size() > 1 && rows.lastIndexOf(row) == 0 && !clash(lower, upper);
      if (needless && (repeats(row, lower, -1) || repeats(row, upper, 1))) {
        int original = rows.get(1);
        String cause =
            "Constraint %s repeats %s%s."
                .formatted(
                    stats.constraint(row), stats.constraint(original), scaled(row, original));
        String cure = "Remove it, or correct it if it was meant to differ. Copies share one dual.";
        findings.add(new LintFinding(List.of(), rows, cause, cure));
      }
    }
    return findings;
  }

  /** Finds the classes whose bounds leave no value. */
  public List<LintFinding> contradictions() {
    List<LintFinding> findings = new ArrayList<>();
    for (int row = 0; row < leaders.length; row++) {
      int first = Math.min(tightestLower[row], tightestUpper[row]);
      int second = Math.max(tightestLower[row], tightestUpper[row]);
      if (leaders[row] == row && clash(tightestLower[row], tightestUpper[row])) {
        String cause =
            "Constraints %s and %s have the same left side%s, and no value meets both."
                .formatted(
                    stats.constraint(first), stats.constraint(second), scaled(first, second));
        String cure = "Correct one: the model is infeasible.";
        findings.add(new LintFinding(List.of(), List.of(first, second), cause, cure));
      }
    }
    return findings;
  }

  private boolean repeats(int row, int other, int side) {
    return Double.isFinite(bound(row, side)) && gain(row, other, side) == 0;
  }

  private boolean clash(int lower, int upper) {
    double size = Math.min(Math.abs(firstEntries[lower]), Math.abs(firstEntries[upper]));
    return lower != upper
        && ProgramStatistics.exceeds(size * bound(lower, -1), size * bound(upper, 1), 0);
  }

  /** Of two rows that tie on one side, the one that is tighter on the other makes both needless. */
  private boolean isTighter(int row, int other, int side) {
    double gain = gain(row, other, side);
    return gain > 0 || (gain == 0 && gain(row, other, -side) > 0);
  }

  private double gain(int row, int other, int side) {
    double bound = bound(row, side);
    double rival = bound(other, side);
    boolean ties =
        bound == rival
            || Math.abs(bound - rival) <= SAME * Math.min(Math.abs(bound), Math.abs(rival));
    return ties ? 0 : side * (rival - bound);
  }

  /** The lower bound, for −1, or the upper bound of a row that is divided by its first entry. */
  private double bound(int row, int side) {
    double entry = firstEntries[row];
    return (side * entry < 0 ? program.rowLower(row) : program.rowUpper(row)) / entry;
  }

  private String scaled(int row, int other) {
    return firstEntries[row] == firstEntries[other] ? "" : " but for a factor";
  }

  private void groupByHash() {
    long[] hashes = new long[leaders.length];
    for (int column = 0; column < program.columnCount(); column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        if (firstEntries[row] == 0) {
          firstEntries[row] = program.entryValue(entry);
        }
        long bits = Float.floatToIntBits((float) (program.entryValue(entry) / firstEntries[row]));
        long hash = (hashes[row] + (bits << 32) + column) * 0x9E3779B97F4A7C15L;
        hashes[row] = hash ^ (hash >>> 29);
      }
    }
    Map<Long, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < leaders.length; row++) {
      boolean counts = stats.lengths[row] > 0 && stats.isPlain(row);
      Integer leader = counts ? firstRows.putIfAbsent(hashes[row], row) : null;
      leaders[row] = leader != null && stats.lengths[leader] == stats.lengths[row] ? leader : row;
    }
  }

  private void dropFalseMatches() {
    double[] byRow = new double[leaders.length];
    for (int column = 0; column < program.columnCount(); column++) {
      int start = program.columnStart(column);
      int end = program.columnEnd(column);
      for (int entry = start; entry < end; entry++) {
        int row = program.entryRow(entry);
        byRow[row] = program.entryValue(entry) / firstEntries[row];
      }
      for (int entry = start; entry < end; entry++) {
        int row = program.entryRow(entry);
        if (Math.abs(byRow[row] - byRow[leaders[row]]) > SAME * Math.abs(byRow[row])) {
          leaders[row] = row;
        }
      }
      for (int entry = start; entry < end; entry++) {
        byRow[program.entryRow(entry)] = 0;
      }
    }
  }
}
