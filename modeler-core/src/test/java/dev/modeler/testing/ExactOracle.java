package dev.modeler.testing;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Solves a small continuous program in exact fractions, sharing no code with the product.
 *
 * <p>Each finite bound, of a column or of a row, is one inequality "slack = b + a·x ≥ 0" over free
 * variables x. The variables are eliminated first. Bland's least-index rule then finds a feasible
 * dictionary by dual pivots and the best one by primal pivots, so neither phase can cycle.
 */
public final class ExactOracle {
  /** OPTIMAL with the objective rounded to a double, or INFEASIBLE or UNBOUNDED with NaN. */
  public record Verdict(Outcome outcome, double objective) {}

  /** A basic slack: a coefficient for each non-basic one, then the constant. */
  private static final class Row {
    int label;
    final BigFraction[] cells;

    Row(int label, BigFraction[] cells) {
      this.label = label;
      this.cells = cells;
    }
  }

  private final int width;
  private final int[] labels;
  private final List<Row> rows = new ArrayList<>();

  /** To be minimised. */
  private final Row objective;

  private ExactOracle(LinearProgram program, double sign) {
    width = program.columnCount();
    labels = new int[width];
    Arrays.fill(labels, -1);
    double[][] matrix = new double[program.rowCount()][width];
    double[] costs = new double[width];
    for (int column = 0; column < width; column++) {
      costs[column] = program.cost(column);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        matrix[program.entryRow(entry)][column] = program.entryValue(entry);
      }
      double[] unit = new double[width];
      unit[column] = 1;
      require(unit, program.columnLower(column), program.columnUpper(column));
    }
    for (int row = 0; row < matrix.length; row++) {
      require(matrix[row], program.rowLower(row), program.rowUpper(row));
    }
    objective = row(costs, program.offset(), sign);
  }

  /** Solves a program, taking each double as the fraction that it is exactly. */
  public static Verdict solve(LinearProgram program) {
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    ExactOracle oracle = new ExactOracle(program, sign);
    oracle.eliminateVariables();
    if (!oracle.reachFeasibility()) {
      return new Verdict(Outcome.INFEASIBLE, Double.NaN);
    }
    if (!oracle.reachOptimum()) {
      return new Verdict(Outcome.UNBOUNDED, Double.NaN);
    }
    return new Verdict(Outcome.OPTIMAL, sign * oracle.objective.cells[oracle.width].doubleValue());
  }

  private void require(double[] coefficients, double lower, double upper) {
    if (Double.isFinite(lower)) {
      rows.add(row(coefficients, -lower, 1));
    }
    if (Double.isFinite(upper)) {
      rows.add(row(coefficients, -upper, -1));
    }
  }

  private Row row(double[] coefficients, double constant, double sign) {
    BigFraction[] cells = new BigFraction[width + 1];
    for (int column = 0; column <= width; column++) {
      double value = sign * (column < width ? coefficients[column] : constant);
      cells[column] = value == 0 ? BigFraction.ZERO : BigFraction.from(value);
    }
    return new Row(rows.size(), cells);
  }

  /** A variable that stays, with the label −1, is in no inequality. */
  private void eliminateVariables() {
    for (int column = 0; column < width; column++) {
      for (Row row : rows) {
        if (signum(row, column) != 0) {
          pivot(row, column);
          rows.remove(row);
          break;
        }
      }
    }
  }

  private boolean reachFeasibility() {
    while (true) {
      Row leaving = null;
      for (Row row : rows) {
        if (signum(row, width) < 0 && (leaving == null || row.label < leaving.label)) {
          leaving = row;
        }
      }
      if (leaving == null) {
        return true;
      }
      int entering = leastColumn(leaving, 1);
      if (entering < 0) {
        return false;
      }
      pivot(leaving, entering);
    }
  }

  private boolean reachOptimum() {
    for (int column = 0; column < width; column++) {
      if (labels[column] < 0 && signum(objective, column) != 0) {
        return false;
      }
    }
    for (int entering; (entering = leastColumn(objective, -1)) >= 0; ) {
      Row leaving = null;
      BigFraction least = null;
      for (Row row : rows) {
        if (signum(row, entering) < 0) {
          BigFraction ratio = row.cells[width].divide(row.cells[entering].negate());
          int order = leaving == null ? -1 : ratio.compareTo(least);
          if (order < 0 || (order == 0 && row.label < leaving.label)) {
            leaving = row;
            least = ratio;
          }
        }
      }
      if (leaving == null) {
        return false;
      }
      pivot(leaving, entering);
    }
    return true;
  }

  private int leastColumn(Row row, int signum) {
    int least = -1;
    for (int column = 0; column < width; column++) {
      if (signum(row, column) == signum && (least < 0 || labels[column] < labels[least])) {
        least = column;
      }
    }
    return least;
  }

  private void pivot(Row leaving, int entering) {
    BigFraction inverse = leaving.cells[entering].reciprocal();
    for (int column = 0; column <= width; column++) {
      leaving.cells[column] =
          column == entering ? inverse : leaving.cells[column].multiply(inverse).negate();
    }
    rows.forEach(row -> substitute(row, leaving, entering));
    substitute(objective, leaving, entering);
    int label = leaving.label;
    leaving.label = labels[entering];
    labels[entering] = label;
  }

  private void substitute(Row row, Row solved, int entering) {
    if (row != solved && signum(row, entering) != 0) {
      BigFraction factor = row.cells[entering];
      row.cells[entering] = BigFraction.ZERO;
      for (int column = 0; column <= width; column++) {
        row.cells[column] = row.cells[column].add(solved.cells[column].multiply(factor));
      }
    }
  }

  private static int signum(Row row, int column) {
    return row.cells[column].signum();
  }
}
