package dev.modeler.core.mip.tree;

import dev.modeler.core.mip.tree.NodeSolver.NodeStatus;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005): chooses the column with the best
 * pseudo-cost score, but first tries both sides of those that have too few samples.
 */
final class ReliabilityBranching {
  private static final int RELIABLE_SAMPLES = 3;

  /** The trials in a row that find no better column, after which the choice is made. */
  private static final int LOOKAHEAD = 8;

  /** Trials may take this share of all other work, and this much more. */
  private static final double WORK_SHARE = 0.5;

  private static final long FREE_WORK = 5_000_000;
  private static final long FREE_WORK_PER_ENTRY = 500;

  /** The chosen column and its value. */
  int column;

  double value;

  /** Bounds on the objective of each side: +∞ for one that holds nothing of interest. */
  double downObjective;

  double upObjective;

  private final NodeSolver nodeSolver;
  private final PseudoCosts pseudoCosts;
  private final long workAtStart;
  private final long freeWork;
  private final int[] scratch;
  private final double[] scores;
  private final double[] values;
  private long trialWork;
  private long trialIterations;

  ReliabilityBranching(NodeSolver nodeSolver, PseudoCosts pseudoCosts) {
    this.nodeSolver = nodeSolver;
    this.pseudoCosts = pseudoCosts;
    workAtStart = nodeSolver.meter.work();
    freeWork = FREE_WORK + FREE_WORK_PER_ENTRY * nodeSolver.program.source.entryCount();
    scratch = new int[nodeSolver.program.integerColumns.length];
    scores = new double[scratch.length];
    values = new double[scratch.length];
  }

  /** Chooses among the fractional columns of a solved relaxation, and leaves that as it was. */
  void choose(int[] candidates, int count, double objective, long nodes) {
    double best = -1;
    for (int place = 0; place < count; place++) {
      values[place] = nodeSolver.relaxation.values()[candidates[place]];
      scores[place] = pseudoCosts.score(candidates[place], values[place]);
    }
    nodeSolver.meter.add(40L * count);
    long ownWork = nodeSolver.meter.work() - workAtStart - trialWork;
    boolean saved = false;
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
          nodeSolver.save();
          saved = true;
        }
        down = trial(candidate, values[place], true, objective, nodes);
        up = trial(candidate, values[place], false, objective, nodes);
        score =
            Double.isInfinite(down + up)
                ? Double.POSITIVE_INFINITY
                : pseudoCosts.score(candidate, down - objective, up - objective);
      }
      sinceBetter++;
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
    Domain domain = nodeSolver.domain;
    Relaxation relaxation = nodeSolver.relaxation;
    long work = nodeSolver.meter.work();
    long iterations = relaxation.iterations();
    long limit = Math.max(20, Math.min(200, 2 * (iterations - trialIterations) / (nodes + 10)));
    double whole = down ? Math.floor(at) : Math.ceil(at);
    int changes = domain.changes();
    domain.push();
    NodeStatus status =
        domain.tighten(candidate, down, whole) ? nodeSolver.solve(limit) : NodeStatus.EMPTY;
    double reached = status == NodeStatus.EMPTY ? Double.POSITIVE_INFINITY : objective;
    pseudoCosts.recordInferences(candidate, down, domain.changes() - changes - 1);
    pseudoCosts.recordEnding(candidate, down, status == NodeStatus.EMPTY);
    if (status == NodeStatus.SOLVED || status == NodeStatus.UNFINISHED) {
      reached = Math.max(objective, relaxation.objective());
      pseudoCosts.recordGain(candidate, down, reached - objective, Math.abs(at - whole));
    }
    if (status == NodeStatus.SOLVED && nodeSolver.fractionals(scratch) == 0) {
      nodeSolver.incumbent.offer(relaxation.values());
    }
    nodeSolver.returnTo(domain.level() - 1);
    trialWork += nodeSolver.meter.work() - work;
    trialIterations += relaxation.iterations() - iterations;
    return reached;
  }
}
