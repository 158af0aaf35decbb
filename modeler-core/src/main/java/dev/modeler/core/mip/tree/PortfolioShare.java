package dev.modeler.core.mip.tree;

/**
 * How much work the heuristics get for each unit of the tree's, and in turns of what length. A
 * short search is left to the tree. In a longer one they get the more, the wider the gap is, the
 * more recent the best solution, and the less the tree has done to close the gap.
 */
final class PortfolioShare {
  private static final double LEAST = 0.02;

  // The most before the first relaxation, which may settle everything; at the root; in the tree.
  private static final double MOST_UNRELAXED = 1;
  private static final double MOST_AT_ROOT = 3;
  private static final double MOST_IN_TREE = 4;

  /** Without a solution, the tree's dives are as likely to find one. */
  private static final double MOST_WITHOUT_SOLUTION = 1;

  /** The work at which the ratio may have grown to 1: some tenths of a second. */
  private static final double RAMP = 150_000_000;

  // Past some seconds, whoever still waits wants a bound too, and the share fades to a part.
  private static final double LONG_SEARCH = 3e9;
  private static final double LEAST_FADING = 0.25;

  /** The relative gap at which the heuristics of a long search get half of what they could. */
  private static final double WIDE_GAP = 0.005;

  /**
   * The part of their share that they keep, however old the best solution, while no proof nears.
   */
  private static final double PERSISTENCE = 0.2;

  // A turn repays its set-up. It grows with the search, and faster while short ones find nothing.
  private static final long LEAST_TURN = 1_500_000;
  private static final long TURN_PER_ENTRY = 50;
  private static final double TURN_OF_ALL = 0.004;
  private static final double TURN_OF_STALL = 0.02;

  private final SearchStatistics statistics;
  private double objective = Double.POSITIVE_INFINITY;
  private double rootBound = Double.NaN;
  private long allWork;
  private long workAtObjective;

  PortfolioShare(SearchStatistics statistics) {
    this.statistics = statistics;
  }

  /** Takes the work of tree and heuristics so far, and whether a relaxation has been solved. */
  double ratio(long work, boolean relaxed) {
    allWork = work;
    if (statistics.objective() < objective) {
      objective = statistics.objective();
      workAtObjective = work;
    }
    double ramp = work / RAMP * work / RAMP;
    double bound = statistics.bound();
    rootBound = statistics.nodes == 0 || Double.isNaN(rootBound) ? bound : rootBound;
    double most = statistics.nodes > 0 ? MOST_IN_TREE : relaxed ? MOST_AT_ROOT : MOST_UNRELAXED;
    if (objective == Double.POSITIVE_INFINITY) {
      return Math.min(Math.min(most, MOST_WITHOUT_SOLUTION), 0.3 + ramp);
    }
    double gap = Math.min(1, (objective - bound) / Math.max(Math.abs(objective), 1e-9));
    double open =
        bound > rootBound && Double.isFinite(rootBound)
            ? (objective - bound) / (objective - rootBound)
            : 1;
    double far = open * open;
    double freshness = (workAtObjective + 1.0) / (work + 1.0);
    double need = far * ((1 - PERSISTENCE) * freshness * freshness + PERSISTENCE * far * far);
    double fading = Math.max(LEAST_FADING, Math.min(1, LONG_SEARCH / work));
    // Early on, a fair solution can wait for the tree, which may soon end.
    double wide = WIDE_GAP * (1 + LONG_SEARCH / (work + 1.0));
    return LEAST + fading * Math.min(most, ramp) * gap / (gap + wide) * need;
  }

  /** Returns the work of the next turn on a program with this many entries and columns. */
  long turn(long size) {
    return LEAST_TURN
        + TURN_PER_ENTRY * size
        + (long) (TURN_OF_ALL * allWork + TURN_OF_STALL * (allWork - workAtObjective));
  }
}
