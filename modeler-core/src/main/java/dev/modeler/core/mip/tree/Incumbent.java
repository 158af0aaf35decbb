package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The best solution that one worker knows, and the cutoff that follows from it. Every presolved
 * program has the caller's objective, so objectives compare across them.
 */
final class Incumbent {
  /** An improvement smaller than this share of the objective is a rounding error. */
  private static final double RESOLUTION = 1e-9;

  /** The share of a step by which the objective of a relaxation may be too high. */
  private static final double STEP_MARGIN = 1e-4;

  private final IntegerProgram program;
  private final BiFunction<double[], WorkMeter, @Nullable MipSolution> check;
  private final BiConsumer<MipSolution, double[]> listener;
  private final WorkMeter meter;

  /** Two objectives differ by a multiple of this; zero if they may differ by anything. */
  private final double step;

  /** The step of this or an enclosing program, which no improvement is below; else +∞. */
  private double leastGain;

  private double smallestCost;

  /** The name that the solutions which are found now get. */
  String source = "the tree";

  /** What follows that name, here and in the programs within. */
  String purpose = "";

  /** The incumbent of the program that this one was presolved from. */
  private @Nullable Incumbent outer;

  /** Map the points of that program, and those of the caller's, to this one. */
  private UnaryOperator<double[]> fromOuter = UnaryOperator.identity();

  private UnaryOperator<double[]> fromCaller = UnaryOperator.identity();

  private @Nullable MipSolution plan;
  private double @Nullable [] point;
  private double cutoff = Double.POSITIVE_INFINITY;

  /**
   * Starts without a solution.
   *
   * @param check turns a point of this program into a checked plan, and counts the work
   * @param listener hears of each better plan that is offered or shared
   */
  Incumbent(
      IntegerProgram program,
      BiFunction<double[], WorkMeter, @Nullable MipSolution> check,
      BiConsumer<MipSolution, double[]> listener,
      WorkMeter meter) {
    this.program = program;
    this.check = check;
    this.listener = listener;
    this.meter = meter;
    step = program.objectiveStep();

    leastGain = step > 0 ? step : Double.POSITIVE_INFINITY;
    smallestCost =
        Arrays.stream(program.costs).map(Math::abs).filter(cost -> cost > 0).reduce(1, Math::min);
  }

  /** An incumbent for another thread: the same knowledge, and no listener. */
  Incumbent copy(WorkMeter otherMeter) {
    Incumbent copy = new Incumbent(program, check, (unheard, itsPoint) -> {}, otherMeter);
    copy.smallestCost = smallestCost;
    copy.leastGain = leastGain;

    copy.fromCaller = fromCaller;
    copy.share(this);
    return copy;
  }

  /** An incumbent for a presolved program, which passes its solutions on to this one. */
  Incumbent within(
      IntegerProgram reduced, UnaryOperator<double[]> restore, UnaryOperator<double[]> project) {
    Incumbent inner =
        new Incumbent(
            reduced,
            (candidate, itsMeter) -> check.apply(restore.apply(candidate), itsMeter),
            (better, itsPoint) -> adopt(better, restore.apply(itsPoint)),
            meter);
    inner.leastGain = Math.min(inner.leastGain, leastGain);
    inner.smallestCost = Math.min(inner.smallestCost, smallestCost);
    inner.purpose = purpose;

    inner.outer = this;
    inner.fromOuter = project;
    inner.fromCaller = values -> project.apply(fromCaller.apply(values));
    inner.refresh();
    return inner;
  }

  /** Takes in what the enclosing programs have got from elsewhere. */
  void refresh() {
    if (outer != null) {
      outer.refresh();
      if (outer.plan != null && outer.objective() < objective()) {
        inherit(outer.plan, outer.point == null ? null : fromOuter.apply(outer.point));
      }
    }
  }

  /** Accepts only what is better than a solution that is known by its objective alone. */
  void mustBeat(double objective) {
    inherit(new MipSolution(new double[0], objective), null);
  }

  double objective() {
    return plan == null ? Double.POSITIVE_INFINITY : plan.objective;
  }

  /** Maps a point of the caller's program to this one. */
  double[] project(double[] values) {
    return fromCaller.apply(values);
  }

  @Nullable MipSolution plan() {
    return plan;
  }

  /** The best solution in this program's columns. If it was inherited, it may be only a guide. */
  double @Nullable [] point() {
    return point;
  }

  /** The largest objective that would be an improvement. */
  double cutoff() {
    return cutoff;
  }

  /** The least objective of a solution, given a bound on it. */
  double roundUp(double bound) {
    if (step == 0 || Double.isInfinite(bound)) {
      return bound;
    }
    double steps = (bound - program.source.offset()) / step;
    return program.source.offset()
        + step * Math.ceil(steps - STEP_MARGIN - RESOLUTION * Math.abs(steps));
  }

  /** Checks a point without keeping it. */
  @Nullable MipSolution check(double[] candidate) {

    MipSolution checked = check.apply(candidate, meter);
    return checked == null || MipSolution.UNDECIDED.equals(checked)
        ? checked
        : new MipSolution(checked.values, checked.objective, source + purpose);
  }

  /**
   * Takes a point whose integer columns are nearly whole, and returns whether it is the new best.
   */
  boolean offer(double[] candidate) {
    double[] rounded = candidate.clone();
    for (int column : program.integerColumns) {
      rounded[column] = Math.rint(rounded[column]);
    }
    MipSolution checked = program.objective(rounded) <= cutoff ? check(rounded) : null;
    if (checked == null || checked.objective >= objective()) {
      return false;
    }
    // The check has solved for the continuous columns.
    boolean mixed = program.integerColumns.length < rounded.length;
    return adopt(checked, mixed ? project(checked.values) : rounded);
  }

  /** Takes a checked plan if it is better, and tells the listener. */
  boolean adopt(MipSolution checked, double[] itsPoint) {
    refresh();
    if (checked.objective >= objective()) {
      return false;
    }
    inherit(checked, itsPoint);

    listener.accept(checked, itsPoint);
    return true;
  }

  private void inherit(MipSolution known, double @Nullable [] itsPoint) {
    plan = known;
    point = itsPoint;
    double resolution = RESOLUTION * Math.max(Math.abs(known.objective), smallestCost);
    cutoff =
        known.objective - Math.min(resolution, Math.max(leastGain / 2, Math.ulp(known.objective)));
    // Steps count from the constant, which presolve can make far larger than the objective.
    double fromConstant = Math.abs(known.objective - program.source.offset());
    if (step > 1e3 * Math.max(resolution, RESOLUTION * fromConstant)) {
      cutoff = roundUp(known.objective) - step + Math.max(STEP_MARGIN * step, 10 * resolution);
    }
  }

  void share(Incumbent other) {
    if (other.plan != null && other.point != null) {
      adopt(other.plan, other.point);
    }
  }
}
