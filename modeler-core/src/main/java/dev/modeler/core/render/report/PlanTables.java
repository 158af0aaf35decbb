package dev.modeler.core.render.report;

import dev.modeler.core.render.report.ReportedPlan.Amount;
import dev.modeler.core.render.report.ReportedPlan.Condition;
import dev.modeler.core.render.report.Utilization.State;
import java.util.List;

/** The values of a plan's variables, and the use of its constraints. */
final class PlanTables {
  private static final int VARIABLE_BYTES = 2_000_000;
  private static final int CONSTRAINT_BYTES = 800_000;

  private PlanTables() {}

  static Html variables(ReportedPlan plan) {
    if (plan.amounts.isEmpty()) {
      return Html.note("The model has no variables.");
    }
    ReportTable<Amount> grid =
        new ReportTable<>("Variable", Amount::name).number("Value", Amount::shown);
    boolean costs = plan.amounts.stream().anyMatch(amount -> amount.cost() != 0);
    if (costs) {
      grid.number("Adds to objective", Amount::contribution);
    }
    grid.word("Allowed", PlanTables::allowed);
    Folding<Amount> folding =
        new Folding<>(
            grid,
            "variable",
            ReportedPlan.LARGEST_FIRST,
            amount -> amount.shown() == 0,
            "at zero",
            PlanTables::tallyOfValues,
            VARIABLE_BYTES);
    Html remainder =
        costs && plan.remainder() != 0
            ? Html.note(
                "{} add {} to the objective.",
                plan.isQuadratic()
                    ? "Squares, products and other terms"
                    : "Constants and functions",
                plan.remainder())
            : Html.EMPTY;
    return Html.join(folding.html(plan.amounts), remainder);
  }

  static Html constraints(ReportedPlan plan) {
    if (plan.conditions.isEmpty()) {
      return Html.note("The model has no constraints.");
    }
    ReportTable<Condition> grid =
        new ReportTable<>("Constraint", Condition::name)
            .wide("Use", condition -> condition.use().html())
            .number("Value", condition -> isSet(condition) ? Double.NaN : condition.shown())
            .number("Room", condition -> isSet(condition) ? Double.NaN : condition.slack())
            .word("Limit", PlanTables::limit);
    Folding<Condition> folding =
        new Folding<>(
            grid,
            "constraint",
            ReportedPlan.TIGHTEST_FIRST,
            condition -> condition.use().state() == State.OFF,
            "switched off",
            PlanTables::tallyOfUses,
            CONSTRAINT_BYTES);
    boolean sides =
        plan.conditions.stream()
            .anyMatch(
                condition ->
                    condition.use().state() == State.ROOM
                        && (condition.lower() == 0 || condition.upper() == 0));
    return Html.join(
        Html.paragraph("The fuller the bar, the less room is left."),
        folding.html(plan.conditions),
        sides
            ? Html.note(
                "Where the limit is 0, the value is a difference, and the bar compares its two"
                    + " sides.")
            : Html.EMPTY);
  }

  private static boolean isSet(Condition condition) {
    return condition.use().state() == State.SET;
  }

  private static Html limit(Condition condition) {
    return Html.of(
        "{}",
        isSet(condition)
            ? "ordered set"
            : ReportNumbers.span(condition.lower(), condition.upper()));
  }

  private static Html allowed(Amount amount) {
    if (amount.whole() && amount.lower() == 0 && amount.upper() == 1) {
      return Html.of("0 or 1");
    }
    boolean capped = amount.value() == amount.upper() && amount.lower() < amount.upper();
    boolean floored =
        amount.value() == amount.lower() && amount.lower() < amount.upper() && amount.value() != 0;
    return Html.of(
        "{}{}{}{}",
        amount.orZero() ? "0, or " : "",
        ReportNumbers.span(amount.lower(), amount.upper()),
        amount.whole() ? ", whole" : "",
        capped || floored ? Html.of(" <b>at its {}</b>", capped ? "maximum" : "minimum") : "");
  }

  private static String tallyOfValues(List<Amount> family) {
    long used = family.stream().filter(amount -> amount.shown() != 0).count();
    double adds = family.stream().mapToDouble(Amount::contribution).sum();
    double size = family.stream().mapToDouble(amount -> Math.abs(amount.contribution())).sum();
    return ", "
        + (used == 0 ? "all zero" : ReportNumbers.of((double) used) + " not zero")
        + (Math.abs(adds) > 1e-12 * size
            ? ", adding " + ReportNumbers.of(adds) + " to the objective"
            : "");
  }

  private static String tallyOfUses(List<Condition> family) {
    long tight = family.stream().filter(condition -> condition.use().isBinding()).count();
    long missed = family.stream().filter(condition -> condition.slack() < 0).count();
    return (tight == 0 ? "" : ", " + ReportNumbers.of((double) tight) + " with no room")
        + (missed == 0 ? "" : ", " + ReportNumbers.of((double) missed) + " missed");
  }
}
