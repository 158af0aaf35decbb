package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.spi.LinearProgram;

/**
 * Rounds one column, propagates and solves again, until the solution is whole or both sides of a
 * column are empty (Berthold, 2006; Achterberg, 2007).
 */
final class Diving implements Heuristic {
  /** The pivots that a heuristic gives to one solve. */
  static final int MOST_PIVOTS = 1000;

  /** A dive that is cut short finds nothing, so it may overrun its work by this many times. */
  private static final int OVERRUN = 2;

  /** Which column to round next, and which way. */
  enum DivingRule {
    /** The least cost for each row that the column is in; made for covering and partitioning. */
    VECTOR_LENGTH,
    /** The way that the fewest rows oppose. */
    LOCKS,

    /** Towards the best solution (Danna, Rothberg and Le Pape, 2005). */
    GUIDED,
    /** Up, where the fraction is largest: what is nearly paid for is bought. */
    UPWARD
  }

  private final SearchView search;
  private final Domain domain;
  private final Locks locks;
  private final DivingRule rule;
  private final int[] fractionals;
  private final ScoreOrder order = new ScoreOrder();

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
    long start = search.meter().work();
    boolean alive = true;
    for (int steps = 0;
        alive && search.meter().work() < endWork + OVERRUN * (endWork - start);
        steps++) {
      int count = search.fractionals(fractionals);
      if (count == 0) {
        search.offer(search.values());
      }
      // It rounds as many columns at once as it must to end in time.
      double needed = (double) count * (search.meter().work() - start) / Math.max(1, steps);
      double left = Math.max((double) (endWork - search.meter().work()), (endWork - start) / 4.0);
      alive = count > 0 && descend(count, (int) Math.min(count / 3.0, needed / left));
    }
    search.returnTo(level);
    return true;
  }

  /** Rounds a batch of columns, or if that fails the first of them alone. */
  private boolean descend(int count, int batch) {
    double[] values = search.values();
    order.clear();
    for (int place = 0; place < count; place++) {
      int column = fractionals[place];
      double penalty = penalty(column, values[column], goesDown(column, values[column]));
      // A column that can be rounded at any time can wait until the end.
      boolean waits = locks.against(column, true) == 0 || locks.against(column, false) == 0;
      order.add(column, waits ? -penalty : 1 / (penalty + 1e-9));
    }
    order.sort();
    search.meter().add(40L * count);
    int chosen = order.get(0);
    double value = values[chosen];
    int level = domain.level();
    for (int place = 0; batch > 1 && place < batch; place++) {
      int column = order.get(place);
      boolean down = goesDown(column, values[column]);
      domain.push();
      if (!(tighten(domain, column, values[column], down) && domain.propagate())) {
        domain.backtrack(domain.level() - 1);
      }
    }
    if (domain.level() > level && search.solve(MOST_PIVOTS) == NodeStatus.SOLVED) {
      return true;
    }
    domain.backtrack(level);
    boolean down = goesDown(chosen, value);
    return round(search, chosen, value, down) || round(search, chosen, value, !down);
  }

  static boolean tighten(Domain domain, int column, double value, boolean down) {
    return domain.tighten(column, down, down ? Math.floor(value) : Math.ceil(value));
  }

  /** Opens a level with a column rounded, and leaves it open if the relaxation is then solved. */
  static boolean round(SearchView search, int column, double value, boolean down) {
    Domain domain = search.domain();
    domain.push();
    if (tighten(domain, column, value, down) && search.solve(MOST_PIVOTS) == NodeStatus.SOLVED) {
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
      case UPWARD -> false;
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
      case GUIDED, UPWARD -> distance;
    };
  }
}
