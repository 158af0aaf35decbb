package dev.modeler.core.explain.plans;

import com.google.common.collect.ImmutableSet;
import dev.modeler.Var;
import org.jspecify.annotations.Nullable;

/**
 * Which plans to list.
 *
 * @param count the most plans
 * @param decisions the variables in which plans differ, or null for all integer ones
 * @param distance the least Hamming distance between two plans
 * @param absolute how much worse than the best a plan may be, or NaN
 * @param relative the same as a share of the best's magnitude, or NaN
 */
public record PlanCriteria(
    int count,
    @Nullable ImmutableSet<Var> decisions,
    int distance,
    double absolute,
    double relative) {
  /** The larger of the tolerances that are given, and infinite if neither is. */
  double tolerance(double best) {
    double share = relative * Math.abs(best);
    if (Double.isNaN(absolute)) {
      return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }
    return share > absolute ? share : absolute;
  }
}
