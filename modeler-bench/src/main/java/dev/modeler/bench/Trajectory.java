package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import dev.modeler.spi.Sense;

/**
 * The plans of one run, each later and better than the one before. An objective of NaN stands for
 * no plan.
 *
 * @param limit the seconds that the run was given. A later plan serves only as a best known one
 * @param seconds when the solver returned
 * @param bound what it had proven of the objective by then, or NaN
 * @param note how the run ended
 */
record Trajectory(
    Sense sense,
    double limit,
    ImmutableList<Plan> plans,
    double seconds,
    double bound,
    String note) {
  /** A plan that is not checked is known only from the solver's log. */
  record Plan(double seconds, double objective, boolean checked) {}

  /**
   * Returns |z − z*| / max(|z|, |z*|), and 1 for no plan or the wrong sign. This is the primal gap
   * of Berthold, "Measuring the impact of primal heuristics", 2013.
   */
  static double distance(double objective, double best) {
    double difference = Math.abs(objective - best);
    if (Double.isNaN(difference)) {
      return 1;
    }
    // Without this, a rounding error beside a best of zero would be as far away as no plan.
    if (difference <= Expected.TOLERANCE) {
      return 0;
    }
    return objective * best < 0 ? 1 : difference / Math.max(Math.abs(objective), Math.abs(best));
  }

  /** Any plan is better than none. */
  static boolean isBetter(Sense sense, double objective, double other) {
    if (Double.isNaN(other)) {
      return !Double.isNaN(objective);
    }
    return sense == Sense.MINIMIZE ? objective < other : objective > other;
  }

  double objectiveAt(double time) {
    return plans.reverse().stream()
        .filter(plan -> plan.seconds() <= time)
        .mapToDouble(Plan::objective)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Whether the run ended in time, with its bound within the gap of its plan or past all values.
   */
  boolean isProofBy(double time) {
    double objective = objectiveAt(time);
    return seconds <= time
        && (Double.isNaN(objective)
            ? bound == Search.noPlanBound(sense)
            : distance(objective, bound) <= Expected.GAP);
  }

  /** Whether its bound rules out an objective that a plan is known to have. */
  boolean denies(double known) {
    return !Double.isNaN(bound)
        && isBetter(sense, known, bound)
        && !(distance(known, bound) <= Expected.TOLERANCE);
  }

  /** The better of an objective and this run's best checked one. */
  double improve(double known) {
    double best = known;
    for (Plan plan : plans) {
      if (plan.checked() && isBetter(sense, plan.objective(), best)) {
        best = plan.objective();
      }
    }
    return best;
  }

  /** The primal integral: that of the distance over time, from the start, in seconds. */
  double integral(double best, double until) {
    double area = 0;
    double since = 0;
    double distance = 1;
    for (Plan plan : plans) {
      if (plan.seconds() <= until) {
        area += distance * (plan.seconds() - since);
        since = plan.seconds();
        distance = distance(plan.objective(), best);
      }
    }
    return area + distance * (until - since);
  }
}
