package dev.modeler.core.render.report;

import dev.modeler.core.render.report.Findings.Price;
import dev.modeler.core.render.report.Findings.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map.Entry;
import java.util.function.IntPredicate;

/** Prices and ranges in plain words. */
final class PriceTables {
  private static final int SHOWN = 10;

  private final ReportedPlan plan;
  private final Prices prices;
  private final ReportSettings settings;

  PriceTables(ReportedPlan plan, Prices prices, ReportSettings settings) {
    this.settings = settings;
    this.plan = plan;
    this.prices = plan.noise.prices(prices);
  }

  Html html() {
    List<Html> parts = new ArrayList<>();
    parts.add(
        Html.paragraph(
            "Each line holds for a change of that one number, while all others stay as they are.{}",
            prices.choicesHeld()
                ? " Whole numbers and other choices stay as in this plan, though another choice"
                    + " may become better."
                : ""));
    if (!prices.rows().isEmpty()) {
      parts.add(Html.of("<h3>If a limit changes</h3>"));
      parts.add(limits());
    }
    IntPredicate isShown = settings.isShown();
    List<Entry<Integer, Price>> costs =
        prices.costs().entrySet().stream().filter(cost -> isShown.test(cost.getKey())).toList();
    if (!costs.isEmpty()) {
      parts.add(Html.of("<h3>If a number in the {} changes</h3>", settings.objectiveName()));
      parts.add(costs(costs));
    }
    if (!prices.gap().isEmpty()) {
      parts.add(Html.note("{}", prices.gap()));
    }
    return Html.join(parts);
  }

  private Html limits() {
    var grid =
        new ReportTable<Entry<Integer, Price>>(
                "Constraint", row -> plan.conditions.get(row.getKey()).name())
            .number("Limit now", row -> row.getValue().now())
            .wide("What happens", row -> effect(row.getValue()));
    boolean kinked =
        prices.rows().values().stream().anyMatch(price -> price.more() != price.less());
    return Html.join(
        Folding.plain(grid, "price", List.copyOf(prices.rows().entrySet()), SHOWN),
        kinked
            ? Html.note(
                "A price is one-sided where several limits meet in the plan: more and less are"
                    + " then worth different amounts.")
            : Html.EMPTY);
  }

  private Html costs(List<Entry<Integer, Price>> costs) {
    var grid =
        new ReportTable<Entry<Integer, Price>>(
                "Variable", column -> plan.amounts.get(column.getKey()).name())
            .number("Per unit now", column -> column.getValue().now())
            .wide("What happens", column -> steadiness(column.getKey(), column.getValue()));
    return Folding.plain(grid, "cost range", costs, SHOWN);
  }

  private Html effect(Price price) {
    if (!price.hasRange()) {
      return Html.of("At first, each unit more {}.", settings.change(price.more()));
    }
    if (price.more() != price.less()) {
      return Html.of(
          "<b class=\"tag\">One-sided</b> {} {}",
          side("more", price.more(), price.to()),
          side("less", -price.less(), price.from()));
    }
    if (Double.isInfinite(price.more())) {
      return Html.of("Any change leaves no plan.");
    }
    return Html.of(
        "{}{} {}.",
        price.unsure() ? Html.of("<b class=\"tag\">May be one-sided</b> ") : "",
        price.more() == 0
            ? Html.of("The {} stays the same", settings.objectiveName())
            : Html.of("Each unit more {}", settings.change(price.more())),
        whileItIs("the limit", price));
  }

  private Html side(String way, double change, double end) {
    if (Double.isInfinite(change)) {
      return Html.of("Any {} leaves no plan.", way);
    }
    return Html.of(
        "Each unit {} {}{}.",
        way,
        settings.change(change),
        Double.isInfinite(end)
            ? ""
            : Html.of(", {} to {}", way.equals("more") ? "up" : "down", end));
  }

  private Html steadiness(int column, Price cost) {
    double reducedCost = prices.reducedCosts().getOrDefault(column, 0.0);
    ReportedPlan.Amount amount = plan.amounts.get(column);
    String bound = amount.value() == amount.lower() ? "minimum" : "maximum";
    Html push =
        reducedCost == 0 || amount.lower() == amount.upper()
            ? Html.EMPTY
            : Html.of(
                " At first, each unit added to its {} {}.", bound, settings.change(reducedCost));
    return Html.of("The plan stays the best {}.{}", whileItIs("this", cost), push);
  }

  private static String whileItIs(String subject, Price price) {
    if (Double.isInfinite(price.from()) && Double.isInfinite(price.to())) {
      return "whatever " + subject + " is";
    }
    boolean both = Double.isFinite(price.to() - price.from()) && price.from() < price.to();
    return "while "
        + subject
        + (both ? " is from " : " is ")
        + ReportNumbers.span(price.from(), price.to());
  }
}
