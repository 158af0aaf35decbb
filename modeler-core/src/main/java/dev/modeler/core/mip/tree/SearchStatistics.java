package dev.modeler.core.mip.tree;

import dev.modeler.core.support.StoppingRule;
import dev.modeler.spi.Monitor;
import org.jspecify.annotations.Nullable;

/** What a search has established and spent, across its restarts. For the thread that began it. */
final class SearchStatistics {
  long nodes;
  long iterations;
  boolean restarted;
  SearchLog log = SearchLog.OFF;

  private final Monitor monitor;
  private @Nullable MipSolution best;
  private double bound = Double.NEGATIVE_INFINITY;

  /** Creates statistics that reports to a monitor. */
  SearchStatistics(Monitor monitor) {
    this.monitor = monitor;
  }

  @Nullable MipSolution best() {
    return best;
  }

  double objective() {
    return best == null ? Double.POSITIVE_INFINITY : best.objective;
  }

  /** No solution has a smaller objective. */
  double bound() {
    return Math.min(bound, objective());
  }

  void improve(MipSolution plan) {
    if (plan.objective < objective()) {
      best = plan;
      log.plan(plan, bound());
      monitor.improved(plan.values.clone(), bound());
    }
  }

  /** Notes that no solution better than the best has a smaller objective than this. */
  void raiseBound(double newBound) {
    bound = Math.max(bound, newBound);
    monitor.report(iterations, nodes, best == null ? Double.NaN : best.objective, bound());
  }

  /** Also true once it is proven that there is no solution. */
  boolean meets(StoppingRule rule) {
    return bound == Double.POSITIVE_INFINITY || rule.isMet(objective(), bound());
  }
}
