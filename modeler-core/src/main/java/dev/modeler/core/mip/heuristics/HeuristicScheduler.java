package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.SearchView;
import dev.modeler.core.support.Techniques;

/**
 * Decides when the heuristics at the nodes of one worker run. Together they get a share of its
 * other work that is higher while better solutions keep coming.
 */
public final class HeuristicScheduler {
  // A proof should cost little more for the heuristics, once they find nothing.
  private static final double LEAST_SHARE = 0.03;
  private static final double MOST_SHARE = 0.15;

  /** What a relative gap of 1 adds to the most: a poor solution is worth more than a bound. */
  private static final double SHARE_OF_GAP = 0.6;

  /** Without any solution, the tree has nothing to prune by. */
  private static final double SHARE_WITHOUT_SOLUTION = 0.3;

  /** The work that one try may always take: some milliseconds. */
  private static final long LEAST_TRY = 5_000_000;

  private final SearchView search;
  private final HeuristicTurns<SearchView> turns;

  private final long workAtStart;
  private final long size;
  private long spent;

  /** The work of the first relaxation. A dive takes about as much. */
  private long rootWork;

  /** The work at which the cutoff was first seen to have its present value. */
  private long workAtCutoff;

  private double seenCutoff = Double.POSITIVE_INFINITY;

  /** The other work that must have been done before the next turn. */
  private long nextTurn;

  /** Sets up the heuristics of a search, which may be nested in that of a heuristic. */
  public HeuristicScheduler(SearchView search, boolean nested, Techniques techniques) {
    this.search = search;
    workAtStart = search.meter().work();
    size = (long) search.program().source.entryCount() + search.program().columnCount();
    turns =
        new HeuristicTurns<>(
            search,
            Heuristics.AT_NODES.stream().filter(entry -> !nested || entry.occasion().nests()),
            techniques);
  }

  /** Whether it is time for {@link #run}. */
  public boolean isDue() {
    if (search.cutoff() < seenCutoff) {
      seenCutoff = search.cutoff();
      workAtCutoff = search.meter().work();
    }
    return !turns.isEmpty() && otherWork() >= nextTurn;
  }

  /** Whether a quick heuristic has yet to have its first turn, which is due at once. */
  public boolean isOpening() {
    return turns.isOpening();
  }

  /**
   * Gives one heuristic its turn at a solved relaxation, which must be solved again afterwards: the
   * basis is as it was, but the cutoff may be lower.
   */
  public void run() {
    long before = search.meter().work();
    double cutoff = search.cutoff();
    rootWork = rootWork == 0 ? otherWork() : rootWork;
    long allowed = Math.max(LEAST_TRY + 50 * size, Math.max(rootWork, otherWork() / 10));
    double relaxed = search.objective();
    turns.runNext(search.values().clone(), allowed);
    long work = search.meter().work() - before;
    spent += work;
    double freshness =
        search.cutoff() < cutoff ? 1 : (workAtCutoff + 1.0) / (search.meter().work() + 1.0);
    double best = search.bestObjective();
    double gap = Math.min(1, (best - relaxed) / Math.max(1e-9, Math.abs(best)));
    double share =
        best == Double.POSITIVE_INFINITY
            ? SHARE_WITHOUT_SOLUTION
            : LEAST_SHARE
                + (MOST_SHARE - LEAST_SHARE + SHARE_OF_GAP * Math.max(0, gap))
                    * freshness
                    * freshness;
    // The solve that follows is part of the price.
    nextTurn += (long) ((work + size) / share);
  }

  private long otherWork() {
    return search.meter().work() - workAtStart - spent;
  }
}
