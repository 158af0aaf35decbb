package dev.modeler.tableau;

import static dev.modeler.tableau.Grid.NONE;

import dev.modeler.textbook.Tableau.Move;
import dev.modeler.typeset.Phrase;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What is done with a tableau, and why.
 *
 * @param move the kind of step
 * @param row the leaving row, or {@link Grid#NONE}
 * @param column the entering column, or {@link Grid#NONE}
 * @param ratios by row or, in a dual pivot, by column
 * @param reasons the explanation
 */
record Choice(
    Move move, int row, int column, Map<Integer, BigFraction> ratios, List<Phrase> reasons) {

  static Choice of(Move move, Phrase reason) {
    return at(move, NONE, NONE, reason);
  }

  static Choice at(Move move, int row, int column, Phrase reason) {
    return new Choice(move, row, column, Map.of(), List.of(reason));
  }

  boolean isPivot() {
    return row != NONE && column != NONE;
  }
}
