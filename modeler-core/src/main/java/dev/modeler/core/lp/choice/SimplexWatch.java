package dev.modeler.core.lp.choice;

import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.lp.interior.KktPattern;
import dev.modeler.core.lp.interior.PathFollowing;
import dev.modeler.core.lp.pdhg.RestartedPdhg;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Request;
import org.jspecify.annotations.Nullable;

/**
 * The monitor of a simplex that may be the wrong method. At growing intervals of counted work it
 * estimates what the simplex has left to do. Once that exceeds the prediction for the
 * interior-point method, it runs that method there and then, and stops the simplex if it finds an
 * optimum. If not, the simplex goes on as if nothing had happened. Where a factorisation would be
 * very dear, PDHG gets its turns first.
 */
final class SimplexWatch implements WorkMeter.WorkListener {
  /** About 30 ms. */
  private static final long FIRST_LOOK = 10_000_000;

  private static final double GROWTH = 1.3;

  // The least and the most that the simplex is taken to have left, as multiples of its work so far.
  private static final double LEAST_REST = 0.3;
  private static final double MOST_REST = 12;

  /**
   * With violations in a smaller share of the rows, their trend says little, and the next number is
   * the most. It is trusted in full from twice this share.
   */
  private static final double TELLING_SHARE = 0.1;

  private static final double MOST_UNTOLD_REST = 0.9;

  /**
   * The factor is analysed once the simplex seems to have this many times the least prediction
   * left. Only a very sparse factor could win sooner, and with those the method tends to take
   * longer than predicted.
   */
  private static final double ANALYSIS_MARGIN = 5;

  /**
   * PDHG gets this share of the prediction, if it is enough for the steps that it usually needs.
   */
  private static final double FIRST_ORDER_SHARE = 0.25;

  private static final double USUAL_STEPS = 20_000;

  /** The optimum of another method, once it has one. */
  @Nullable NearOptimum found;

  private final Request request;
  private final IterationCount count;
  private final WorkMeter meter;
  private @Nullable KktPattern pattern;
  private boolean dissected;
  private @Nullable RestartedPdhg firstOrder;
  private long firstOrderWork;
  private long work;
  private long nextLook;

  // At the last look, and at the one before.
  private final long[] earlierWork = new long[2];
  private final int[] earlierViolations = new int[2];

  /** Leaves the simplex alone for at least an amount of work. */
  SimplexWatch(Request request, IterationCount count, long headStart) {
    nextLook = (long) (Math.max(FIRST_LOOK, headStart) / GROWTH / GROWTH);
    this.request = request;
    this.count = count;
    meter = new WorkMeter(request.monitor());
  }

  /** The work of all methods so far. */
  long work() {
    return work + meter.work();
  }

  @Override
  public boolean shouldStop() {
    return found != null || request.monitor().shouldStop();
  }

  @Override
  public void worked(long units) {
    WorkMeter.tell(request.monitor(), units);
    work += units;
    if (work >= nextLook) {
      nextLook = (long) (GROWTH * work);
      if (earlierWork[1] > 0) {
        try {
          consider(rest());
        } catch (OutOfMemoryError full) {
          // The application holds more than its half of the heap. The simplex needs no more.
          pattern = null;
          firstOrder = null;
          nextLook = Long.MAX_VALUE;
        }
      }
      earlierWork[1] = earlierWork[0];
      earlierViolations[1] = earlierViolations[0];
      earlierWork[0] = work;
      earlierViolations[0] = count.violations;
    }
  }

  /**
   * The violations of the dual simplex stay level for the first part of its run and then fall about
   * evenly, so their trend shows whether the end is near.
   */
  private double rest() {
    double share = (double) count.violations / request.program().rowCount();
    double trust = Math.max(0, Math.min(1, share / TELLING_SHARE - 1));
    double most = Math.max(MOST_UNTOLD_REST, trust * MOST_REST) * work;
    double fall = earlierViolations[1] - count.violations;
    double byTrend = fall > 0 ? count.violations / fall * (work - earlierWork[1]) : most;
    return Math.max(LEAST_REST * work, Math.min(byTrend, most));
  }

  /** Each analysis waits until the simplex has done, or is likely to do, several times its work. */
  private void consider(double rest) {
    if (pattern == null) {
      if (rest < ANALYSIS_MARGIN * KktPattern.leastWork(request.program())) {
        return;
      }
      pattern = KktPattern.of(new ComputationalForm(request.program()), request.threads(), meter);
    }
    if (!dissected && (isDue(pattern, rest) || work >= 4 * pattern.dissectionWork())) {
      dissected = true;
      pattern = pattern.orDissected(request.seed(), request.threads(), meter);
    }
    boolean due = isDue(pattern, rest);
    if (due || rest >= MOST_REST * work || !pattern.fitsHeap()) {
      tryFirstOrder(pattern, due);
    }
    if (found == null && due) {
      found = PathFollowing.run(pattern, request.threads(), count, meter);
      log("The interior-point method", found);
    }
    nextLook = due || found != null ? Long.MAX_VALUE : nextLook;
  }

  private static boolean isDue(KktPattern system, double rest) {
    return rest >= system.predictedWork() && system.fitsHeap();
  }

  /** Lets PDHG keep pace with the simplex, where the interior-point method is dear beside it. */
  private void tryFirstOrder(KktPattern system, boolean lastChance) {
    double allowed =
        system.fitsHeap() ? FIRST_ORDER_SHARE * system.predictedWork() : Double.POSITIVE_INFINITY;
    if (allowed < USUAL_STEPS * RestartedPdhg.stepWork(system.form)) {
      return;
    }
    if (firstOrder == null) {
      firstOrder = new RestartedPdhg(system.form, count, meter);
    }
    long before = meter.work();
    double total = lastChance ? allowed : Math.min(allowed, 2.0 * work);
    found = firstOrder.advance((long) total - firstOrderWork);
    firstOrderWork += meter.work() - before;
    if (found != null) {
      log("PDHG", found);
    }
  }

  private void log(String method, @Nullable NearOptimum near) {
    if (!(request.monitor() instanceof Log.Unlogged)) {
      Log.debug(
          "{0} finds {1} optimum at iteration {2}",
          method, near == null ? "no" : "an", count.spent());
    }
  }
}
