package dev.modeler.core.render.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The columns of a table whose rows each have a name, and then numbers or words. */
final class ReportTable<T> {
  /** More decimals than these do not push the points of the other rows to the left. */
  static final int MOST_ALIGNED = 6;

  private static final int WIDEST_ALIGNED = 11;

  private enum CellType {
    NUMBER("n"),
    WORD("t"),
    /** On a phone it takes a line of its own. */
    WIDE("wide");

    final String style;

    CellType(String style) {
      this.style = style;
    }
  }

  private record TableColumn<T>(String head, CellType kind, Function<T, Html> cell) {}

  final Function<T, String> name;
  private final String nameHead;
  private final List<TableColumn<T>> columns = new ArrayList<>();

  ReportTable(String nameHead, Function<T, String> name) {
    this.nameHead = nameHead;
    this.name = name;
  }

  /** Adds a column of numbers. One that is not finite leaves a dash. */
  ReportTable<T> number(String head, ToDoubleFunction<T> number) {
    return figure(
        head,
        item -> {
          double value = number.applyAsDouble(item);
          return Double.isFinite(value) ? ReportNumbers.of(value) : "–";
        });
  }

  ReportTable<T> figure(String head, Function<T, String> figure) {
    columns.add(
        new TableColumn<>(head, CellType.NUMBER, item -> Html.of("{}", figure.apply(item))));
    return this;
  }

  ReportTable<T> word(String head, Function<T, Html> word) {
    columns.add(new TableColumn<>(head, CellType.WORD, word));
    return this;
  }

  ReportTable<T> wide(String head, Function<T, Html> words) {
    columns.add(new TableColumn<>(head, CellType.WIDE, words));
    return this;
  }

  /** A table, in which the decimal points of a column stand under each other. */
  Html table(String label, List<T> items) {
    StringBuilder out =
        new StringBuilder(Html.of("<table class=\"list\" aria-label=\"{}\">", label).markup());
    out.append("<thead><tr><th scope=\"col\">").append(nameHead).append("</th>");
    List<List<String>> cells = new ArrayList<>();
    for (TableColumn<T> column : columns) {
      List<String> contents = items.stream().map(item -> column.cell.apply(item).markup()).toList();
      int most = column.kind == CellType.NUMBER ? alignedDecimals(contents) : 0;
      String style = column.kind.style;
      // The head ends a little after the point, above the bulk of the digits.
      out.append(
          Html.of("<th scope=\"col\" class=\"{}{}\">{}</th>", style, padding(1, most), column.head)
              .markup());
      String start = "<td class=\"" + style;
      cells.add(
          Lists.transform(
              contents, cell -> start + padding(decimals(cell), most) + "\">" + cell + "</td>"));
    }
    out.append("</tr></thead><tbody>\n");
    for (int row = 0; row < items.size(); row++) {
      out.append("<tr><th scope=\"row\">").append(Html.name(name.apply(items.get(row))).markup());
      out.append("</th>");
      for (List<String> column : cells) {
        out.append(column.get(row));
      }
      out.append("</tr>\n");
    }
    return new Html(out.append("</tbody></table>").toString());
  }

  /** Zero if the longest number would no longer fit its column. */
  private static int alignedDecimals(List<String> numerals) {
    int most = numerals.stream().mapToInt(ReportTable::decimals).max().orElse(0);
    for (String numeral : numerals) {
      if (numeral.replace("&#8722;", "-").length() - decimals(numeral) + most > WIDEST_ALIGNED) {
        return 0;
      }
    }
    return most;
  }

  /** The class that makes up for missing decimals, and for the point if there is none. */
  private static String padding(int decimals, int most) {
    return decimals >= most ? "" : (decimals == 0 ? " q" : " p") + (most - decimals);
  }

  private static int decimals(String figure) {
    int point = figure.indexOf('.');
    return point < 0 ? 0 : Math.min(MOST_ALIGNED, figure.length() - point - 1);
  }
}
