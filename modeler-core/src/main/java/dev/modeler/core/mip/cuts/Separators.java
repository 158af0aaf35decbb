package dev.modeler.core.mip.cuts;

import java.util.List;
import java.util.function.Function;

/** The list of all separators. Its order has no meaning. */
public final class Separators {
  /**
   * A separator in the list.
   *
   * @param name what the benchmark counts it under, and switches it off by
   * @param share its budget in a round, as a share of the usual one
   * @param anyLength whether its cuts are kept however long they are
   * @param aside whether it needs only the {@link SlackForm}, and so may run on a second thread
   */
  record SeparatorEntry(
      String name,
      double share,
      boolean anyLength,
      boolean aside,
      Function<CutContext, Separator> factory) {}

  static final List<SeparatorEntry> ALL =
      List.of(
          new SeparatorEntry("clique-cuts", 0.25, true, false, CliqueCuts::new),
          new SeparatorEntry("gomory-cuts", 1, false, false, GomoryCuts::new),
          new SeparatorEntry("implied-bound-cuts", 1, true, false, ImpliedBoundCuts::new),
          new SeparatorEntry("network-cuts", 4, false, true, NetworkCuts::new),
          new SeparatorEntry("path-cuts", 1, false, true, PathCuts::new),
          new SeparatorEntry("zero-half-cuts", 0.5, false, true, ZeroHalfCuts::new));

  private Separators() {}

  /** Returns the names of the separators. */
  public static List<String> names() {
    return ALL.stream().map(SeparatorEntry::name).toList();
  }
}
