package dev.modeler.core.engine;

import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Log;
import dev.modeler.core.verify.DeclarationCheck;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the solver of a plain program and the user. It maps each point back, rounds it,
 * checks it on the original program and its lazy rows, and keeps the best that passed.
 */
final class OriginalModelCheck extends ProgressRelay {
  final SearchHistory.Recorder history = new SearchHistory.Recorder();

  private final Request request;
  private final LinearProgram program;
  private Lowering lowering;
  private LinearProgram plain;

  /** The factor that makes the objective one to minimise. */
  private final double sign;

  private double @Nullable [] best;
  private double @Nullable [] lastAcceptable;

  OriginalModelCheck(Request request, Lowering lowering, LinearProgram plain) {
    super(request.monitor(), null, 0);
    this.request = request;
    this.lowering = lowering;
    this.plain = plain;
    program = request.program();
    sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  /** Expects the points of another lowering from now on. */
  void switchTo(Lowering newLowering, LinearProgram newPlain) {
    lowering = newLowering;
    plain = newPlain;
  }

  @Override
  public void report(long iterations, double objective) {
    request.monitor().report(iterations, objective);
  }

  @Override
  public void report(long iterations, long nodes, double objective, double bound) {
    double accepted = bestObjective();
    history.note(iterations, accepted, bound);
    request.monitor().report(iterations, nodes, accepted, bound);
  }

  /** The best point of the original program that has passed. Read only. */
  double @Nullable [] best() {
    return best;
  }

  /** The objective of the best point that passed, or NaN. */
  double bestObjective() {
    return best == null ? Double.NaN : objective(best);
  }

  @Override
  public void improved(double[] values, double bound) {
    offer(checked(restored(values)), bound);
  }

  /** Returns the user's start with its functions computed, after keeping it if it is feasible. */
  double @Nullable [] admitStart() {
    double[] start = request.startValues().orElse(null);
    if (start != null) {
      for (int column = 0; column < start.length; column++) {
        start[column] = program.isInteger(column) ? Math.rint(start[column]) : start[column];
      }
      DeclarationCheck.computeFunctions(program, start);
      offer(checked(start.clone()), sign * Double.NEGATIVE_INFINITY);
    }
    return start;
  }

  /** The lazy rows that a point of the plain program breaks. */
  List<LazyRows.Row> brokenBy(double[] values) {
    double[] point = restored(values);
    DeclarationCheck.computeFunctions(program, point);
    return lazyRowsAt(point);
  }

  /**
   * Returns what the solver's last word establishes for the original program.
   *
   * @param withDuals whether the point must be the solver's own, because its duals go with it
   */
  Result verdict(Result claim, boolean withDuals) {
    double[] claimed = claim.values().orElse(null);
    double[] point = claimed == null ? null : checked(restored(claimed));
    double bound = claim.bound().orElse(Double.NaN);
    if (point != null && (best == null || withDuals || !isBetter(best, point))) {
      best = point;
    }
    Outcome outcome = claim.outcome();
    boolean refuted = best != null && beats(objective(best), bound, best);
    boolean stands =
        switch (outcome) {
          case OPTIMAL ->
              claimed != null
                  && point != null
                  && !beats(Objectives.at(plain, claimed), objective(point), point);
          // Rows that were derived from an incumbent may admit a false point that is worse.
          case UNBOUNDED -> claimed != null && best != null;
          case INFEASIBLE -> best == null;
          case STOPPED, FAILED, INFEASIBLE_OR_UNBOUNDED -> true;
        };
    if (!stands || (refuted && outcome == Outcome.OPTIMAL)) {
      Log.debug("The outcome {0} does not hold on the original model", outcome);
      outcome = Outcome.FAILED;
    }
    Result result = Result.of(outcome).withBound(refuted ? Double.NaN : bound);
    return best == null ? result : result.withValues(best);
  }

  /** Keeps a point of the original program that has passed, if it is the best. */
  void offer(double @Nullable [] point, double bound) {
    if (point != null && (best == null || isBetter(point, best))) {
      best = point;
      request.monitor().improved(point, bound);
    }
  }

  private double[] restored(double[] values) {
    return lowering.undo(SolutionCleanup.values(plain, values.clone()));
  }

  /** Returns the point, with its functions computed, if it is feasible; otherwise null. */
  private double @Nullable [] checked(double[] point) {
    // The best point may have taken hours, so a stop does not cut its check short.
    if (DeclarationCheck.flawInPoint(program, point, () -> false) != null) {
      return null;
    }
    DeclarationCheck.computeFunctions(program, point);
    return lazyRowsAt(point).isEmpty() ? point : null;
  }

  private List<LazyRows.Row> lazyRowsAt(double[] point) {
    if (request.lazyRows().isEmpty() || Arrays.equals(point, lastAcceptable)) {
      return List.of();
    }
    List<LazyRows.Row> broken = request.lazyRows().get().brokenBy(point);
    lastAcceptable = broken.isEmpty() ? point : lastAcceptable;
    return broken;
  }

  private boolean isBetter(double[] point, double[] rival) {
    return sign * objective(point) < sign * objective(rival);
  }

  private boolean beats(double first, double second, double[] point) {
    return Objectives.beats(program, first, second, point);
  }

  private double objective(double[] point) {
    return Objectives.at(program, point);
  }
}
