package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.SearchView;
import dev.modeler.core.mip.heuristics.Diving.DivingRule;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The lists of all heuristics. Their order has no meaning. */
public final class Heuristics {
  /** When a heuristic runs. */
  enum Occasion {

    /** Before the others of its list, and then in turn. */
    OPENING,
    /** In turn with the others. */
    IN_TURN,
    /** In turn, but not inside the search of another heuristic. */
    OUTERMOST,
    /** Before the others and then in turn, but not inside the search of another heuristic. */
    OUTERMOST_OPENING;

    boolean opens() {
      return this == OPENING || this == OUTERMOST_OPENING;
    }

    boolean nests() {
      return this == OPENING || this == IN_TURN;
    }
  }

  /**
   * A heuristic in the list.
   *
   * @param name what the benchmark counts it under, and switches it off by
   * @param occasion when it runs
   * @param weight its share of the work, beside the others; of those that are due, the lightest is
   *     first
   */
  record HeuristicEntry<V>(
      String name, Occasion occasion, double weight, Function<V, Heuristic> factory) {}

  /** Those that need no solved relaxation, and take turns with the whole of the tree. */
  static final List<HeuristicEntry<PrimalView>> BESIDE_TREE =
      List.of(
          new HeuristicEntry<>("local-search", Occasion.OPENING, 1.5, LocalSearch::new),
          new HeuristicEntry<>("clause-search", Occasion.IN_TURN, 1, ClauseSearch::new),
          new HeuristicEntry<>("fix-and-repair", Occasion.IN_TURN, 0.5, FixAndRepair::new),
          new HeuristicEntry<>(
              "clause-neighbourhoods",
              Occasion.IN_TURN,
              1,
              view -> new NeighbourhoodSearch(view, true)),
          new HeuristicEntry<>(
              "tree-neighbourhoods",
              Occasion.IN_TURN,
              3,
              view -> new NeighbourhoodSearch(view, false)));

  /** Those that start from the solved relaxation of a node. */
  static final List<HeuristicEntry<SearchView>> AT_NODES =
      List.of(
          new HeuristicEntry<>("feasibility-pump", Occasion.OUTERMOST, 6, FeasibilityPump::new),
          new HeuristicEntry<>("simple-rounding", Occasion.OPENING, 0.05, SimpleRounding::new),
          new HeuristicEntry<>("fix-and-propagate", Occasion.OPENING, 0.3, FixAndPropagate::new),
          new HeuristicEntry<>("blame-dive", Occasion.OUTERMOST_OPENING, 0.5, BlameDiving::new),
          dive("vector-length-dive", Occasion.OPENING, DivingRule.VECTOR_LENGTH),
          dive("upward-dive", Occasion.OPENING, DivingRule.UPWARD),
          dive("lock-dive", Occasion.IN_TURN, DivingRule.LOCKS),
          dive("guided-dive", Occasion.IN_TURN, DivingRule.GUIDED),
          new HeuristicEntry<>("rens", Occasion.OUTERMOST, 3, Rens::new),
          new HeuristicEntry<>("rins", Occasion.OUTERMOST, 5, Rins::new));

  private Heuristics() {}

  /** Returns the names of the heuristics. */
  public static List<String> names() {
    return Stream.concat(BESIDE_TREE.stream(), AT_NODES.stream())
        .map(HeuristicEntry::name)
        .toList();
  }

  private static HeuristicEntry<SearchView> dive(String name, Occasion occasion, DivingRule rule) {
    return new HeuristicEntry<>(name, occasion, 1, search -> new Diving(search, rule));
  }
}
