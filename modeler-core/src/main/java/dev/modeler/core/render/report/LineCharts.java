package dev.modeler.core.render.report;

import com.google.common.collect.Comparators;
import dev.modeler.internal.FamilyGrid;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.KeyAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The values of a family as lines over its longest ordered index, such as weeks. The last of the
 * other indices picks the line, and any before it the chart.
 */
final class LineCharts {
  private static final int LEAST_PERIODS = 12;
  private static final int MOST_CHARTS = 8;

  /** A longer line keeps the lowest and the highest point of each of so many stretches. */
  private static final int MOST_STRETCHES = 400;

  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(?:(?:hour|day|week|month|quarter|year|period|[hdwqt])[ _-]?)?(-?\\d{1,15}(?:\\.\\d{1,15})?)");
  private static final Pattern DATED =
      Pattern.compile("(\\d{4}-[WQ]?\\d|\\d\\d:\\d\\d)[-+:.\\dTZ ]*");
  private static final Pattern MONTH =
      Pattern.compile(
          "(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(r?uary|ch|il|e|y|ust|t|t?ember|ober)?([ -]\\d+)?");

  private final KeyAxis periods;
  private final Ruler up;

  private LineCharts(KeyAxis periods, DoubleSummaryStatistics values) {
    this.periods = periods;
    up = Ruler.around(Math.min(0, values.getMin()), Math.max(0, values.getMax()), 5);
  }

  /** Empty unless the family has such an index, few enough lines, and values that differ. */
  static Html of(IndexedFamily family, ReportedPlan plan) {
    DoubleSummaryStatistics values = plan.statistics(family);
    if (family.size() < LEAST_PERIODS
        || plan.isYesOrNo(family)
        || values.getMin() == values.getMax()) {
      return Html.EMPTY;
    }
    List<KeyAxis> others = new ArrayList<>(FamilyGrid.identifying(family));
    int longest = -1;
    for (int at = 0; at < others.size(); at++) {
      if (isLongAndOrdered(others.get(at).labels())
          && (longest < 0 || others.get(at).size() >= others.get(longest).size())) {
        longest = at;
      }
    }
    if (longest < 0) {
      return Html.EMPTY;
    }
    KeyAxis periods = others.remove(longest);
    KeyAxis lines = others.isEmpty() ? null : others.remove(others.size() - 1);
    if (lines != null && lines.size() > Style.COLOURS) {
      return Html.EMPTY;
    }
    Map<String, Map<Integer, double[]>> charts = new LinkedHashMap<>();
    for (int next = 0; next < family.size() && charts.size() <= MOST_CHARTS; next++) {
      int member = next;
      List<String> key = others.stream().map(axis -> axis.labelOf(member)).toList();
      double[] line =
          charts
              .computeIfAbsent(GridTables.caption(others, key), unused -> new TreeMap<>())
              .computeIfAbsent(
                  lines == null ? 0 : lines.places().get(member), unused -> gaps(periods.size()));
      line[periods.places().get(member)] = plan.shown(family.lines().get(member));
    }
    if (charts.size() > MOST_CHARTS) {
      return Html.EMPTY;
    }
    LineCharts frame = new LineCharts(periods, values);
    List<String> names = lines == null ? List.of() : lines.labels();
    List<Html> figures = new ArrayList<>();
    charts.forEach((caption, chart) -> figures.add(frame.figure(family, caption, chart, names)));
    return Html.join(figures);
  }

  /** Rising numbers, with or without a word for a period; rising dates or times; or months. */
  static boolean isLongAndOrdered(List<String> labels) {
    if (labels.size() < LEAST_PERIODS) {
      return false;
    } else if (labels.stream().allMatch(NUMBERED.asMatchPredicate())) {
      List<Double> numbers = labels.stream().map(LineCharts::number).toList();
      return Comparators.isInStrictOrder(numbers, Comparator.naturalOrder());
    }
    return labels.stream().allMatch(MONTH.asMatchPredicate())
        || (labels.stream().allMatch(DATED.asMatchPredicate())
            && Comparators.isInStrictOrder(labels, Comparator.naturalOrder()));
  }

  private static double number(String label) {
    Matcher number = NUMBERED.matcher(label);
    return number.matches() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  private static double[] gaps(int count) {
    double[] line = new double[count];
    Arrays.fill(line, Double.NaN);
    return line;
  }

  private Html figure(
      IndexedFamily family, String caption, Map<Integer, double[]> lines, List<String> names) {
    List<Html> keys = new ArrayList<>();
    List<Html> paths = new ArrayList<>();
    if (!caption.isEmpty()) {
      keys.add(Html.of("<b class=\"of\">{}</b>", Html.name(caption)));
    }
    lines.forEach(
        (line, values) -> {
          paths.add(Html.of("<path class=\"c{}\" d=\"{}\"/>", line, path(values)));
          if (!names.isEmpty()) {
            keys.add(
                Html.of("<span class=\"key c{}\">{}</span>", line, Html.name(names.get(line))));
          }
        });
    return Html.of(
        """
        <figure class="chart lines">{}
        <div class="axes a{}"><svg width="100%" height="170" role="img" \
        aria-label="{} as a line chart. Its values follow.">
        {}{}
        <text x="50%" y="100%" dy="38" text-anchor="middle">{}</text>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">{}</svg>
        </svg></div></figure>""",
        keys.isEmpty() ? Html.EMPTY : Html.of("<figcaption>{}</figcaption>", Html.join(keys)),
        up.letters(),
        Html.shortened(family.name(), 60),
        up.levels(),
        feet(),
        periods.name(),
        Html.join(paths));
  }

  /** As many labels as fit a phone. */
  private Html feet() {
    int letters = periods.labels().stream().mapToInt(String::length).max().orElse(0);
    int step = (int) Math.ceil(periods.size() / Math.max(2.0, Math.min(8, 36 / (letters + 2))));
    return Html.join(
        IntStream.iterate(0, at -> at < periods.size(), at -> at + step)
            .mapToObj(at -> Ruler.foot(share(at), Html.shortened(periods.labels().get(at), 16)))
            .toList());
  }

  /** A period without a member breaks the line, and a point alone between gaps is a dot. */
  private Html path(double[] values) {
    StringBuilder path = new StringBuilder();
    int stretch = (values.length + MOST_STRETCHES - 1) / MOST_STRETCHES;
    boolean drawing = false;
    for (int start = 0; start < values.length; start += stretch) {
      int low = -1;
      int high = -1;
      for (int at = start; at < Math.min(values.length, start + stretch); at++) {
        if (!Double.isNaN(values[at])) {
          low = low < 0 || values[at] < values[low] ? at : low;
          high = high < 0 || values[at] > values[high] ? at : high;
        }
      }
      if (low >= 0) {
        path.append(drawing ? "L" : "M").append(point(values, Math.min(low, high)));
        path.append(drawing ? "" : "h0");
        path.append(low == high ? "" : "L" + point(values, Math.max(low, high)));
      }
      drawing = low >= 0;
    }
    return new Html(path.toString());
  }

  private String point(double[] values, int period) {
    return Ruler.percent(share(period)).markup() + " " + up.y(values[period]).markup();
  }

  private double share(int period) {
    return period / (periods.size() - 1.0);
  }
}
