package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * f = g(a) for a piecewise-linear g. A convex g that is only pressed down lies on or above the line
 * of each segment, and a concave one that is only pressed up on or below. Any other use takes the
 * incremental model (Markowitz and Manne, 1957) over the range of a: each segment has a column for
 * the length used, and a binary lets a segment start only when the one before it is full.
 */
final class CurveStep implements FunctionStep {
  /** Slopes that differ by less than this, relatively, come from points on one line. */
  private static final double STRAIGHT = 1e-12;

  private final Declared.Function function;
  private final Curve curve;
  private final ConvexityAnalysis convexity;
  private final Linear value;
  private final Linear argument;

  /** The curve's segments, less those that only continue the one before. */
  private final List<Integer> segments = new ArrayList<>(List.of(0));

  private boolean bendsUp;
  private boolean bendsDown;

  CurveStep(Declared.Function function, Curve curve, ConvexityAnalysis convexity) {
    this.function = function;
    this.curve = curve;
    this.convexity = convexity;
    value = Linear.of(function.column());
    argument = function.arguments().get(0);
    for (int segment = 1; segment < curve.slopes().length(); segment++) {
      double before = slope(last());
      double bend = curve.slopes().get(segment) - before;
      if (Math.abs(bend) > STRAIGHT * Math.abs(before)) {
        segments.add(segment);
        bendsUp |= bend > 0;
        bendsDown |= bend < 0;
      }
    }
  }

  @Override
  public int column() {
    return function.column();
  }

  @Override
  public List<Linear> pieces() {
    return curve.slopes().stream().map(Math::signum).distinct().mapToObj(argument::times).toList();
  }

  @Override
  public double most(double sign, ToDoubleFunction<Linear> upper) {
    double from = -upper.applyAsDouble(argument.times(-1));
    double to = upper.applyAsDouble(argument);
    double most = Math.max(sign * at(from), sign * at(to));
    for (int segment = 1; segment <= last(); segment++) {
      if (start(segment) > from && start(segment) < to) {
        most = Math.max(most, sign * at(start(segment)));
      }
    }
    return most;
  }

  Linear argument() {
    return argument;
  }

  /** The greatest sign · argument that the outermost segment allows, given bounds of the value. */
  double reach(double sign, ToDoubleFunction<Linear> upper) {
    int segment = sign > 0 ? last() : 0;
    double rise = sign * slope(segment);
    if (rise == 0) {
      return INFINITY;
    }
    double knot = curve.knots().get(sign > 0 ? curve.knots().length() - 1 : 0);
    double room = upper.applyAsDouble(value.plus(-at(knot)).times(Math.signum(rise)));
    return sign * knot + Math.max(0, room) / Math.abs(rise);
  }

  @Override
  public void relax(ProgramDraft draft) {
    if (!(bendsUp && bendsDown)) {
      addLines(draft, 0, last(), !bendsDown, !bendsUp);
    }
  }

  @Override
  public boolean isConvex() {
    return !(bendsDown && convexity.isDown(column())) && !(bendsUp && convexity.isUp(column()));
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    double from = -limit(-1, bounds);
    double to = Math.max(from, limit(1, bounds));
    int first = segmentOf(from);
    int last = segmentOf(to);
    last -= last > first && start(last) == to ? 1 : 0;
    draft.serveColumn(column());
    if (first == last) {
      addLines(draft, first, first, true, true);
      draft.addRow(start(first), argument, end(first));
      return;
    }
    if (from == -INFINITY || to == INFINITY) {
      bounds.noteMissing(to == INFINITY ? argument : argument.times(-1), function);
    }
    // A first segment without a start is measured from its end, so its length is at most zero.
    double origin = from == -INFINITY ? end(first) : from;
    int[] lengths = new int[last - first + 1];
    double[] rises = new double[lengths.length];
    double[] widths = new double[lengths.length];
    for (int index = 0; index < lengths.length; index++) {
      double start = Math.max(origin, start(first + index));
      double width = Math.min(to, end(first + index)) - start;
      double least = index == 0 && from == -INFINITY ? -INFINITY : 0;
      lengths[index] =
          draft.addColumn(
              least, width, at -> Math.max(least, Math.min(width, argument.at(at) - start)));
      rises[index] = slope(first + index);
      widths[index] = width;
      if (index > 0) {
        Linear begun = Linear.of(draft.addBinary(at -> argument.at(at) > start));
        Linear before = Linear.of(lengths[index - 1]);
        draft.addUnless(begun, Linear.of(lengths[index]), width);
        if (index == 1 && from == -INFINITY) {
          draft.addUnless(ProgramDraft.not(begun), before.times(-1), INFINITY);
        } else {
          draft.addAtMostZero(begun.times(widths[index - 1]).minus(before));
        }
      }
    }
    draft.addRow(
        origin, argument.minus(ProgramDraft.sum(lengths.length, index -> lengths[index])), origin);
    draft.addRow(at(origin), value.minus(Linear.of(lengths, rises)), at(origin));
  }

  /** Keeps the neighbouring segments for as long as the use is convex, so kinks are priced. */
  @Override
  public void pin(ProgramDraft draft, double[] point) {
    int first = segmentOf(argument.at(point));
    int last = first;
    while (first > 0 && isHarmlessKink(first)) {
      first--;
    }
    while (last < last() && isHarmlessKink(last + 1)) {
      last++;
    }
    addLines(draft, first, last, convexity.isDown(column()), convexity.isUp(column()));
    draft.addRow(start(first), argument, end(last));
  }

  private boolean isHarmlessKink(int segment) {
    boolean up = slope(segment) > slope(segment - 1);
    return !(up ? convexity.isUp(column()) : convexity.isDown(column()));
  }

  private double limit(double sign, ExpressionBounds bounds) {
    double direct = bounds.upper(argument.times(sign));
    return bounds.unlessHuge(
        Math.min(direct, reach(sign, direct < INFINITY ? bounds::quickUpper : bounds::upper)));
  }

  private void addLines(ProgramDraft draft, int first, int last, boolean above, boolean below) {
    draft.serveColumn(column());
    for (int segment = first; segment <= last; segment++) {
      Linear line = argument.times(slope(segment)).plus(curve.on(segments.get(segment), 0));
      draft.addRow(above ? 0 : -INFINITY, value.minus(line), below ? 0 : INFINITY);
    }
  }

  private int last() {
    return segments.size() - 1;
  }

  private double slope(int segment) {
    return curve.slopes().get(segments.get(segment));
  }

  private double start(int segment) {
    return segment == 0 ? -INFINITY : curve.knots().get(segments.get(segment) - 1);
  }

  private double end(int segment) {
    return segment == last() ? INFINITY : start(segment + 1);
  }

  private int segmentOf(double position) {
    int segment = 0;
    while (segment < last() && end(segment) <= position) {
      segment++;
    }
    return segment;
  }

  private double at(double position) {
    return curve.on(curve.segmentOf(position), position);
  }
}
