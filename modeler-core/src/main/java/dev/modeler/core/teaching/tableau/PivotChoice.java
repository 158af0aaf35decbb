package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauMatrix.NONE;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.textbook.Tableau.Move;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What is done with a tableau, and why. The leaving row and the entering column may be {@link
 * TableauMatrix#NONE}. The ratios are by row or, in a dual pivot, by column.
 */
record PivotChoice(
    Move move, int row, int column, Map<Integer, BigFraction> ratios, List<Phrase> reasons) {

  static PivotChoice at(Move move, int row, int column, Phrase reason) {
    return new PivotChoice(move, row, column, Map.of(), List.of(reason));
  }

  boolean isPivot() {
    return row != NONE && column != NONE;
  }
}
