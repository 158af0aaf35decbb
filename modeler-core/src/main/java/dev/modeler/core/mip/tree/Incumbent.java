package dev.modeler.core.mip.tree;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
  private final Function<double[], @Nullable MipSolution> check;
  private final BiConsumer<MipSolution, double[]> listener;
  private final WorkMeter meter;

  /** Two objectives differ by a multiple of this; zero if they may differ by anything. */
  private final double step;

  /** The step of this or an enclosing program, which no improvement is below; else +∞. */
  private double leastGain;

  private double smallestCost;
  private @Nullable MipSolution plan;
  private double @Nullable [] point;
  private double cutoff = Double.POSITIVE_INFINITY;

  /**
   * Starts without a solution.
   *
   * @param check turns a point of this program into a checked plan
   * @param listener hears of each better plan that is offered or shared
   */
  Incumbent(
      IntegerProgram program,
      Function<double[], @Nullable MipSolution> check,
      BiConsumer<MipSolution, double[]> listener,
      WorkMeter meter) {
    this.program = program;
    this.check = check;
    this.listener = listener;
    this.meter = meter;
    step = stepOf(program);
    leastGain = step > 0 ? step : Double.POSITIVE_INFINITY;
    smallestCost =
        Arrays.stream(program.costs).map(Math::abs).filter(cost -> cost > 0).reduce(1, Math::min);
  }

  /** An incumbent for another thread: the same knowledge, and no listener. */
  Incumbent copy(WorkMeter otherMeter) {
    Incumbent copy = new Incumbent(program, check, (unheard, itsPoint) -> {}, otherMeter);
    copy.smallestCost = smallestCost;
    copy.leastGain = leastGain;
    copy.share(this);
    return copy;
  }

  /** An incumbent for a presolved program, which passes its solutions on to this one. */
  Incumbent within(
      IntegerProgram reduced, UnaryOperator<double[]> restore, UnaryOperator<double[]> project) {
    Incumbent inner =
        new Incumbent(
            reduced,
            candidate -> check.apply(restore.apply(candidate)),
            (better, itsPoint) -> adopt(better, restore.apply(itsPoint)),
            meter);
    inner.leastGain = Math.min(inner.leastGain, leastGain);
    inner.smallestCost = Math.min(inner.smallestCost, smallestCost);
    if (plan != null && point != null) {
      inner.inherit(plan, project.apply(point));
    }
    return inner;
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
    meter.add(1000 + 30L * program.source.entryCount());
    return check.apply(candidate);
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
    return checked != null && adopt(checked, rounded);
  }

  /** Takes a checked plan if it is better, and tells the listener. */
  boolean adopt(MipSolution checked, double[] itsPoint) {
    if (checked.objective >= (plan == null ? Double.POSITIVE_INFINITY : plan.objective)) {
      return false;
    }
    inherit(checked, itsPoint);

    listener.accept(checked, itsPoint);
    return true;
  }

  private void inherit(MipSolution known, double[] itsPoint) {
    plan = known;
    point = itsPoint;
    double resolution = RESOLUTION * Math.max(Math.abs(known.objective), smallestCost);
    cutoff =
        known.objective - Math.min(resolution, Math.max(leastGain / 2, Math.ulp(known.objective)));
    if (step > 1e3 * resolution) {
      cutoff = roundUp(known.objective) - step + Math.max(STEP_MARGIN * step, 10 * resolution);
    }
  }

  void share(Incumbent other) {
    if (other.plan != null && other.point != null) {
      adopt(other.plan, other.point);
    }
  }

  /** The greatest common divisor of costs that are all on integers and have few decimals. */
  private static double stepOf(IntegerProgram program) {
    for (double scale = 1; scale <= 1e6; scale *= 10) {
      long divisor = 0;
      for (int column = 0; column < program.columnCount() && divisor >= 0; column++) {
        double cost = Math.abs(program.costs[column]) * scale;
        if (cost != 0 && (!program.integer[column] || cost > 1e15)) {
          return 0;
        }
        boolean whole = Math.abs(cost - Math.rint(cost)) <= 1e-14 * cost;
        divisor = whole ? LongMath.gcd(divisor, Math.round(cost)) : -1;
      }
      if (divisor >= 0) {
        return divisor / scale;
      }
    }
    return 0;
  }
}
