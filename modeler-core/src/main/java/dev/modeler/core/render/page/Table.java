package dev.modeler.core.render.page;

import java.util.List;
import java.util.Set;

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

  boolean isMarked(int row, int column) {
    return row == markedRow && column == markedColumn;
  }

  boolean hasRuleAbove(int row) {
    return row == 1 || rowRules.contains(row);
  }
}
