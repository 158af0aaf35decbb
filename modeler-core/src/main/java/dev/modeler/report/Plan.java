package dev.modeler.report;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.internal.Declared;
import dev.modeler.report.Use.State;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables and constraints of a solution that has values, with the numbers as written. */
public final class Plan {
  /** A difference this much smaller than the numbers that it comes from is rounding error. */
  private static final double NOISE = 1e-12;

  /**
   * A variable.
   *
   * @param shown its value, but zero if that is rounding error
   * @param orZero whether it may be zero outside its bounds
   */
  record Amount(
      int column,
      String name,
      double value,
      double shown,
      double lower,
      double upper,
      double cost,
      boolean whole,
      boolean orZero) {
    double contribution() {
      return cost * shown;
    }
  }

  /** A constraint. Its slack is negative if it is soft and missed, and its price NaN if unknown. */
  record Condition(
      int row,
      String name,
      double value,
      double lower,
      double upper,
      double slack,
      double price,
      Use use) {
    /** What 100% more of its limit would be worth, which does not depend on its unit. */
    double leverage() {
      return Double.isNaN(price) ? 0 : Math.abs(price) * (value == 0 ? 1 : Math.abs(value));
    }
  }

  static final Comparator<Amount> LARGEST_FIRST =
      Comparator.comparingDouble((Amount amount) -> -Math.abs(amount.contribution()))
          .thenComparingDouble(amount -> -Math.abs(amount.shown));

  static final Comparator<Condition> TIGHTEST_FIRST =
      Comparator.comparingDouble((Condition condition) -> -condition.use.urgency())
          .thenComparingDouble(condition -> -condition.leverage());

  final Solution solution;
  final List<Amount> amounts = new ArrayList<>();
  final List<Condition> conditions = new ArrayList<>();

  private final Evidence evidence;
  private final LinearProgram program;
  private final double[] values;
  private final BitSet semiContinuous = new BitSet();
  private final Map<Integer, Declared.OrderedSet> sets = new HashMap<>();

  /** For each row, the total size of its terms and of the negative ones. */
  private final double[] sizes;

  private final double[] negatives;
  private final double objectiveSize;
  private final boolean priced;

  /** Reads a solution that has values. */
  public Plan(Solution solution) {
    this.solution = solution;
    evidence = solution.evidence();
    program = evidence.program();
    values = evidence.result().values().orElseThrow();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.SemiContinuous variable) {
        semiContinuous.set(variable.column());
      } else if (declaration instanceof Declared.OrderedSet set) {
        sets.put(set.row(), set);
      }
    }
    sizes = new double[program.rowCount()];
    negatives = new double[program.rowCount()];
    double size = Math.abs(program.offset());
    for (int column = 0; column < values.length; column++) {
      size += Math.abs(program.cost(column) * values[column]);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double term = program.entryValue(entry) * values[column];
        sizes[program.entryRow(entry)] += Math.abs(term);
        negatives[program.entryRow(entry)] += Math.max(0, -term);
      }
    }
    objectiveSize = size;
    readVariables();
    priced = solution.status() == Status.OPTIMAL && evidence.result().duals().isPresent();
    for (Constraint constraint : evidence.constraints()) {
      conditions.add(read(constraint, priced ? solution.dual(constraint) : Double.NaN));
    }
  }

  /** Returns whether a solution has values. */
  public static boolean exists(Solution solution) {
    return solution.status() == Status.OPTIMAL || solution.status() == Status.FEASIBLE;
  }

  /** Returns all columns of variables, those that weigh most in the objective first. */
  public int[] columnsByWeight() {
    return amounts.stream().sorted(LARGEST_FIRST).mapToInt(Amount::column).toArray();
  }

  /** Returns all rows, those whose prices weigh most first. */
  public int[] rowsByWeight() {
    return conditions.stream()
        .sorted(
            Comparator.comparingDouble((Condition condition) -> -condition.leverage())
                .thenComparing(TIGHTEST_FIRST))
        .mapToInt(Condition::row)
        .toArray();
  }

  /** The solution's own reduced costs by column, which are NaN if it has none. */
  double[] reducedCosts() {
    return evidence.variables().stream()
        .mapToDouble(variable -> priced ? solution.reducedCost(variable) : Double.NaN)
        .toArray();
  }

  /** The objective, but zero if it is the rounding error of terms that cancel. */
  double objective() {
    return denoised(solution.objective(), objectiveSize);
  }

  /** What constants and functions add to the objective. */
  double remainder() {
    double rest = program.offset();
    for (int column = amounts.size(); column < values.length; column++) {
      rest += program.cost(column) * values[column];
    }
    return denoised(rest, objectiveSize);
  }

  private void readVariables() {
    double scale = Math.min(1e3, Arrays.stream(values).map(Math::abs).max().orElse(0));
    int count = evidence.variables().size();
    for (int column = 0; column < count; column++) {
      double value = values[column] + 0.0;
      boolean isNoise = denoised(value, scale) == 0 && changesNothing(column);
      amounts.add(
          new Amount(
              column,
              program.columnName(column),
              value,
              isNoise ? 0 : value,
              program.columnLower(column),
              program.columnUpper(column),
              program.cost(column),
              program.isInteger(column),
              semiContinuous.get(column)));
    }
  }

  /** A tiny value is real if a bound asks for it or a large coefficient makes it count. */
  private boolean changesNothing(int column) {
    double largest = Math.abs(program.cost(column));
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      largest = Math.max(largest, Math.abs(program.entryValue(entry)));
    }
    double value = values[column];
    return Math.abs(value) * largest <= 1e-9
        && value != program.columnLower(column)
        && value != program.columnUpper(column);
  }

  private Condition read(Constraint constraint, double price) {
    int row = evidence.row(constraint);
    double constant = evidence.leftConstant(constraint);
    double size = sizes[row] + Math.abs(constant);
    double value = denoised(evidence.leftSide(constraint), size);
    double lower = program.rowLower(row) + constant;
    double upper = program.rowUpper(row) + constant;
    double missed = solution.violation(constraint);
    double slack = missed > 0 ? -missed : denoised(solution.slack(constraint), size);
    Declared.OrderedSet set = sets.get(row);
    Use use;
    if (set != null) {
      long used = set.columns().stream().filter(column -> values[column] != 0).count();
      use = new Use(State.SET, 0, used + " of " + set.columns().length() + " in use");
    } else if (missed > 0) {
      use = new Use(State.MISSED, 1, Figures.of(missed) + (value > upper ? " too much" : " short"));
    } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      use = new Use(State.FREE, 0, "No limit");
    } else if (Double.isInfinite(slack)) {
      use = new Use(State.OFF, 0, "Switched off");
    } else if (slack == 0 || lower == upper) {
      use = Use.tight(value, lower, upper);
    } else {
      use = Use.loose(value, lower, upper, negatives[row] + Math.max(0, -constant));
    }
    return new Condition(row, program.rowName(row), value, lower, upper, slack, price, use);
  }

  private static double denoised(double value, double size) {
    return Math.abs(value) <= NOISE * size ? 0 : value;
  }
}
