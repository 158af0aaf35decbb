package dev.modeler.analysis;

import com.google.common.base.Strings;
import java.util.List;
import java.util.StringJoiner;

/** Tables as plain text. */
final class Listing {

  private Listing() {}

  /** The first cell is aligned left and the others right. No line is longer than the first. */
  static String table(List<List<String>> lines) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> cells : lines) {
      for (int cell = 0; cell < cells.size(); cell++) {
        widths[cell] = Math.max(widths[cell], cells.get(cell).length());
      }
    }
    StringJoiner table = new StringJoiner("\n");
    for (List<String> cells : lines) {
      StringJoiner line = new StringJoiner("  ").add(Strings.padEnd(cells.get(0), widths[0], ' '));
      for (int cell = 1; cell < cells.size(); cell++) {
        line.add(Strings.padStart(cells.get(cell), widths[cell], ' '));
      }
      table.add(line.toString());
    }
    return table.toString();
  }
}
