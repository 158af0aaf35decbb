package dev.modeler.core.render.page;

import java.util.List;

/** Pads the cells of each column to one width in a fixed-width font. */
final class ColumnPadding {
  private final int[] widths;

  ColumnPadding(List<List<String>> rows) {
    widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], widthOf(row.get(column)));
      }
    }
  }

  int width(int column) {
    return widths[column];
  }

  /** The first column is flush left, and the others are flush right. */
  String pad(String cell, int column) {
    String padding = " ".repeat(widths[column] - widthOf(cell));
    return column == 0 ? cell + padding : padding + cell;
  }

  private static int widthOf(String text) {
    return text.codePoints().map(ColumnPadding::widthOfLetter).sum();
  }

  /** Combining marks take no room; East Asian letters and emoji take two places. */
  private static int widthOfLetter(int letter) {
    if (letter < 0x300) {
      return 1;
    }
    int type = Character.getType(letter);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(letter)
            || (letter >= 0x3000 && letter <= 0x33ff)
            || (letter >= 0xac00 && letter <= 0xd7a3)
            || (letter >= 0xff01 && letter <= 0xff60)
            || (letter >= 0x1f300 && letter <= 0x1faff);
    return wide ? 2 : 1;
  }
}
