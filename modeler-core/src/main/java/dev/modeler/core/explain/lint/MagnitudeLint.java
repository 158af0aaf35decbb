package dev.modeler.core.explain.lint;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Text;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers of one kind that lie too many powers of ten apart, and bounds that mean infinity. */
public final class MagnitudeLint {
  /** With tolerances near 1e-7 and sixteen digits, a wider span leaves none for rounding. */
  private static final double WIDEST = 1e9;

  private static final double HUGE = 1e15;
  private static final int NONE = -1;
  private static final String OTHER_UNITS = "Choose units that bring them nearer to 1.";

  /** A number with its place: a column, a row or both. */
  private record Place(double number, int column, int row) {}

  private final ProgramStatistics stats;
  private Place smallest = new Place(Double.POSITIVE_INFINITY, NONE, NONE);
  private Place largest = new Place(0, NONE, NONE);

  private MagnitudeLint(ProgramStatistics stats) {
    this.stats = stats;
  }

  /** Finds too wide a span of the coefficients in constraints. */
  public static List<LintFinding> ofEntries(ProgramStatistics stats) {
    LinearProgram program = stats.program;
    MagnitudeLint span = new MagnitudeLint(stats);
    for (int column = 0; column < program.columnCount(); column++) {
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        if (!isFree(stats, program.entryRow(entry))) {
          span.add(program.entryValue(entry), column, program.entryRow(entry));
        }
      }
    }
    return span.findings(
        "coefficients in the constraints",
        "Choose units that bring them nearer to 1, and leave out any that are rounding errors.");
  }

  /** Finds too wide a span of the costs, of the weights of squares, or within the factors. */
  public static List<LintFinding> ofCosts(ProgramStatistics stats) {
    return Stream.of(ofLinearCosts(stats), ofSquares(stats), ofFactors(stats))
        .flatMap(List::stream)
        .toList();
  }

  /** Other products do not count: the squares bound them, and a tiny covariance does no harm. */
  private static List<LintFinding> ofSquares(ProgramStatistics stats) {
    MagnitudeLint span = new MagnitudeLint(stats);
    Declared.Quadratic terms = Declared.Quadratic.of(stats.program);
    for (int term = 0; terms != null && term < terms.size(); term++) {
      if (terms.first().get(term) == terms.second().get(term)) {
        span.add(terms.values().get(term), terms.first().get(term), NONE);
      }
    }
    return span.findings("coefficients of the squares in the objective", OTHER_UNITS);
  }

  private static List<LintFinding> ofFactors(ProgramStatistics stats) {
    MagnitudeLint span = new MagnitudeLint(stats);
    for (Declaration declaration : stats.program.declarations()) {
      if (declaration instanceof Declared.Function function
          && function.operator() instanceof Operator.Factor) {
        Linear sum = function.arguments().get(0);
        for (int term = 0; term < sum.size(); term++) {
          span.add(sum.coefficient(term), sum.column(term), NONE);
        }
      }
    }
    return span.findings("coefficients inside squares and products", OTHER_UNITS);
  }

  private static List<LintFinding> ofLinearCosts(ProgramStatistics stats) {
    MagnitudeLint span = new MagnitudeLint(stats);
    for (int column = 0; column < stats.program.columnCount(); column++) {
      span.add(stats.program.cost(column), column, NONE);
    }
    return span.findings(
        "coefficients in the objective",
        "The small ones may be ignored. Lower any penalties, or solve for one goal after another.");
  }

  /** Finds too wide a span of the bounds and right-hand sides that do not stand for infinity. */
  public static List<LintFinding> ofBounds(ProgramStatistics stats) {
    MagnitudeLint span = new MagnitudeLint(stats);
    forEachBound(
        stats.program,
        (bound, side, column, row) ->
            span.add(standsForInfinity(side * bound) ? 0 : bound, column, row));
    return span.findings(
        "bounds and right-hand sides",
        "Choose units that bring them nearer to 1, and leave out any that mean 'no limit'.");
  }

  /** Finds the bounds that are finite and seem to mean infinity. */
  public static List<LintFinding> hugeBounds(ProgramStatistics stats) {
    List<LintFinding> findings = new ArrayList<>();
    forEachBound(
        stats.program,
        (bound, side, column, row) -> {
          if (standsForInfinity(side * bound)) {
            String owner = column == NONE ? stats.constraint(row) : stats.variable(column);
            String cause =
                "The %s bound of %s is %s, which counts as a real limit."
                    .formatted(side > 0 ? "upper" : "lower", owner, Text.rounded(bound));
            String cure = "For no limit, leave the bound out or pass an infinite one.";
            findings.add(new LintFinding(present(column), present(row), cause, cure));
          }
        });
    return findings;
  }

  private interface BoundVisitor {
    void visit(double bound, int side, int column, int row);
  }

  private static void forEachBound(LinearProgram program, BoundVisitor visitor) {
    for (int column = 0; column < program.columnCount(); column++) {
      visitor.visit(program.columnLower(column), -1, column, NONE);
      visitor.visit(program.columnUpper(column), 1, column, NONE);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      visitor.visit(program.rowLower(row), -1, NONE, row);
      visitor.visit(program.rowUpper(row), 1, NONE, row);
    }
  }

  private static boolean standsForInfinity(double bound) {
    boolean isIntLimit = bound == Integer.MAX_VALUE || -bound == Integer.MIN_VALUE;
    return Double.isFinite(bound) && (bound >= HUGE || isIntLimit);
  }

  private static boolean isFree(ProgramStatistics stats, int row) {
    return stats.program.rowLower(row) == Double.NEGATIVE_INFINITY
        && stats.program.rowUpper(row) == Double.POSITIVE_INFINITY;
  }

  private void add(double number, int column, int row) {
    double size = Math.abs(number);
    if (size != 0 && size < Math.abs(smallest.number)) {
      smallest = new Place(number, column, row);
    }
    if (Double.isFinite(size) && size > Math.abs(largest.number)) {
      largest = new Place(number, column, row);
    }
  }

  private List<LintFinding> findings(String what, String cure) {
    if (Math.abs(largest.number) <= WIDEST * Math.abs(smallest.number)) {
      return List.of();
    }
    double span = Math.log10(Math.abs(largest.number)) - Math.log10(Math.abs(smallest.number));
    String cause =
        "The %s span %s powers of ten, from %s to %s."
            .formatted(what, Math.round(span), describe(smallest), describe(largest));
    List<Integer> columns = present(smallest.column, largest.column);
    return List.of(new LintFinding(columns, present(smallest.row, largest.row), cause, cure));
  }

  private String describe(Place place) {
    return Text.rounded(place.number)
        + (place.column == NONE ? "" : " for " + stats.variable(place.column))
        + (place.row == NONE ? "" : " in " + stats.constraint(place.row));
  }

  private static List<Integer> present(int... indices) {
    return IntStream.of(indices).filter(index -> index != NONE).distinct().boxed().toList();
  }
}
