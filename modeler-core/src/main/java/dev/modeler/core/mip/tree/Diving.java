package dev.modeler.core.mip.tree;

import dev.modeler.core.mip.tree.NodeSolver.NodeStatus;
import dev.modeler.spi.LinearProgram;

/**
 * Rounds one column, propagates and solves again, until the solution is whole or both sides of a
 * column are empty (Berthold, 2006; Achterberg, 2007).
 */
final class Diving implements Heuristic {
  /** The pivots that a heuristic gives to one solve. */
  static final int MOST_PIVOTS = 1000;

  /** Which column to round next, and which way. */
  enum DivingRule {
    /** The least cost for each row that the column is in; made for covering and partitioning. */
    VECTOR_LENGTH,
    /** The way that the fewest rows oppose. */
    LOCKS,
    /** The column whose one side is cheapest beside its other. */
    PSEUDO_COST,
    /** Upwards, from the largest fraction: a choice settles more than a refusal. */
    UPWARDS,
    /** Towards the best solution (Danna, Rothberg and Le Pape, 2005). */
    GUIDED
  }

  private final NodeSolver nodeSolver;
  private final Domain domain;
  private final LockCounts locks;
  private final PseudoCosts pseudoCosts;
  private final DivingRule rule;
  private final int[] fractionals;

  Diving(NodeSolver nodeSolver, LockCounts locks, PseudoCosts pseudoCosts, DivingRule rule) {
    this.nodeSolver = nodeSolver;
    this.locks = locks;
    this.pseudoCosts = pseudoCosts;
    this.rule = rule;
    domain = nodeSolver.domain;
    fractionals = new int[nodeSolver.program.integerColumns.length];
  }

  @Override
  public boolean run(double[] point, long endWork) {
    if (rule == DivingRule.GUIDED && nodeSolver.incumbent.point() == null) {
      return false;
    }
    int level = domain.level();
    nodeSolver.save();
    boolean alive = true;
    while (alive && nodeSolver.meter.work() < endWork) {
      int count = nodeSolver.fractionals(fractionals);
      if (count == 0) {
        nodeSolver.incumbent.offer(nodeSolver.relaxation.values());
      }
      alive = count > 0 && descend(count);
    }
    nodeSolver.returnTo(level);
    return true;
  }

  private boolean descend(int count) {
    double[] values = nodeSolver.relaxation.values();
    int chosen = fractionals[0];
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < count; place++) {
      int column = fractionals[place];
      double penalty = penalty(column, values[column], goesDown(column, values[column]));
      // A column that can be rounded at any time can wait until the end.
      penalty += locks.down[column] == 0 || locks.up[column] == 0 ? 1e9 : 0;
      if (penalty < least) {
        least = penalty;
        chosen = column;
      }
    }
    nodeSolver.meter.add(20L * count);
    double value = values[chosen];
    boolean down = goesDown(chosen, value);
    return round(chosen, value, down) || round(chosen, value, !down);
  }

  private boolean round(int column, double value, boolean down) {
    domain.push();
    if (domain.tighten(column, down, down ? Math.floor(value) : Math.ceil(value))
        && nodeSolver.solve(MOST_PIVOTS) == NodeStatus.SOLVED) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }

  private boolean goesDown(int column, double value) {
    double fraction = value - Math.floor(value);
    double[] best = nodeSolver.incumbent.point();
    return switch (rule) {
      case VECTOR_LENGTH -> nodeSolver.program.costs[column] < 0;
      case LOCKS ->
          locks.down[column] == locks.up[column]
              ? fraction < 0.5
              : locks.down[column] < locks.up[column];
      case PSEUDO_COST ->
          Math.abs(fraction - 0.5) > 0.2
              ? fraction < 0.5
              : pseudoCosts.expectedGain(column, true, value)
                  < pseudoCosts.expectedGain(column, false, value);
      case UPWARDS -> false;
      case GUIDED -> best != null && best[column] < value;
    };
  }

  private double penalty(int column, double value, boolean down) {
    LinearProgram source = nodeSolver.program.source;
    double distance = down ? value - Math.floor(value) : Math.ceil(value) - value;
    return switch (rule) {
      case VECTOR_LENGTH ->
          distance
              * (Math.abs(source.cost(column)) + 1e-3)
              / (source.columnEnd(column) - source.columnStart(column) + 1);
      case LOCKS -> (down ? locks.down : locks.up)[column] + distance;
      case PSEUDO_COST ->
          (down ? 10 : 1)
              * (pseudoCosts.expectedGain(column, down, value) + 1e-6 * distance)
              / (pseudoCosts.expectedGain(column, !down, value) + 1e-6);
      case UPWARDS, GUIDED -> distance;
    };
  }
}
