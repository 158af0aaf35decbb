package dev.modeler.core.render.report;

import dev.modeler.core.render.report.ReportedPlan.Amount;
import dev.modeler.core.render.report.ReportedPlan.Condition;
import dev.modeler.core.render.report.Utilization.State;
import java.util.List;
import java.util.function.Function;

/** The values of a plan's variables, and the use of its constraints. */
final class PlanTables {
  private static final int VARIABLE_BYTES = 2_000_000;
  private static final int CONSTRAINT_BYTES = 800_000;

  private PlanTables() {}

  /** What a grid shows already is folded away. */
  static Html variables(ReportedPlan plan, FamilyViews views, ReportSettings settings) {
    if (plan.amounts.isEmpty()) {
      return Html.note("The model has no variables.");
    }
    ReportTable<Amount> grid =
        new ReportTable<>("Variable", Amount::name).number("Value", Amount::shown);
    boolean costs = plan.amounts.stream().anyMatch(amount -> amount.cost() != 0);
    if (costs) {
      grid.number("Adds to " + settings.objective(), Amount::contribution);
    }
    grid.word("Allowed", PlanTables::allowed);
    int count = views.listed.size() + views.inGrids.size();
    Function<List<Amount>, Html> list =
        amounts ->
            new Folding<>(
                    grid,
                    "variable",
                    ReportedPlan.LARGEST_FIRST,
                    amount -> amount.shown() == 0,
                    "at zero",
                    family -> tallyOfValues(family, settings),
                    (int) ((long) VARIABLE_BYTES * amounts.size() / count))
                .html(amounts);
    return Html.join(
        views.listed.isEmpty() ? Html.EMPTY : list.apply(views.listed),
        views.inGrids.isEmpty()
            ? Html.EMPTY
            : Folding.fold(
                Html.of("The values of the grids, with their limits"), list.apply(views.inGrids)),
        costs && plan.remainder() != 0
            ? Html.note(
                "{} add {} to the {}.",
                plan.isQuadratic()
                    ? "Squares, products and other terms"
                    : "Constants and functions",
                settings.amount(plan.remainder()),
                settings.objectiveName())
            : Html.EMPTY,
        count < plan.amounts.size()
            ? Html.note(
                "The CSV report also has {}.",
                ReportNumbers.count(plan.amounts.size() - count, "other variable"))
            : Html.EMPTY);
  }

  static Html constraints(ReportedPlan plan) {
    if (plan.conditions.isEmpty()) {
      return Html.note("The model has no constraints.");
    }
    ReportTable<Condition> grid =
        new ReportTable<>("Constraint", Condition::name)
            .wide("Use", condition -> condition.use().html())
            .number("Value", condition -> condition.isSum() ? condition.shown() : Double.NaN)
            .number("Room", condition -> condition.isSum() ? condition.slack() : Double.NaN)
            .word("Limit", condition -> Html.of("{}", limit(condition, plan.schedule)));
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

  private static String limit(Condition condition, Schedule schedule) {
    if (schedule.timetables.containsKey(condition.row())) {
      return schedule.limit(condition.row());
    }
    return condition.isSum()
        ? ReportNumbers.span(condition.lower(), condition.upper())
        : condition.status();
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

  private static String tallyOfValues(List<Amount> family, ReportSettings settings) {
    long used = family.stream().filter(amount -> amount.shown() != 0).count();
    double adds = family.stream().mapToDouble(Amount::contribution).sum();
    double size = family.stream().mapToDouble(amount -> Math.abs(amount.contribution())).sum();
    return ", "
        + (used == 0 ? "all zero" : ReportNumbers.of((double) used) + " not zero")
        + (Math.abs(adds) > 1e-12 * size
            ? ", adding " + ReportNumbers.of(adds) + " to the " + settings.objective()
            : "");
  }

  private static String tallyOfUses(List<Condition> family) {
    long tight = family.stream().filter(condition -> condition.use().isBinding()).count();
    long missed = family.stream().filter(condition -> condition.slack() < 0).count();
    return (tight == 0 ? "" : ", " + ReportNumbers.of((double) tight) + " with no room")
        + (missed == 0 ? "" : ", " + ReportNumbers.of((double) missed) + " missed");
  }
}
