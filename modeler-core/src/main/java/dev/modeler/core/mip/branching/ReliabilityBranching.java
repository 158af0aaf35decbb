package dev.modeler.core.mip.branching;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005): chooses the column with the best
 * pseudo-cost score, but first tries both sides of those that have too few samples.
 */
public final class ReliabilityBranching {
  // Each sample costs two solves, and a few already rank the columns well.
  private static final int RELIABLE_SAMPLES = 3;

  /** The trials in a row that find no better column, after which the choice is made. */
  private static final int LOOKAHEAD = 8;

  /** Trials may take this share of all other work, and this much more. */
  private static final double WORK_SHARE = 0.5;

  private static final long FREE_WORK = 5_000_000;
  private static final long FREE_WORK_PER_ENTRY = 500;

  // A trial gets the pivots of two average nodes, within these: its first pivots tell the most.
  private static final int LEAST_PIVOTS = 20;
  private static final int MOST_PIVOTS = 200;

  /** A trial that gains less than this share of the objective has not moved it. */
  private static final double LEAST_GAIN = 1e-6;

  /** The chosen column. */
  public int column;

  /** Its value in the relaxation. */
  public double value;

  /** A bound on the objective below the value: +∞ if nothing of interest is there. */
  public double downObjective;

  /** The same above the value. */
  public double upObjective;

  private final SearchView search;
  private final PseudoCosts pseudoCosts;
  private final long workAtStart;
  private final long freeWork;
  private final int[] scratch;
  private final double[] scores;
  private final double[] values;
  private long trialWork;
  private long trialIterations;

  /** Learns into the given pseudo-costs. */
  public ReliabilityBranching(SearchView search, PseudoCosts pseudoCosts) {
    this.search = search;
    this.pseudoCosts = pseudoCosts;
    workAtStart = search.meter().work();
    freeWork = FREE_WORK + FREE_WORK_PER_ENTRY * search.program().source.entryCount();

    scratch = new int[search.program().integerColumns.length];
    scores = new double[scratch.length];
    values = new double[scratch.length];
  }

  /** Chooses among the fractional columns of a solved relaxation, and leaves that as it was. */
  public void choose(int[] candidates, int count, double objective, long nodes) {
    double best = -1;
    for (int place = 0; place < count; place++) {
      values[place] = search.values()[candidates[place]];
      scores[place] = pseudoCosts.score(candidates[place], values[place]);
    }
    search.meter().add(40L * count);
    long ownWork = search.meter().work() - workAtStart - trialWork;
    boolean saved = false;
    boolean moves = false;
    int sinceBetter = 0;
    for (int place = takeBest(count);
        place >= 0 && sinceBetter < LOOKAHEAD;
        place = takeBest(count)) {
      int candidate = candidates[place];
      double score = pseudoCosts.score(candidate, values[place]);
      double down = objective;
      double up = objective;
      boolean tries =
          pseudoCosts.samples(candidate) < RELIABLE_SAMPLES
              && trialWork < WORK_SHARE * ownWork + freeWork;
      if (tries) {
        if (!saved) {
          search.save();
          saved = true;
        }
        down = trial(candidate, values[place], true, objective, nodes);
        up = trial(candidate, values[place], false, objective, nodes);
        score =
            Double.isInfinite(down + up)
                ? Double.POSITIVE_INFINITY
                : pseudoCosts.score(candidate, down - objective, up - objective);
      }
      // Until a column moves the bound on both sides, there is nothing to settle for.
      moves |= !tries || Math.min(down, up) > objective + LEAST_GAIN * Math.abs(objective);
      sinceBetter += moves ? 1 : 0;
      if (score > best) {
        best = score;
        sinceBetter = 0;
        column = candidate;
        value = values[place];
        // Only a proof may discard a side, so a finite trial bound is not carried over.
        downObjective = Double.isInfinite(down) ? down : objective;
        upObjective = Double.isInfinite(up) ? up : objective;
      }
      if (Double.isInfinite(best)) {
        return;
      }
    }
  }

  private int takeBest(int count) {
    int best = -1;
    double most = -1;
    for (int place = 0; place < count; place++) {
      if (scores[place] > most) {
        most = scores[place];
        best = place;
      }
    }
    if (best >= 0) {
      scores[best] = -1;
    }
    return best;
  }

  /** Returns the objective that a few pivots reach on one side. */
  private double trial(int candidate, double at, boolean down, double objective, long nodes) {
    Domain domain = search.domain();

    long work = search.meter().work();
    long iterations = search.pivots();
    long limit =
        Math.max(
            LEAST_PIVOTS, Math.min(MOST_PIVOTS, 2 * (iterations - trialIterations) / (nodes + 10)));
    double whole = down ? Math.floor(at) : Math.ceil(at);
    int changes = domain.changes();
    domain.push();
    NodeStatus status =
        domain.tighten(candidate, down, whole) ? search.solve(limit) : NodeStatus.EMPTY;
    double reached = status == NodeStatus.EMPTY ? Double.POSITIVE_INFINITY : objective;
    pseudoCosts.recordInferences(candidate, down, domain.changes() - changes - 1);
    pseudoCosts.recordEnding(candidate, down, status == NodeStatus.EMPTY);
    if (status == NodeStatus.SOLVED || status == NodeStatus.UNFINISHED) {
      reached = Math.max(objective, search.objective());
      pseudoCosts.recordGain(candidate, down, reached - objective, Math.abs(at - whole));
    }
    if (status == NodeStatus.SOLVED && search.fractionals(scratch) == 0) {
      search.offer(search.values());
    }
    search.returnTo(domain.level() - 1);
    trialWork += search.meter().work() - work;
    trialIterations += search.pivots() - iterations;
    return reached;
  }
}
