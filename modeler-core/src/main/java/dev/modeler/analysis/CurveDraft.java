package dev.modeler.analysis;

import dev.modeler.Status;
import dev.modeler.core.explain.ranging.ObjectivePieces;
import dev.modeler.core.explain.ranging.ObjectivePieces.PiecesEnd;
import dev.modeler.core.explain.ranging.Optimum;
import dev.modeler.core.explain.ranging.Parameter;
import java.util.ArrayList;
import java.util.List;

/** Joins the paths on the two sides of a number into one curve, from left to right. */
final class CurveDraft {
  private final Optimum optimum;
  private final Parameter parameter;
  private final double shift;
  private final double objective;

  /** The left end, and then the right end of each piece. */
  private final List<Double> ends = new ArrayList<>();

  private final List<Double> slopes = new ArrayList<>();

  CurveDraft(Optimum optimum, Parameter parameter, double shift, double objective) {
    this.optimum = optimum;
    this.parameter = parameter;
    this.shift = shift;
    this.objective = objective;
  }

  ObjectiveCurve join(ObjectivePieces below, ObjectivePieces above, Interval asked) {
    double origin = Limits.shifted(optimum.origin(parameter), shift);
    int count = below.ends().length();
    ends.add(count == 0 ? origin : Limits.shifted(below.ends().get(count - 1), shift));
    for (int piece = count - 1; piece >= 0; piece--) {
      append(
          piece == 0 ? origin : Limits.shifted(below.ends().get(piece - 1), shift),
          below.slopes().get(piece));
    }
    for (int piece = 0; piece < above.ends().length(); piece++) {
      append(Limits.shifted(above.ends().get(piece), shift), above.slopes().get(piece));
    }
    int last = ends.size() - 1;
    Status lower = beyond(below, ends.get(0) < asked.lower());
    Status upper = beyond(above, ends.get(last) > asked.upper());
    ends.set(0, Math.max(ends.get(0), asked.lower()));
    ends.set(last, Math.min(ends.get(last), asked.upper()));
    return new ObjectiveCurve(
        ends,
        slopes,
        origin,
        objective,
        new ObjectiveCurve.Outside(lower, upper, optimum.objectiveWithoutOptimum(parameter)),
        below.ending() != PiecesEnd.STOPPED && above.ending() != PiecesEnd.STOPPED);
  }

  private void append(double end, double slope) {
    int last = slopes.size() - 1;
    if (last >= 0 && optimum.areSame(parameter, slopes.get(last), slope)) {
      ends.set(last + 1, end);
    } else if (end > ends.get(last + 1)) {
      ends.add(end);
      slopes.add(slope);
    }
  }

  private Status beyond(ObjectivePieces path, boolean isCut) {
    if (isCut || path.ending() != PiecesEnd.NO_OPTIMUM) {
      return Status.UNKNOWN;
    }
    return parameter.kind() == Parameter.Target.COST ? Status.UNBOUNDED : Status.INFEASIBLE;
  }
}
