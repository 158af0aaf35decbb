package dev.modeler.core.render.report;

import dev.modeler.core.render.plot.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The numbers along one side of a chart. All places are in percent, so a chart fits any width while
 * its text keeps its size.
 */
record Ruler(Scale scale) {
  /** Round numbers around low < high, with at most about some steps. */
  static Ruler around(double low, double high, int steps) {
    return new Ruler(Scale.around(BigFraction.from(low), BigFraction.from(high), steps));
  }

  static Html percent(double share) {
    double near = Math.max(-0.1, Math.min(1.1, share));
    return new Html(BigDecimal.valueOf(Math.round(10_000 * near), 2).toPlainString());
  }

  /** A label below a chart. */
  static Html foot(double share, String label) {
    return Html.of(
        "<text x=\"{}%\" y=\"100%\" dy=\"20\" text-anchor=\"middle\">{}</text>",
        percent(share), label);
  }

  double share(double value) {
    return (value - scale.first().doubleValue())
        / scale.last().subtract(scale.first()).doubleValue();
  }

  Html x(double value) {
    return percent(share(value));
  }

  Html y(double value) {
    return percent(1 - share(value));
  }

  double[] ticks() {
    return scale.ticks().stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  /** The letters of the longest label, as far as the style sheet has room for them. */
  int letters() {
    int widest = 1;
    for (double tick : ticks()) {
      widest = Math.max(widest, ReportNumbers.exact(tick).length());
    }
    return Math.min(widest, Style.WIDEST_TICK);
  }

  /** As the upright side: a line across for each tick, with its label on the left. */
  Html levels() {
    List<Html> marks = new ArrayList<>();
    for (double tick : ticks()) {
      marks.add(Html.of("<line x1=\"0\" x2=\"100%\" y1=\"{}%\" y2=\"{}%\"/>", y(tick), y(tick)));
      marks.add(
          Html.of(
              "<text x=\"-8\" y=\"{}%\" dy=\"4\" text-anchor=\"end\">{}</text>",
              y(tick), ReportNumbers.exact(tick)));
    }
    return Html.join(marks);
  }

  /** As the level side: a label for each tick. */
  Html feet(DoubleFunction<String> label) {
    List<Html> marks = new ArrayList<>();
    for (double tick : ticks()) {
      marks.add(foot(share(tick), label.apply(tick)));
    }
    return Html.join(marks);
  }
}
