package dev.modeler.core.explain.lint;

import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * A binary that switches an inequality with a coefficient far above those of the other variables.
 * It is suspect if the tolerance for whole numbers lets a unit of another variable through, or if
 * it is large and the bounds show that a small part of it would do.
 */
public final class BigMLint {
  private static final double LARGE = 1e3;
  private static final double NEEDLESS = 100;

  /** A row with more binaries is a budget or a capacity, and no switch. */
  private static final int MOST_SWITCHES = 3;

  private BigMLint() {}

  /** Finds at most one in each row. */
  public static List<LintFinding> find(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    int rows = program.rowCount();
    int[] binaries = new int[rows];
    int[] switches = new int[rows];
    double[] bigs = new double[rows];
    double[] others = new double[rows];
    for (int column = 0; column < program.columnCount(); column++) {
      boolean binary =
          program.isInteger(column)
              && program.columnLower(column) == 0
              && program.columnUpper(column) == 1;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        double value = program.entryValue(entry);
        double lesser = value;
        if (binary && Math.abs(value) > Math.abs(bigs[row])) {
          lesser = bigs[row];
          bigs[row] = value;
          switches[row] = column;
        }
        // Binaries with the same big coefficient switch the row together.
        boolean twin = binary && Math.abs(lesser) == Math.abs(bigs[row]);
        binaries[row] = twin ? binaries[row] + 1 : lesser != value ? 1 : binaries[row];
        others[row] = twin ? others[row] : Math.max(others[row], Math.abs(lesser));
      }
    }
    List<LintFinding> findings = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      boolean oneSided =
          Double.isFinite(program.rowLower(row)) != Double.isFinite(program.rowUpper(row));
      double big = Math.abs(bigs[row]);
      if (oneSided
          && binaries[row] <= MOST_SWITCHES
          && others[row] > 0
          && big >= LARGE * others[row]) {
        double needed = needed(stats, row, big);
        boolean leaks = big * AnswerCheck.INTEGRALITY >= 0.999 * others[row];
        if (leaks || (needed > 0 && big >= NEEDLESS * needed)) {
          findings.add(finding(stats, row, switches[row], big, needed));
        }
      }
    }
    return findings;
  }

  /** The most by which the row can be exceeded, which is all that a switch has to make up for. */
  private static double needed(ProgramStatistics stats, int row, double big) {
    LinearProgram program = stats.program;
    double excess =
        Double.isFinite(program.rowUpper(row))
            ? stats.most[row] - program.rowUpper(row)
            : program.rowLower(row) - stats.least[row];
    return Math.min(big, excess);
  }

  private static LintFinding finding(
      ProgramStatistics stats, int row, int column, double big, double needed) {
    String cause =
        "Constraint %s is switched by %s with a big-M of %s. That weakens the search, and a value that passes for whole can still move the constraint by %s."
            .formatted(
                stats.constraint(row),
                stats.variable(column),
                Text.rounded(big),
                Text.rounded(big * AnswerCheck.INTEGRALITY));
    String cure =
        needed > 0 && needed < big
            ? "The bounds show that M = %s is enough. Use that, or write the constraint with when()."
                .formatted(Text.rounded(needed))
            : "Bound the other variables tightly, and write the constraint with when().";
    return new LintFinding(List.of(column), List.of(row), cause, cure);
  }
}
