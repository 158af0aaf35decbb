package dev.modeler.core.teaching.tableau;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.textbook.PivotRule;
import java.util.List;

/**
 * One tableau as the solve recorded it, in terms of the standard form.
 *
 * @param number its place, from 1
 * @param repeats the number of an earlier frame with the same basis, or 0
 * @param alerts why the rule has just changed, if it has
 */
record RecordedTableau(
    long number,
    Stage stage,
    TableauMatrix grid,
    PivotChoice choice,
    PivotRule rule,
    long repeats,
    List<Phrase> alerts) {

  /** A part of a solve in phase 1 or 2, with its heading and what it sets out to do. */
  record Stage(int phase, Phrase title, List<Phrase> plan) {}
}
