package dev.modeler.core.explain.lint;

import dev.modeler.internal.Text;
import dev.modeler.internal.Timetable;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;

/** Mistakes that show in one column or one row alone. */
public final class SingleLineLint {
  private static final String NO_TERMS = "Look for a sum over no items, or for terms that cancel.";

  private static final String TOO_LARGE =
      "Raise the capacity or lower the demand: the model is infeasible.";

  private SingleLineLint() {}

  /** Finds the columns that appear nowhere. */
  public static List<LintFinding> unusedColumns(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    List<LintFinding> findings = new ArrayList<>();
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.columnStart(column) == program.columnEnd(column)
          && program.cost(column) == 0
          && !stats.declaredColumns.get(column)) {
        String cause =
            "Variable %s is in no constraint and not in the objective."
                .formatted(stats.variable(column));
        findings.add(ofColumn(column, cause, "Use it or leave it out: its value means nothing."));
      }
    }
    return findings;
  }

  /** Finds the columns that improve the objective for ever, with nothing in their way. */
  public static List<LintFinding> unboundedColumns(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    List<LintFinding> findings = new ArrayList<>();
    for (int column = 0; column < program.columnCount(); column++) {
      double cost = program.cost(column);
      boolean rises = (cost > 0) == (program.sense() == Sense.MAXIMIZE);
      if (cost != 0 && !stats.declaredColumns.get(column) && isOpen(program, column, rises)) {
        findings.add(
            ofColumn(
                column,
                "The objective gains as %s %s, and nothing stops it, so there is no optimum."
                    .formatted(stats.variable(column), rises ? "rises" : "falls"),
                rises
                    ? "Give it a max(), or add the constraint that limits it."
                    : "Give it a min(): a variable may be negative until it has one."));
      }
    }
    return findings;
  }

  /** Finds the rows without entries that hold whatever the plan. */
  public static List<LintFinding> emptyRows(ProgramStatistics stats) {
    List<LintFinding> findings = new ArrayList<>();
    for (int row = 0; row < stats.lengths.length; row++) {
      if (stats.lengths[row] == 0 && stats.isPlain(row) && miss(stats, row) == 0) {
        String cause =
            "Constraint %s has no variables, so it limits nothing."
                .formatted(stats.constraint(row));
        findings.add(ofRow(row, cause, NO_TERMS));
      }
    }
    return findings;
  }

  /** Finds the columns and rows whose bounds leave no value. */
  public static List<LintFinding> crossedBounds(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    List<LintFinding> findings = new ArrayList<>();
    String cure = "Correct a bound: the model is infeasible.";
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      boolean noWhole =
          program.isInteger(column) && Math.ceil(lower - 1e-6) > Math.floor(upper + 1e-6);
      if ((lower > upper || noWhole) && !stats.semiContinuous.get(column)) {
        String cause =
            "Variable %s has no %svalue from %s up to %s."
                .formatted(
                    stats.variable(column),
                    lower > upper ? "" : "whole ",
                    Text.rounded(lower),
                    Text.rounded(upper));
        findings.add(ofColumn(column, cause, cure));
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      if (stats.isPlain(row) && program.rowLower(row) > program.rowUpper(row)) {
        String cause =
            "The lower bound of constraint %s is above its upper bound."
                .formatted(stats.constraint(row));
        findings.add(ofRow(row, cause, cure));
      }
    }
    return findings;
  }

  /** Finds the rows that the bounds of their own columns, or a single task, cannot meet. */
  public static List<LintFinding> impossibleRows(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    List<LintFinding> findings = new ArrayList<>();
    for (int row = 0; row < program.rowCount(); row++) {
      boolean crossed = program.rowLower(row) > program.rowUpper(row);
      double miss = stats.isPlain(row) && !crossed ? miss(stats, row) : 0;
      if (miss != 0) {
        boolean empty = stats.lengths[row] == 0;
        String cause =
            empty && miss < 0
                ? "Constraint %s cannot hold: nobody can cover it, as it has no variables."
                    .formatted(stats.constraint(row))
                : "Constraint %s cannot hold: %s, its left side is too %s by %s."
                    .formatted(
                        stats.constraint(row),
                        empty ? "with no variables" : "at the best bounds of its variables",
                        miss > 0 ? "high" : "low",
                        Text.rounded(Math.abs(miss)));
        String cure = empty ? NO_TERMS : "Relax it or those bounds: the model is infeasible.";
        findings.add(ofRow(row, cause, cure));
      }
    }
    Timetable.rowsOf(program)
        .forEach(
            (row, function) ->
                Timetable.oversizedTasks(function)
                    .map(
                        why ->
                            "Constraint %s cannot hold: %s.".formatted(stats.constraint(row), why))
                    .ifPresent(cause -> findings.add(ofRow(row, cause, TOO_LARGE))));
    return findings;
  }

  /** By how much a row's activity must lie above its upper bound, or minus that below its lower. */
  private static double miss(ProgramStatistics stats, int row) {
    double lower = stats.program.rowLower(row);
    double upper = stats.program.rowUpper(row);
    if (ProgramStatistics.exceeds(stats.least[row], upper, 1e-6 * stats.sizes[row])) {
      return stats.least[row] - upper;
    }
    return ProgramStatistics.exceeds(lower, stats.most[row], 1e-6 * stats.sizes[row])
        ? stats.most[row] - lower
        : 0;
  }

  private static boolean isOpen(LinearProgram program, int column, boolean rises) {
    boolean open =
        Double.isInfinite(rises ? program.columnUpper(column) : program.columnLower(column));
    for (int entry = program.columnStart(column);
        open && entry < program.columnEnd(column);
        entry++) {
      int row = program.entryRow(entry);
      boolean rowRises = rises == (program.entryValue(entry) > 0);
      open = Double.isInfinite(rowRises ? program.rowUpper(row) : program.rowLower(row));
    }
    return open;
  }

  private static LintFinding ofColumn(int column, String cause, String cure) {
    return new LintFinding(List.of(column), List.of(), cause, cure);
  }

  private static LintFinding ofRow(int row, String cause, String cure) {
    return new LintFinding(List.of(), List.of(row), cause, cure);
  }
}
