package dev.modeler.analysis;

import static com.google.common.base.Suppliers.memoize;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.core.render.report.Analyses;
import dev.modeler.core.render.report.Findings.Attempt;
import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import dev.modeler.core.render.report.FirstScreen;
import dev.modeler.core.render.report.ReportedPlan;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** The prices and ranges of a report, those that weigh most first, for as long as there is time. */
final class ReportPrices {
  private static final String SUBJECT = "Prices and ranges";
  private static final int MOST_LEADING = 200;

  /** The rows that get true prices, times the size of the program, which a pivot may all touch. */
  private static final int PIVOT_WORK = 2_000_000;

  final Supplier<Attempt<Prices>> leading = memoize(() -> read(MOST_LEADING, true));
  final Supplier<Attempt<Prices>> all = memoize(() -> read(Integer.MAX_VALUE, false));

  private final Supplier<Attempt<Sensitivity>> sensitivity = memoize(() -> ifPriced(this::analyse));
  private final Supplier<Attempt<Solution>> priced = memoize(() -> ifPriced(this::withDuals));
  private final Solution solution;
  private final Evidence evidence;
  private final LinearProgram program;
  private final Supplier<ReportedPlan> plan;
  private final Analyses analyses;

  ReportPrices(Solution solution, Supplier<ReportedPlan> plan, Analyses analyses) {
    this.solution = solution;
    this.plan = plan;
    this.analyses = analyses;
    evidence = solution.evidence();
    program = evidence.program();
  }

  private <T> Attempt<T> ifPriced(Supplier<Attempt<T>> analysis) {
    if (!FirstScreen.hasObjective(program)) {
      return Attempt.none("Nothing counts in the objective, so nothing has a price.");
    } else if (evidence.hasLazyConstraints()) {
      return Attempt.none("There are no ranges, as any of the lazy constraints could end one.");
    } else if (evidence.variables().stream()
        .allMatch(each -> program.isInteger(evidence.column(each)))) {
      return Attempt.none(
          "All variables are whole numbers, so the objective moves in jumps and has no price per"
              + " unit. To see what a change is worth, make it and solve again.");
    } else if (solution.status() != Status.OPTIMAL && !program.hasIntegers()) {
      return Attempt.none("Only the best plan has prices, and the solve stopped short of it.");
    }
    return analyses.runInterruptibly(SUBJECT, analysis);
  }

  private Attempt<Sensitivity> analyse() {
    boolean hasBasis = program.declarations().isEmpty() || evidence.result().basis().isPresent();
    if (!holdsChoices() && hasBasis) {
      return Attempt.of(Sensitivity.of(solution));
    }
    Sensitivity fixed = Sensitivity.withIntegersFixed(solution);
    return ifAsGood(fixed.solution(), fixed);
  }

  private Attempt<Solution> withDuals() {
    Solution fixed = holdsChoices() ? solution.solveWithIntegersFixed() : solution;
    ModelAccess.Opener.get().requireDuals(fixed.evidence());
    return ifAsGood(fixed, fixed);
  }

  private <T> Attempt<T> ifAsGood(Solution fixed, T prices) {
    return isNear(fixed.objective(), solution.objective())
        ? Attempt.of(prices)
        : Attempt.none(
            "This plan has no prices, as a better one exists with the same whole numbers."
                + " Solution.solveWithIntegersFixed() finds it.");
  }

  private boolean holdsChoices() {
    return program.hasIntegers() || evidence.result().duals().isEmpty();
  }

  private Attempt<Prices> read(int most, boolean pivots) {
    if (Declared.Quadratic.of(program) != null) {
      return ReportFindings.then(priced.get(), source -> Attempt.of(withoutRanges(source, most)));
    }
    return ReportFindings.then(
        sensitivity.get(),
        source -> analyses.runInterruptibly(SUBJECT, () -> Attempt.of(read(source, most, pivots))));
  }

  private Prices read(Sensitivity source, int most, boolean pivots) {
    List<Var> variables = evidence.variables();
    List<Constraint> constraints = evidence.constraints();
    BitSet moving = rowsThatCanMove(source, variables);
    int[] rows =
        Arrays.stream(plan.get().rowsByWeight())
            .filter(row -> moving.get(row) && !source.isHeld(constraints.get(row)))
            .filter(
                row ->
                    Double.isFinite(program.rowLower(row))
                        || Double.isFinite(program.rowUpper(row)))
            .toArray();
    // Another optimum has the same prices, but the ranges of its costs are its own.
    boolean samePlan =
        variables.stream()
            .allMatch(each -> isNear(source.solution().value(each), solution.value(each)));
    int[] columns =
        Arrays.stream(plan.get().columnsByWeight())
            .filter(column -> samePlan && !source.isHeld(variables.get(column)))
            .toArray();

    Map<Integer, Price> limits = new LinkedHashMap<>();
    Map<Integer, Price> costs = new LinkedHashMap<>();
    Map<Integer, Double> reducedCosts = new HashMap<>();
    int wanted = Math.min(most, Math.max(rows.length, columns.length));
    int done = 0;
    for (; done < wanted && hasTime(); done++) {
      if (done < rows.length) {
        WhatIf rhs = source.rhs(constraints.get(rows[done]));
        limits.put(rows[done], ofBasis(rhs, rhs.mayBeOneSided()));
      }
      if (done < columns.length) {
        Var variable = variables.get(columns[done]);
        costs.put(columns[done], ofBasis(source.cost(variable), false));
        reducedCosts.put(columns[done], source.solution().reducedCost(variable));
      }
    }
    long size = (long) program.entryCount() + program.rowCount() + program.columnCount();
    long sure = pivots ? Math.min(limits.size(), Math.max(3, PIVOT_WORK / size)) : 0;
    for (int rank = 0; rank < sure && hasTime(); rank++) {
      WhatIf rhs = source.rhs(constraints.get(rows[rank]));
      limits.put(rows[rank], truePrice(rhs));
    }

    String gap = "";
    if (done < wanted) {
      gap =
          "The work was stopped after the %s weightiest ranges of each kind. Give the report more time."
              .formatted(done);
    } else if (done < Math.max(rows.length, columns.length)) {
      gap =
          "Only the %s weightiest of each kind are listed. The CSV report has the others."
              .formatted(done);
    }
    if (!samePlan) {
      gap = (gap + " Several plans are equally good, so the costs have no ranges here.").strip();
    }
    return new Prices(limits, costs, reducedCosts, holdsChoices(), gap);
  }

  /** The price of a quadratic objective changes with every step, so it holds for no range. */
  private Prices withoutRanges(Solution source, int most) {
    List<Constraint> constraints = evidence.constraints();
    BitSet moving = rowsOf(column -> !program.isInteger(column));
    Map<Integer, Price> limits = new LinkedHashMap<>();
    String gap =
        "The objective is quadratic, so a price holds only for a small change, and has no range.";
    for (int row : plan.get().rowsByWeight()) {
      Constraint constraint = constraints.get(row);
      if (moving.get(row) && Double.isFinite(source.slack(constraint))) {
        if (limits.size() == most) {
          gap +=
              " Only the %s weightiest are listed. The CSV report has the others.".formatted(most);
          break;
        }
        double level = source.evidence().leftSide(constraint) - evidence.leftConstant(constraint);
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        double now =
            Limits.shifted(
                level - lower < upper - level ? lower : upper, evidence.leftConstant(constraint));
        double dual = source.dual(constraint);
        limits.put(row, new Price(now, dual, dual, Double.NaN, Double.NaN, false));
      }
    }
    Map<Integer, Double> reducedCosts = new HashMap<>();
    for (Var variable : evidence.variables()) {
      if (!program.isInteger(evidence.column(variable))) {
        reducedCosts.put(evidence.column(variable), source.reducedCost(variable));
      }
    }
    return new Prices(limits, Map.of(), reducedCosts, holdsChoices(), gap);
  }

  /** A row of held choices alone has a price of zero that says nothing. */
  private BitSet rowsThatCanMove(Sensitivity source, List<Var> variables) {
    return rowsOf(
        column ->
            column < variables.size()
                ? !source.isHeld(variables.get(column))
                : !program.isInteger(column));
  }

  private BitSet rowsOf(IntPredicate columns) {
    BitSet rows = new BitSet();
    for (int column = 0; column < program.columnCount(); column++) {
      if (columns.test(column)) {
        for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
          rows.set(program.entryRow(entry));
        }
      }
    }
    return rows;
  }

  private static Price ofBasis(WhatIf number, boolean unsure) {
    Interval range = number.range();
    return new Price(
        number.value(), number.price(), number.price(), range.lower(), range.upper(), unsure);
  }

  private static Price truePrice(WhatIf rhs) {
    try {
      Interval range = rhs.priceRange();
      return new Price(
          rhs.value(), rhs.priceOfMore(), rhs.priceOfLess(), range.lower(), range.upper(), false);
    } catch (IllegalStateException stopped) {
      // Time or rounding errors ended the pivots. The price of the basis says that it is unsure.
      return ofBasis(rhs, rhs.mayBeOneSided());
    }
  }

  private static boolean hasTime() {
    return !Thread.currentThread().isInterrupted();
  }

  private static boolean isNear(double one, double other) {
    return Math.abs(one - other) <= 1e-7 * Math.max(1, Math.abs(other));
  }
}
