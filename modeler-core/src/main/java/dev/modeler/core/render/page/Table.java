package dev.modeler.core.render.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A ruled table. The first row is the head, and the first column holds labels.
 *
 * @param rows cells, the same number in each row
 * @param rowRules the rows after the second that have a line above them
 * @param columnRules the columns that have a line to their left
 * @param markedRow the row of the one cell that stands out, or −1
 * @param markedColumn its column
 */
public record Table(
    List<List<Phrase>> rows,
    Set<Integer> rowRules,
    Set<Integer> columnRules,
    int markedRow,
    int markedColumn) {

  int width() {
    return rows.get(0).size();
  }

  boolean hasRuleAbove(int row) {
    return row == 1 || rowRules.contains(row);
  }

  /** Writes each cell into the gap {@code {}} of a template: one for the marked, one for others. */
  List<List<String>> cells(Function<Phrase, String> writer, String marked, String unmarked) {
    List<List<String>> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      List<String> line = new ArrayList<>();
      for (Phrase cell : rows.get(row)) {
        boolean isMarked = row == markedRow && line.size() == markedColumn;
        line.add((isMarked ? marked : unmarked).replace("{}", writer.apply(cell)));
      }
      cells.add(line);
    }
    return cells;
  }
}
