package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauMatrix.NONE;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.textbook.Tableau.Move;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What is done with a tableau, and why.
 *
 * @param row the leaving row, or {@link TableauMatrix#NONE}
 * @param column the entering column, or {@link TableauMatrix#NONE}
 * @param ratios by row or, in a dual pivot, by column
 */
record PivotChoice(
    Move move, int row, int column, Map<Integer, BigFraction> ratios, List<Phrase> reasons) {

  static PivotChoice of(Move move, Phrase reason) {
    return at(move, NONE, NONE, reason);
  }

  static PivotChoice at(Move move, int row, int column, Phrase reason) {
    return new PivotChoice(move, row, column, Map.of(), List.of(reason));
  }

  boolean isPivot() {
    return row != NONE && column != NONE;
  }
}
