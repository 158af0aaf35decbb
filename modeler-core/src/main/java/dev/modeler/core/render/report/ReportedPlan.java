package dev.modeler.core.render.report;

import static com.google.common.base.Suppliers.memoize;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.core.render.report.Utilization.State;
import dev.modeler.internal.Declared;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The variables and constraints of a solution that has values, with the numbers as written. */
public final class ReportedPlan {
  /** A variable, shown free of rounding error. With orZero it may be zero outside its bounds. */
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

  /**
   * A constraint, whose shown value is free of rounding error. Its slack is negative if it is soft
   * and missed, and its price NaN if unknown.
   */
  public record Condition(
      int row,
      String name,
      double value,
      double shown,
      double lower,
      double upper,
      double slack,
      double price,
      Utilization use) {
    /** Returns its status in the CSV file and in JSON. */
    public String status() {
      return use.state().status;
    }

    /** Returns whether its value and slack mean anything. */
    public boolean isSum() {
      return use.state() != State.SET
          && use.state() != State.BOOKED
          && use.state() != State.DIFFERENT;
    }

    /** What 100% more of its limit would be worth, which does not depend on its unit. */
    double leverage() {
      return Double.isNaN(price) ? 0 : Math.abs(price) * (shown == 0 ? 1 : Math.abs(shown));
    }
  }

  static final Comparator<Amount> LARGEST_FIRST =
      Comparator.comparingDouble((Amount amount) -> -Math.abs(amount.contribution()))
          .thenComparingDouble(amount -> -Math.abs(amount.shown));

  static final Comparator<Condition> TIGHTEST_FIRST =
      Comparator.comparingDouble((Condition condition) -> -condition.use.urgency())
          .thenComparingDouble(condition -> -condition.leverage());

  /** The solution that it was read from. */
  public final Solution solution;

  final Noise noise;
  final Schedule schedule;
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

  /** The total size of the objective's terms; infinite if all of them are rounding error. */
  private final double objectiveSize;

  private final boolean priced;
  private final Supplier<List<IndexedFamily>> families = memoize(this::readFamilies);

  /** Reads a solution that has values. */
  public ReportedPlan(Solution solution) {
    this.solution = solution;
    evidence = solution.evidence();
    program = evidence.program();
    values = evidence.result().values().orElseThrow();
    noise = new Noise(program, values);
    schedule = new Schedule(program, values);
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
    boolean significant = size != 0;
    for (int column = 0; column < values.length; column++) {
      double contribution = Math.abs(program.cost(column) * values[column]);
      size += contribution;
      significant |= contribution != 0 && noise.value(column) != 0;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double term = program.entryValue(entry) * values[column];
        sizes[program.entryRow(entry)] += Math.abs(term);
        negatives[program.entryRow(entry)] += Math.max(0, -term);
      }
    }
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    for (int entry = 0; terms != null && entry < terms.size(); entry++) {
      double product =
          noise.value(terms.first().get(entry)) * noise.value(terms.second().get(entry));
      size += Math.abs(terms.values().get(entry) * product);
      significant |= product != 0;
    }
    objectiveSize = significant ? size : Double.POSITIVE_INFINITY;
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

  /** Returns the families and the single variables, in order of creation. */
  List<IndexedFamily> families() {
    return families.get();
  }

  /** Returns the value of a variable, with every digit. */
  public double value(int column) {
    return amounts.get(column).value;
  }

  /** Returns the constraint of a row. */
  public Condition condition(int row) {
    return conditions.get(row);
  }

  double shown(int column) {
    return amounts.get(column).shown;
  }

  DoubleSummaryStatistics statistics(IndexedFamily family) {
    return family.lines().stream().mapToDouble(this::shown).summaryStatistics();
  }

  boolean isYesOrNo(IndexedFamily family) {
    return family.lines().stream()
        .mapToObj(amounts::get)
        .allMatch(amount -> amount.whole && amount.lower >= 0 && amount.upper <= 1);
  }

  /** Returns the solution's own reduced costs by column, which are NaN if it has none. */
  public double[] reducedCosts() {
    return evidence.variables().stream()
        .mapToDouble(variable -> priced ? solution.reducedCost(variable) : Double.NaN)
        .toArray();
  }

  /** The objective, but zero if it is the rounding error of terms that cancel. */
  double objective() {
    return Noise.without(solution.objective(), objectiveSize);
  }

  /** What constants, functions and products add to the objective. */
  double remainder() {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    double rest = program.offset() + (terms == null ? 0 : terms.at(values));
    for (int column = amounts.size(); column < values.length; column++) {
      rest += program.cost(column) * values[column];
    }
    return Noise.without(rest, objectiveSize);
  }

  boolean isQuadratic() {
    return Declared.Quadratic.of(program) != null;
  }

  private List<IndexedFamily> readFamilies() {
    return IndexedFamily.withSingles(
        ModelAccess.Opener.get().families(solution), amounts.size(), program::columnName);
  }

  private void readVariables() {
    int count = evidence.variables().size();
    for (int column = 0; column < count; column++) {
      double value = values[column] + 0.0;
      amounts.add(
          new Amount(
              column,
              program.columnName(column),
              value,
              noise.value(column),
              program.columnLower(column),
              program.columnUpper(column),
              program.cost(column),
              program.isInteger(column),
              semiContinuous.get(column)));
    }
  }

  private Condition read(Constraint constraint, double price) {
    int row = evidence.row(constraint);
    if (schedule.timetables.containsKey(row)) {
      double none = Double.NaN;
      return new Condition(
          row, program.rowName(row), none, 0, none, none, none, none, schedule.use(row));
    }
    double constant = evidence.leftConstant(constraint);
    double value = evidence.leftSide(constraint) + 0.0;
    double lower = program.rowLower(row) + constant;
    double upper = program.rowUpper(row) + constant;
    // A row whose limit is itself tiny is not rounded to zero.
    double limit = Math.min(Math.abs(lower), Math.abs(upper));
    boolean tiny = limit > 0 && Noise.without(limit, 10 * noise.floor(row)) == 0;
    double size = sizes[row] + Math.abs(constant) + (tiny ? 0 : noise.floor(row));
    double shown = Noise.without(value, size);
    double missed = solution.violation(constraint);
    double slack = missed > 0 ? -missed : Noise.without(solution.slack(constraint), size);
    Declared.OrderedSet set = sets.get(row);
    Utilization use;
    if (set != null) {
      long used = set.columns().stream().filter(column -> values[column] != 0).count();
      use = new Utilization(State.SET, 0, used + " of " + set.columns().length() + " in use");
    } else if (missed > 0) {
      use =
          new Utilization(
              State.MISSED, 1, ReportNumbers.of(missed) + (value > upper ? " too much" : " short"));
    } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      use = new Utilization(State.FREE, 0, "No limit");
    } else if (Double.isInfinite(slack)) {
      use = new Utilization(State.OFF, 0, "Switched off");
    } else if (slack == 0 || lower == upper) {
      use = Utilization.tight(value, lower, upper);
      shown = value - lower < upper - value ? lower : upper;
    } else {
      use = Utilization.loose(shown, lower, upper, negatives[row] + Math.max(0, -constant));
    }
    return new Condition(row, program.rowName(row), value, shown, lower, upper, slack, price, use);
  }
}
