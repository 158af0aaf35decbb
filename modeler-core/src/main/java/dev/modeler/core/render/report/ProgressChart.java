package dev.modeler.core.render.report;

import dev.modeler.core.engine.SearchHistory;
import dev.modeler.core.engine.SearchHistory.Moment;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The best plan and the bound of a search, as two staircases that close in on each other. */
final class ProgressChart {
  private final List<Moment> moments;
  private final Ruler across;
  private final Ruler up;

  private ProgressChart(List<Moment> moments, double low, double high) {
    this.moments = moments;
    long iterations = moments.get(moments.size() - 1).iterations();
    across = Ruler.around(0, (double) Math.max(4, iterations), 4);
    double margin = 0.04 * (high - low);
    up = Ruler.around(low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin, 6);
  }

  static Html html(SearchHistory history) {
    List<Moment> moments = history.moments();
    // The first plans and bounds may be wild, and would flatten all that follows.
    long end = moments.get(moments.size() - 1).iterations();
    DoubleSummaryStatistics all = levels(moments);
    DoubleSummaryStatistics late =
        levels(moments.stream().filter(moment -> moment.iterations() >= end / 20).toList());
    double reach =
        late.getMax() > late.getMin()
            ? 3 * (late.getMax() - late.getMin())
            : Double.POSITIVE_INFINITY;
    double low = Math.max(all.getMin(), late.getMin() - reach);
    double high = Math.min(all.getMax(), late.getMax() + reach);
    if (!(high - low > 1e-9 * Math.abs(high))) {
      return Html.note(
          "The search ended before its bound or its best plan moved, so there is no chart.");
    }
    ProgressChart chart = new ProgressChart(moments, low, high);
    return Html.join(
        Html.paragraph(
            "The search finds ever better plans, and proves a bound that no plan can beat. The"
                + " best possible plan lies between the two lines."),
        chart.figure(),
        chart.up.share(all.getMin()) < 0 || chart.up.share(all.getMax()) > 1
            ? Html.note("The first values lie outside the chart.")
            : Html.EMPTY,
        Folding.fold(
            Html.of("The chart as a table"),
            new ReportTable<Moment>(
                    "Iterations", moment -> ReportNumbers.of((double) moment.iterations()))
                .number("Best plan", Moment::objective)
                .number("Bound", Moment::bound)
                .table("progress", moments)));
  }

  private static DoubleSummaryStatistics levels(List<Moment> moments) {
    return moments.stream()
        .flatMapToDouble(moment -> DoubleStream.of(moment.objective(), moment.bound()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private Html figure() {
    Moment last = moments.get(moments.size() - 1);
    return Html.of(
        """
        <figure class="chart"><figcaption>{}{}</figcaption>
        <div class="axes a{}"><svg width="100%" height="240" role="img" \
        aria-label="The best plan and the bound as the search went on. A table follows.">
        {}
        <text x="50%" y="100%" dy="42" text-anchor="middle">Work, in simplex iterations</text>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">{}{}</svg>{}
        </svg></div></figure>""",
        key("found", "Best plan", last.objective()),
        key("bound", "Bound", last.bound()),
        up.letters(),
        Html.join(up.levels(), across.feet(ProgressChart::abridged)),
        stairs("bound", Moment::bound),
        stairs("found", Moment::objective),
        Double.isFinite(last.objective())
            ? Html.of(
                "<circle cx=\"{}%\" cy=\"{}%\" r=\"4.5\"/>",
                across.x((double) last.iterations()), up.y(last.objective()))
            : Html.EMPTY);
  }

  private static Html key(String style, String name, double last) {
    return Html.of(
        "<span class=\"key {}\">{} <b>{}</b></span>",
        style,
        name,
        Double.isFinite(last) ? last : "none");
  }

  private Html stairs(String style, ToDoubleFunction<Moment> level) {
    List<Html> path = new ArrayList<>();
    for (Moment moment : moments) {
      double value = level.applyAsDouble(moment);
      Html x = across.x((double) moment.iterations());
      if (Double.isFinite(value)) {
        path.add(Html.of(path.isEmpty() ? "M{} {}" : "H{}V{}", x, up.y(value)));
      } else if (!path.isEmpty()) {
        path.add(Html.of("H{}", x));
      }
    }
    return path.isEmpty()
        ? Html.EMPTY
        : Html.of("<path class=\"{}\" d=\"{}\"/>", style, Html.join("", path));
  }

  private static String abridged(double count) {
    if (count >= 1e6) {
      return ReportNumbers.of(count / 1e6) + "M";
    }
    return count >= 1e4 ? ReportNumbers.of(count / 1e3) + "k" : ReportNumbers.of(count);
  }
}
