package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;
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

    /** Towards the best solution (Danna, Rothberg and Le Pape, 2005). */
    GUIDED
  }

  private final SearchView search;
  private final Domain domain;
  private final Locks locks;
  private final DivingRule rule;
  private final int[] fractionals;

  Diving(SearchView search, DivingRule rule) {
    this.search = search;
    locks = search.locks();
    this.rule = rule;
    domain = search.domain();
    fractionals = new int[search.program().integerColumns.length];
  }

  @Override
  public boolean run(double[] point, long endWork) {
    if (rule == DivingRule.GUIDED && search.best() == null) {
      return false;
    }
    int level = domain.level();
    search.save();
    boolean alive = true;
    while (alive && search.meter().work() < endWork) {
      int count = search.fractionals(fractionals);
      if (count == 0) {
        search.offer(search.values());
      }
      alive = count > 0 && descend(count);
    }
    search.returnTo(level);
    return true;
  }

  private boolean descend(int count) {
    double[] values = search.values();
    int chosen = fractionals[0];
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < count; place++) {
      int column = fractionals[place];
      double penalty = penalty(column, values[column], goesDown(column, values[column]));
      // A column that can be rounded at any time can wait until the end.
      penalty += locks.against(column, true) == 0 || locks.against(column, false) == 0 ? 1e9 : 0;
      if (penalty < least) {
        least = penalty;
        chosen = column;
      }
    }
    search.meter().add(20L * count);
    double value = values[chosen];
    boolean down = goesDown(chosen, value);
    return round(chosen, value, down) || round(chosen, value, !down);
  }

  private boolean round(int column, double value, boolean down) {
    domain.push();
    if (domain.tighten(column, down, down ? Math.floor(value) : Math.ceil(value))
        && search.solve(MOST_PIVOTS) == NodeStatus.SOLVED) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }

  private boolean goesDown(int column, double value) {
    double fraction = value - Math.floor(value);
    double[] best = search.best();
    return switch (rule) {
      case VECTOR_LENGTH -> search.program().costs[column] < 0;
      case LOCKS ->
          locks.against(column, true) == locks.against(column, false)
              ? fraction < 0.5
              : locks.against(column, true) < locks.against(column, false);

      case GUIDED -> best != null && best[column] < value;
    };
  }

  private double penalty(int column, double value, boolean down) {
    LinearProgram source = search.program().source;
    double distance = down ? value - Math.floor(value) : Math.ceil(value) - value;
    return switch (rule) {
      case VECTOR_LENGTH ->
          distance
              * (Math.abs(source.cost(column)) + 1e-3)
              / (source.columnEnd(column) - source.columnStart(column) + 1);
      case LOCKS -> locks.against(column, down) + distance;
      case GUIDED -> distance;
    };
  }
}
