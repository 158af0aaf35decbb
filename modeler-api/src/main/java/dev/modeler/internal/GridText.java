package dev.modeler.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Prints a grid. Columns that do not fit a line continue below, and a dot is a missing member. */
public final class GridText {
  private static final int WIDTH = 120;
  private static final int DIGITS = 6;

  private GridText() {}

  /** Returns the slices of a grid with the value of each line, set apart by empty lines. */
  public static String of(FamilyGrid grid, IntToDoubleFunction value) {
    StringJoiner text = new StringJoiner("\n\n");
    for (FamilyGrid.Slice slice : grid.slices()) {
      List<String> parts = new ArrayList<>(slice.key());
      parts.add("*,*");
      grid.fixed().forEach(axis -> parts.add(axis.labelOf(0)));
      String keys = parts.size() == 1 ? "" : "[" + String.join(",", parts) + "]";
      String title = Text.oneLine(grid.family().name() + keys);
      if (grid.slices().size() > 1
          && Arrays.stream(slice.lines()).allMatch(line -> value.applyAsDouble(line) == 0)) {
        text.add(title + " is all zero");
        continue;
      }
      List<List<String>> lines = new ArrayList<>();
      lines.add(line(title, grid.columns().labels().stream().map(Text::oneLine).toList()));
      slice
          .rows()
          .forEach(
              (row, cells) ->
                  lines.add(
                      line(
                          Text.oneLine(grid.rows().labels().get(row)),
                          Arrays.stream(cells)
                              .mapToObj(
                                  at ->
                                      at < 0
                                          ? "."
                                          : Text.rounded(value.applyAsDouble(at), DIGITS, 2))
                              .toList())));
      wrap(lines, text);
    }
    return text.toString();
  }

  private static void wrap(List<List<String>> lines, StringJoiner text) {
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(at -> lines.stream().mapToInt(cells -> cells.get(at).length()).max().orElse(0))
            .toArray();
    for (int end = 1; end < widths.length; ) {
      int start = end;
      int width = widths[0];
      do {
        width += 2 + widths[end++];
      } while (end < widths.length && width + 2 + widths[end] <= WIDTH);
      int stop = end;
      text.add(
          Text.table(
              lines.stream()
                  .map(cells -> line(cells.get(0), cells.subList(start, stop)))
                  .toList()));
    }
  }

  private static List<String> line(String head, List<String> cells) {
    List<String> line = new ArrayList<>(List.of(head));
    line.addAll(cells);
    return line;
  }
}
