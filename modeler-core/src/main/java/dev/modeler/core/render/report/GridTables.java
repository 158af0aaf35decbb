package dev.modeler.core.render.report;

import com.google.common.collect.Lists;
import dev.modeler.internal.FamilyGrid;
import dev.modeler.internal.FamilyGrid.Slice;
import dev.modeler.internal.KeyAxis;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A family as tables whose cells are darker for larger values, or marked where the answer is yes.
 */
final class GridTables {
  private static final int SHADES = 5;
  private static final int MOST_OPEN_SLICES = 12;
  private static final int MOST_OPEN_ROWS = 60;
  private static final int MOST_ROWS_BELOW_CHART = 14;

  /** The digits of the largest value. All others get as many decimals as it has. */
  private static final int DIGITS = 4;

  /** The letters across a page. Columns beyond them continue in another table. */
  private static final int WIDTH = 116;

  private static final int LONGEST_LABEL = 30;

  private record GridCell(String style, String text) {
    static final GridCell MISSING = new GridCell("x", "–");
    static final GridCell NO = new GridCell("z", "·");
    static final GridCell YES = new GridCell("y", "●");

    boolean isChosen() {
      return !equals(MISSING) && !equals(NO);
    }
  }

  private final FamilyGrid grid;
  private final ReportedPlan plan;
  private final boolean yesOrNo;
  private final double largest;
  private final int decimals;

  GridTables(FamilyGrid grid, ReportedPlan plan) {
    this.grid = grid;
    this.plan = plan;
    yesOrNo = plan.isYesOrNo(grid.family());
    DoubleSummaryStatistics values = plan.statistics(grid.family());
    largest = Math.max(-values.getMin(), values.getMax());
    int most = largest == 0 ? 0 : Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(largest)));
    decimals =
        grid.family().lines().stream()
            .map(line -> rounded(plan.shown(line), most).stripTrailingZeros().scale())
            .reduce(0, Math::max);
  }

  /** As in "plant Leeds, shift 2", for indices that have names. */
  static String caption(List<KeyAxis> axes, List<String> key) {
    StringJoiner caption = new StringJoiner(", ");
    for (int at = 0; at < axes.size(); at++) {
      caption.add((axes.get(at).name().isEmpty() ? "" : axes.get(at).name() + " ") + key.get(at));
    }
    return caption.toString();
  }

  /** The values of some outer indices, and those that all members share. */
  private String caption(List<String> outerKey) {
    List<KeyAxis> axes = new ArrayList<>(grid.outer().subList(0, outerKey.size()));
    List<String> key = new ArrayList<>(outerKey);
    axes.addAll(grid.fixed());
    grid.fixed().forEach(axis -> key.add(axis.labelOf(0)));
    return caption(axes, key);
  }

  /** Below a chart, a long grid is folded away. */
  Html html(boolean belowChart) {
    Html choices = choices();
    int rows = grid.cells() / grid.columns().size();
    Html slices = slices();
    boolean folded =
        !choices.isEmpty()
            || (belowChart && (rows > MOST_ROWS_BELOW_CHART || grid.cells() > 200))
            || rows / grid.slices().size() > MOST_OPEN_ROWS;
    Html title =
        grid.slices().size() == 1
            ? Html.of("The values as a grid")
            : Html.of("The values as {} grids", grid.slices().size());
    return Html.join(choices, folded ? Folding.fold(title, slices) : slices);
  }

  private Html slices() {
    List<Html> figures = new ArrayList<>();
    List<Html> zeros = new ArrayList<>();
    for (Slice slice : grid.slices()) {
      String caption = caption(slice.key());
      if (grid.slices().size() > 1
          && Arrays.stream(slice.lines()).allMatch(line -> plan.shown(line) == 0)) {
        zeros.add(Html.name(caption));
        continue;
      }
      Map<String, List<GridCell>> rows = new LinkedHashMap<>();
      slice
          .rows()
          .forEach(
              (row, lines) ->
                  rows.put(
                      grid.rows().labels().get(row),
                      Arrays.stream(lines).mapToObj(this::cell).toList()));
      figures.add(figure(caption, grid.rows(), grid.columns(), rows));
    }
    int open = Math.min(figures.size(), MOST_OPEN_SLICES);
    return Html.join(
        sideBySide(figures.subList(0, open)),
        open < figures.size()
            ? Folding.fold(
                Html.of("{} more", figures.size() - open),
                sideBySide(figures.subList(open, figures.size())))
            : Html.EMPTY,
        zeros.isEmpty()
            ? Html.EMPTY
            : Html.note(
                "All zero for {}.",
                Html.series(zeros.stream().limit(MOST_OPEN_SLICES).toList(), zeros.size())));
  }

  /**
   * Where at most one value of the last of three indices is chosen, such as a nurse's shift on a
   * day, one grid says it all, with that value in its cell. Otherwise it is empty.
   */
  private Html choices() {
    if (!yesOrNo || grid.outer().size() != 1) {
      return Html.EMPTY;
    }
    Map<String, List<GridCell>> rows = new LinkedHashMap<>();
    for (Slice slice : grid.slices()) {
      Map<Integer, GridCell> cells = new TreeMap<>();
      for (Map.Entry<Integer, int[]> row : slice.rows().entrySet()) {
        int[] lines = row.getValue();
        int[] chosen =
            IntStream.range(0, lines.length)
                .filter(at -> lines[at] >= 0 && plan.shown(lines[at]) != 0)
                .toArray();
        if (chosen.length > 1) {
          return Html.EMPTY;
        }
        cells.put(row.getKey(), chosen.length == 0 ? GridCell.NO : choice(chosen[0]));
      }
      if ((long) (rows.size() + 1) * grid.rows().size() > grid.cells()) {
        return Html.EMPTY;
      }
      rows.put(
          slice.key().get(0),
          IntStream.range(0, grid.rows().size())
              .mapToObj(at -> cells.getOrDefault(at, GridCell.MISSING))
              .toList());
    }
    return sideBySide(List.of(figure(caption(List.of()), grid.outer().get(0), grid.rows(), rows)));
  }

  private GridCell choice(int place) {
    return new GridCell(
        "k c" + (grid.columns().size() <= Style.COLOURS ? place : 0),
        Html.shortened(grid.columns().labels().get(place), LONGEST_LABEL));
  }

  private GridCell cell(int line) {
    if (line < 0) {
      return GridCell.MISSING;
    }
    double value = plan.shown(line);
    if (yesOrNo) {
      return value == 0 ? GridCell.NO : GridCell.YES;
    } else if (value == 0) {
      return new GridCell("z", "0");
    }
    int shade = Math.max(1, (int) Math.ceil(SHADES * (Math.abs(value) / largest) - 1e-9));
    return new GridCell((value < 0 ? "m s" : "s") + shade, numeral(value));
  }

  /** With the family's decimals, so that points line up, unless that would hide the value. */
  private String numeral(double value) {
    BigDecimal rounded = rounded(value, decimals);
    String text = ReportNumbers.exact(rounded.doubleValue());
    if (rounded.signum() == 0 || text.contains("e")) {
      return ReportNumbers.of(value);
    }
    int missing = decimals - Math.max(0, rounded.stripTrailingZeros().scale());
    return text + (missing > 0 && !text.contains(".") ? "." : "") + "0".repeat(missing);
  }

  private static BigDecimal rounded(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP);
  }

  private static Html sideBySide(List<Html> figures) {
    return figures.isEmpty()
        ? Html.EMPTY
        : Html.of("<div class=\"grids\">{}</div>", Html.join(figures));
  }

  private Html figure(
      String caption, KeyAxis down, KeyAxis across, Map<String, List<GridCell>> rows) {
    int cellLetters =
        letters(rows.values().stream().flatMap(List::stream).toList(), GridCell::text);
    int headLetters = letters(across.labels(), label -> label);
    int room = WIDTH - letters(List.copyOf(rows.keySet()), label -> label) - (yesOrNo ? 6 : 0);
    // Heads that are much wider than their cells stand upright: on a phone, or wherever it helps.
    boolean narrow = headLetters > cellLetters + 1 && headLetters > 3;
    boolean upright =
        narrow && headLetters > 2 * cellLetters && across.size() * (headLetters + 2) > room;
    int fitting = room / (2 + (upright ? cellLetters : Math.max(cellLetters, headLetters)));
    int tables = (across.size() + fitting - 1) / fitting;
    boolean crowded = narrow && across.size() * (headLetters + 2) > 36;
    int letters =
        Math.min(Style.WIDEST_TICK, upright ? cellLetters : Math.max(cellLetters, headLetters));
    String style =
        " a"
            + letters
            + (yesOrNo ? " marks" : "")
            + (upright ? " upright" : crowded ? " crowded" : "");
    List<Html> parts = new ArrayList<>();
    for (List<Integer> places :
        Lists.partition(
            IntStream.range(0, across.size()).boxed().toList(),
            (across.size() + tables - 1) / tables)) {
      parts.add(
          Html.of(
              "<div class=\"pane\" tabindex=\"0\"><table class=\"grid{}\" aria-label=\"{}\">{}</table></div>",
              style,
              Html.shortened((grid.family().name() + " " + caption).strip(), 60),
              table(down, across, rows, places)));
    }
    return Html.of(
        "<figure>{}{}</figure>",
        caption.isEmpty() ? "" : Html.of("<figcaption>{}</figcaption>", Html.name(caption)),
        Html.join(parts));
  }

  /** Choices are counted along each row and column. A sum of amounts might mean nothing. */
  private Html table(
      KeyAxis down, KeyAxis across, Map<String, List<GridCell>> rows, List<Integer> places) {
    boolean counted = yesOrNo && places.contains(across.size() - 1);
    String corner = down.name().isEmpty() ? "" : down.name() + " \\ " + across.name();
    StringBuilder out =
        new StringBuilder(Html.of("<thead><tr><td><span>{}</span></td>", corner).markup());
    places.forEach(at -> out.append(head("col", across.labels().get(at))));
    out.append(counted ? "<th scope=\"col\" class=\"sum\"><bdi>Count</bdi></th>" : "");
    out.append("</tr></thead><tbody>\n");
    rows.forEach(
        (label, cells) -> {
          out.append("<tr>").append(head("row", label));
          for (int at : places) {
            GridCell cell = cells.get(at);
            out.append(Html.of("<td class=\"{}\">{}</td>", cell.style, cell.text).markup());
          }
          out.append(counted ? count(cells) : "").append("</tr>\n");
        });
    if (yesOrNo) {
      out.append("<tr><th scope=\"row\" class=\"sum\">Count</th>");
      places.forEach(
          at -> out.append(count(rows.values().stream().map(row -> row.get(at)).toList())));
      out.append(counted ? "<td></td>" : "").append("</tr>");
    }
    return new Html(out.append("</tbody>").toString());
  }

  private static String head(String scope, String label) {
    return Html.of(
            "<th scope=\"{}\">{}</th>", scope, Html.name(Html.shortened(label, LONGEST_LABEL)))
        .markup();
  }

  private static String count(List<GridCell> cells) {
    return Html.of("<td class=\"sum\">{}</td>", cells.stream().filter(GridCell::isChosen).count())
        .markup();
  }

  private static <T> int letters(List<T> items, Function<T, String> text) {
    return Math.min(
        LONGEST_LABEL, items.stream().mapToInt(item -> text.apply(item).length()).max().orElse(1));
  }
}
