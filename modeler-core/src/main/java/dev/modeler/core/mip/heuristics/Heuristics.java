package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.SearchView;
import dev.modeler.core.mip.heuristics.Diving.DivingRule;
import java.util.List;
import java.util.function.Function;

/** The list of all heuristics. Its order has no meaning. */
public final class Heuristics {
  /** When a heuristic runs. */
  enum Occasion {
    /** Once, before any relaxation is solved, if there is no solution yet. */
    BEFORE_ROOT,
    /** As soon as the root is solved, and then in turn. */
    OPENING,
    /** In turn with the others. */
    IN_TURN,
    /** In turn, but not inside the search of another heuristic. */
    OUTERMOST
  }

  /**
   * A heuristic in the list.
   *
   * @param name what the benchmark counts it under, and switches it off by
   * @param occasion when it runs
   * @param weight its share of the work, beside the others; of those that are due, the lightest is
   *     first
   */
  record HeuristicEntry(
      String name, Occasion occasion, double weight, Function<SearchView, Heuristic> factory) {}

  static final List<HeuristicEntry> ALL =
      List.of(
          new HeuristicEntry("feasibility-jump", Occasion.BEFORE_ROOT, 1, FeasibilityJump::new),
          new HeuristicEntry("simple-rounding", Occasion.OPENING, 0.05, SimpleRounding::new),
          new HeuristicEntry("fix-and-propagate", Occasion.OPENING, 0.3, FixAndPropagate::new),
          dive("vector-length-dive", Occasion.OPENING, DivingRule.VECTOR_LENGTH),
          dive("lock-dive", Occasion.IN_TURN, DivingRule.LOCKS),
          dive("guided-dive", Occasion.IN_TURN, DivingRule.GUIDED),
          new HeuristicEntry("rens", Occasion.OUTERMOST, 3, Rens::new),
          new HeuristicEntry("rins", Occasion.OUTERMOST, 5, Rins::new));

  private Heuristics() {}

  /** Returns the names of the heuristics. */
  public static List<String> names() {
    return ALL.stream().map(HeuristicEntry::name).toList();
  }

  private static HeuristicEntry dive(String name, Occasion occasion, DivingRule rule) {
    return new HeuristicEntry(name, occasion, 1, search -> new Diving(search, rule));
  }
}
