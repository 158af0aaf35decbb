package dev.modeler.core.render.report;

import dev.modeler.core.engine.SearchHistory;
import dev.modeler.core.engine.SearchHistory.Moment;
import dev.modeler.core.render.plot.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best plan and the bound of a search, as two staircases that close in on each other. All
 * places are in percent, so the chart fits any width while its text keeps its size.
 */
final class ProgressChart {
  private final List<Moment> moments;
  private final Scale across;
  private final Scale up;

  private ProgressChart(List<Moment> moments, double low, double high) {
    this.moments = moments;
    long iterations = moments.get(moments.size() - 1).iterations();
    across = Scale.around(BigFraction.ZERO, BigFraction.of(Math.max(4, iterations)), 4);
    double margin = 0.04 * (high - low);
    up =
        Scale.around(
            BigFraction.from(low >= 0 ? Math.max(0, low - margin) : low - margin),
            BigFraction.from(high + margin),
            6);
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
        share(chart.up, all.getMin()) < 0 || share(chart.up, all.getMax()) > 1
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
    List<Html> marks = new ArrayList<>();
    int widest = 0;
    for (BigDecimal tick : up.ticks()) {
      Html y = y(tick.doubleValue());
      String label = ReportNumbers.exact(tick.doubleValue());
      widest = Math.max(widest, label.length());
      marks.add(Html.of("<line x1=\"0\" x2=\"100%\" y1=\"{}%\" y2=\"{}%\"/>", y, y));
      marks.add(
          Html.of("<text x=\"-8\" y=\"{}%\" dy=\"4\" text-anchor=\"end\">{}</text>", y, label));
    }
    for (BigDecimal tick : across.ticks()) {
      marks.add(
          Html.of(
              "<text x=\"{}%\" y=\"100%\" dy=\"20\" text-anchor=\"middle\">{}</text>",
              x(tick.doubleValue()), abridged(tick.doubleValue())));
    }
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
        Math.min(widest, Style.WIDEST_TICK),
        Html.join(marks),
        stairs("bound", Moment::bound),
        stairs("found", Moment::objective),
        Double.isFinite(last.objective())
            ? Html.of(
                "<circle cx=\"{}%\" cy=\"{}%\" r=\"4.5\"/>",
                x((double) last.iterations()), y(last.objective()))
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
      Html x = x((double) moment.iterations());
      if (Double.isFinite(value)) {
        path.add(Html.of(path.isEmpty() ? "M{} {}" : "H{}V{}", x, y(value)));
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

  private Html x(double iterations) {
    return percent(share(across, iterations));
  }

  private Html y(double level) {
    return percent(1 - share(up, level));
  }

  private static double share(Scale scale, double value) {
    return (value - scale.first().doubleValue())
        / scale.last().subtract(scale.first()).doubleValue();
  }

  private static Html percent(double share) {
    double near = Math.max(-0.1, Math.min(1.1, share));
    return new Html(BigDecimal.valueOf(Math.round(10_000 * near), 2).toPlainString());
  }
}
