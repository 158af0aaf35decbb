package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The tables of {@code plans}: each model's objectives at the limit, and each entrant's means. */
final class PlansReport {
  /** The seconds at which the distance is reported, as far as the limit allows. */
  private static final ImmutableList<Double> MARKS = ImmutableList.of(1.0, 10.0, 60.0);

  /** The distance from the best peer's plan beyond which Modeler is behind. */
  private static final double BEHIND = 0.03;

  private final ImmutableSet<Entrant> entrants;
  private final double limit;
  private final List<ModelRuns> rows = new ArrayList<>();

  PlansReport(ImmutableSet<Entrant> entrants, double limit) {
    this.entrants = entrants;
    this.limit = limit;
  }

  void add(ModelRuns row) {
    rows.add(row);
  }

  /** Nine digits, as in CP-SAT's log. */
  static String text(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : "none";
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    try (Formatter out = new Formatter(text, Locale.ROOT)) {
      objectives(out);
      means(out);
      if (entrants.stream().anyMatch(Entrant::isPeer)) {
        entrants.stream().filter(entrant -> !entrant.isPeer()).forEach(ours -> behind(out, ours));
      }
    }
    return text.toString();
  }

  private void objectives(Formatter out) {
    out.format("%-26s %-8s %14s", "objective at " + text(limit) + " s", "part", "best known");
    entrants.forEach(entrant -> out.format(" %14s", entrant));
    for (ModelRuns row : rows) {
      out.format(
          "%n%-26s %-8s %14s",
          row.name(), row.heldOut() ? "held out" : "tuned", text(row.bestKnown()));
      entrants.forEach(entrant -> out.format(" %14s", text(row.run(entrant).objectiveAt(limit))));
    }
  }

  private void means(Formatter out) {
    ImmutableSortedSet<Double> marks =
        ImmutableSortedSet.<Double>naturalOrder()
            .addAll(MARKS)
            .add(limit)
            .build()
            .headSet(limit, true);
    out.format("%n%n%-8s  %-19s", "part", "mean distance");
    marks.forEach(mark -> out.format(" %9s", "at " + text(mark) + " s"));
    out.format(" %11s %7s %12s %5s%n", "integral, s", "models", "with a plan", "best");
    ModelRuns.parts(rows).forEach((name, part) -> means(out, marks, name, part));
  }

  private void means(Formatter out, Set<Double> marks, String name, List<ModelRuns> part) {

    for (Entrant entrant : entrants) {
      out.format("%-8s  %-19s", name, entrant);
      for (double mark : marks) {
        out.format(
            " %8.2f%%",
            100
                * mean(
                    part,
                    row ->
                        Trajectory.distance(row.run(entrant).objectiveAt(mark), row.bestKnown())));
      }
      List<ModelRuns> planned =
          part.stream().filter(row -> !Double.isNaN(row.run(entrant).objectiveAt(limit))).toList();
      out.format(
          " %11.3f %7d %12d %5d%n",
          mean(part, row -> row.run(entrant).integral(row.bestKnown(), limit)),
          part.size(),
          planned.size(),
          // A solver may stop within the gap, so a smaller difference is a tie.
          planned.stream().filter(row -> lag(row, entrant, other -> true) <= Expected.GAP).count());
    }
  }

  private void behind(Formatter out, Entrant ours) {
    List<ModelRuns> behind =
        rows.stream().filter(row -> lag(row, ours, Entrant::isPeer) > BEHIND).toList();
    out.format(
        "%n%s is over %.0f%% behind the best peer on %d of %d%n",
        ours, 100 * BEHIND, behind.size(), rows.size());
    for (ModelRuns row : behind) {
      out.format(
          "  %-26s %6.1f%%%s%n",
          row.name(), 100 * lag(row, ours, Entrant::isPeer), row.heldOut() ? "  held out" : "");
    }
  }

  /** The distance of an entrant's plan from the best of its rivals', or 0 if none is better. */
  private double lag(ModelRuns row, Entrant entrant, Predicate<Entrant> isRival) {
    double own = row.run(entrant).objectiveAt(limit);
    return entrants.stream()
        .filter(isRival)
        .map(row::run)
        .filter(rival -> Trajectory.isBetter(rival.sense(), rival.objectiveAt(limit), own))
        .mapToDouble(rival -> Trajectory.distance(own, rival.objectiveAt(limit)))
        .max()
        .orElse(0);
  }

  private static double mean(List<ModelRuns> part, ToDoubleFunction<ModelRuns> value) {
    return part.stream().mapToDouble(value).average().orElseThrow();
  }
}
