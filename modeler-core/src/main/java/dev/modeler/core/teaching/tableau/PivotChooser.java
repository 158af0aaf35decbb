package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;
import static java.util.Comparator.comparing;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Tableau.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** Chooses pivots: one side by the pivot rule, and the other by the ratio test. */
final class PivotChooser {
  private final SplittableRandom random;
  private final Runnable poll;
  private PivotRule rule;

  /** The poll runs before each fraction is reduced, which is slow for long ones. It may throw. */
  PivotChooser(PivotRule rule, long seed, Runnable poll) {
    this.poll = poll;
    this.rule = rule;
    random = new SplittableRandom(seed);
  }

  PivotRule rule() {
    return rule;
  }

  void switchToBland() {
    rule = PivotRule.BLAND;
  }

  /**
   * Chooses a column that raises the goal, and the first feasible row to reach zero as it grows.
   * The move is UNBOUNDED, with no reason yet, if there is no such row.
   *
   * @param favourite a column that leaves whenever it ties, or {@link TableauMatrix#NONE}
   */
  PivotChoice primal(TableauMatrix grid, TableauRow goal, int favourite) {
    int column = pick(grid.raising(goal), goal::compare, Comparator.naturalOrder());
    Map<Integer, BigFraction> ratios = new TreeMap<>();
    for (int row = 0; row < grid.height(); row++) {
      TableauRow entries = grid.row(row);
      if (entries.sign(column) > 0 && entries.sign(VALUE) >= 0) {
        ratios.put(row, read(entries, VALUE).divide(entries.get(column)));
      }
    }
    if (ratios.isEmpty()) {
      return new PivotChoice(Move.UNBOUNDED, TableauMatrix.NONE, column, ratios, List.of());
    }
    List<Integer> tied = smallest(ratios);
    int row = grid.basis().indexOf(favourite);
    if (!tied.contains(row)) {
      Comparator<Integer> largestPivot = comparing(other -> read(grid.row(other), column).negate());
      row = pick(tied, largestPivot, comparing(grid.basis()::get));
    }
    List<Phrase> reasons = new ArrayList<>();
    reasons.add(
        Phrase.of(
            "{} enters ({}) and {} leaves ({}).",
            Symbol.column(column),
            criterion("largest gain"),
            Symbol.column(grid.basis().get(row)),
            ratioTest(tied)));
    if (grid.row(row).sign(VALUE) == 0) {
      reasons.add(Phrase.of("The pivot is degenerate: the point does not move."));
    }
    return new PivotChoice(Move.PRIMAL_PIVOT, row, column, ratios, reasons);
  }

  /**
   * Chooses a negative row, and the first column whose cost reaches zero as the row is raised. The
   * move is INFEASIBLE, with no reason yet, if there is no such column.
   */
  PivotChoice dual(TableauMatrix grid) {
    Comparator<Integer> mostNegative = comparing(other -> read(grid.row(other), VALUE));
    int row = pick(grid.negativeRows(), mostNegative, comparing(grid.basis()::get));
    TableauRow entries = grid.row(row);
    Map<Integer, BigFraction> ratios = new TreeMap<>();
    for (int column : grid.raising(entries)) {
      ratios.put(column, read(grid.goal(), column).divide(entries.get(column).negate()));
    }
    if (ratios.isEmpty()) {
      return new PivotChoice(Move.INFEASIBLE, row, TableauMatrix.NONE, ratios, List.of());
    }
    List<Integer> tied = smallest(ratios);
    int column = pick(tied, entries::compare, Comparator.naturalOrder());
    Phrase reason =
        Phrase.of(
            "{} leaves ({}) and {} enters ({}).",
            Symbol.column(grid.basis().get(row)),
            criterion("most negative"),
            Symbol.column(column),
            ratioTest(tied));
    return new PivotChoice(Move.DUAL_PIVOT, row, column, ratios, List.of(reason));
  }

  private BigFraction read(TableauRow row, int column) {
    poll.run();
    return row.get(column);
  }

  private int pick(List<Integer> candidates, Comparator<Integer> merit, Comparator<Integer> index) {
    return switch (rule) {
      case DANTZIG -> Collections.min(candidates, merit.thenComparing(index));
      case BLAND -> Collections.min(candidates, index);
      case RANDOM -> candidates.get(random.nextInt(candidates.size()));
    };
  }

  private Phrase criterion(String ofDantzig) {
    return Phrase.of(
        switch (rule) {
          case DANTZIG -> ofDantzig;
          case BLAND -> "smallest index";
          case RANDOM -> "drawn at random";
        });
  }

  private static Phrase ratioTest(List<Integer> tied) {
    return Phrase.of(tied.size() > 1 ? "tied for the smallest ratio" : "smallest ratio");
  }

  private static List<Integer> smallest(Map<Integer, BigFraction> ratios) {
    BigFraction least = Collections.min(ratios.values());
    return ratios.keySet().stream().filter(key -> least.equals(ratios.get(key))).toList();
  }
}
