package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.modeler.Status;
import dev.modeler.core.explain.ranging.ObjectivePieces;
import dev.modeler.core.explain.ranging.ObjectivePieces.PiecesEnd;
import dev.modeler.core.explain.ranging.Optimum;
import dev.modeler.core.explain.ranging.Parameter;
import dev.modeler.internal.Text;
import dev.modeler.spi.Monitor;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * One number of a solved model, and what changing it does while all others stay as they are. Safe
 * to read from several threads.
 *
 * <p>A <em>price</em> is the change of the optimal objective for each unit that the number rises,
 * for minimisation and maximisation alike. {@link #price} and {@link #range} belong to one optimal
 * basis and are quick. At a degenerate optimum there are several, so that range may be narrow and
 * that price may hold on one side or on neither. {@link #priceOfMore}, {@link #priceOfLess}, {@link
 * #priceRange} and {@link #curve} belong to the model, and may take simplex pivots.
 */
public final class WhatIf {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Optimum optimum;
  private final Parameter parameter;
  private final double objective;

  /** What the user's number exceeds the program's by. */
  private final double shift;

  private final String what;
  private final String owner;
  private final Supplier<Interval> range = Suppliers.memoize(this::computeRange);
  private final Supplier<ObjectivePieces> more = Suppliers.memoize(() -> firstPiece(1));
  private final Supplier<ObjectivePieces> less = Suppliers.memoize(() -> firstPiece(-1));

  WhatIf(Sensitivity sensitivity, Parameter parameter, double shift, String what, String owner) {
    optimum = sensitivity.subject().optimum();
    objective = sensitivity.solution().objective();
    this.parameter = parameter;
    this.shift = shift;
    this.what = what;
    this.owner = owner;
  }

  /** {@return the number as it was at the solve} */
  public double value() {
    return Limits.shifted(optimum.value(parameter), shift);
  }

  /**
   * {@return the price in the solution} It is the dual or reduced cost for a bound that binds, zero
   * for another bound, and the variable's value for a cost.
   */
  public double price() {
    return optimum.price(parameter);
  }

  /**
   * {@return the values for which the basis stays optimal} Throughout, {@link #price} holds. For a
   * cost the whole plan stays optimal, and for a bound all duals do. Either may last longer.
   */
  public Interval range() {
    return range.get();
  }

  /**
   * {@return whether the {@link #range} ends at the present value} Only then can the price be
   * one-sided. It takes no pivots.
   */
  public boolean mayBeOneSided() {
    return endsHere(1) || endsHere(-1);
  }

  /** {@return whether {@link #priceOfMore} and {@link #priceOfLess} differ} */
  public boolean isOneSided() {
    return priceOfMore() != priceOfLess();
  }

  /**
   * {@return the true price of a rise: the slope just above the present value} It is infinite if
   * any rise makes the model infeasible or unbounded.
   */
  public double priceOfMore() {
    return endsHere(1) ? slope(more.get(), 1) : price();
  }

  /**
   * {@return the true price of a fall: the slope just below the present value} One unit less
   * changes the objective by minus this. It is infinite if any fall makes the model infeasible or
   * unbounded.
   */
  public double priceOfLess() {
    return endsHere(-1) ? slope(less.get(), -1) : price();
  }

  /**
   * {@return how far the true prices hold} {@link #priceOfLess} holds down to the lower end and
   * {@link #priceOfMore} up to the upper end, and neither holds beyond. It contains {@link #range}.
   */
  public Interval priceRange() {
    return new Interval(reach(less, -1, range().lower()), reach(more, 1, range().upper()));
  }

  /** {@return the optimal objective for every value of this number} */
  public ObjectiveCurve curve() {
    return curve(-INFINITY, INFINITY);
  }

  /**
   * {@return the optimal objective for the values of an interval} The curve is traced from the
   * present value, so the interval is widened to hold that.
   *
   * @param from the least value, or −∞
   * @param to the greatest value, or +∞
   */
  public ObjectiveCurve curve(double from, double to) {
    return curve(from, to, ChronoUnit.FOREVER.getDuration());
  }

  /**
   * {@return as much of {@link #curve(double, double)} as is traced within a time} An interrupt of
   * the thread ends it too. See {@link ObjectiveCurve#isComplete}.
   *
   * @param from the least value, or −∞
   * @param to the greatest value, or +∞
   * @param timeLimit zero or more
   */
  public ObjectiveCurve curve(double from, double to, Duration timeLimit) {
    checkArgument(
        from <= to, "The interval from %s to %s is empty. Put the least first.", from, to);
    requireNonNull(timeLimit, "The time limit is null.");
    checkArgument(!timeLimit.isNegative(), "The time limit is %s. Use zero or more.", timeLimit);
    long start = System.nanoTime();
    long limit = TimeUnit.NANOSECONDS.convert(timeLimit);
    double origin = Limits.shifted(optimum.origin(parameter), shift);
    Interval asked = new Interval(Math.min(from, value()), Math.max(to, value()));
    // The first side leaves half of the time to the second, and may have what that does not use.
    ObjectivePieces below =
        trace(-1, origin - asked.lower(), until(start, to > origin ? limit / 2 : limit));
    ObjectivePieces above = trace(1, asked.upper() - origin, until(start, limit));
    if (below.ending() == PiecesEnd.STOPPED && System.nanoTime() - start < limit) {
      ObjectivePieces again = trace(-1, origin - asked.lower(), until(start, limit));
      boolean further =
          again.ending() != PiecesEnd.STOPPED || again.ends().length() > below.ends().length();
      below = further ? again : below;
    }
    return new CurveDraft().join(below, above, asked);
  }

  /** {@return the number, its price and its range} */
  @Override
  public String toString() {
    return "%s of %s: %s, price %s from %s to %s%s"
        .formatted(
            what,
            Text.oneLine(owner),
            Text.rounded(value()),
            Text.rounded(price()),
            Text.rounded(range().lower()),
            Text.rounded(range().upper()),
            mayBeOneSided() ? " (may be one-sided)" : "");
  }

  private Interval computeRange() {
    double[] ends = optimum.range(parameter);
    return new Interval(Limits.shifted(ends[0], shift), Limits.shifted(ends[1], shift));
  }

  private boolean endsHere(int direction) {
    return Double.isFinite(value())
        && value() == (direction > 0 ? range().upper() : range().lower());
  }

  private double slope(ObjectivePieces path, int direction) {
    if (path.slopes().isEmpty()) {
      return direction * optimum.objectiveWithoutOptimum(parameter);
    }
    double slope = path.slopes().get(0);
    return optimum.areSame(parameter, slope, price()) ? price() : slope;
  }

  private double reach(Supplier<ObjectivePieces> side, int direction, double basisEnd) {
    if (Double.isInfinite(basisEnd) || side.get().ends().isEmpty()) {
      return basisEnd;
    }
    double end = Limits.shifted(side.get().ends().get(0), shift);
    // An infinite bound is free up to where the walk starts, whatever the price is beyond.
    boolean startsLater = Double.isInfinite(value()) && side.get().slopes().get(0) != 0;
    return startsLater || direction * (end - basisEnd) < 0 ? basisEnd : end;
  }

  private ObjectivePieces firstPiece(int direction) {
    ObjectivePieces path =
        optimum.follow(parameter, direction, INFINITY, 1, until(0, Long.MAX_VALUE));
    if (path.ending() == PiecesEnd.STOPPED) {
      throw new IllegalStateException(
          "The true price of the %s of '%s' was not found: %s"
              .formatted(
                  what,
                  owner,
                  Thread.currentThread().isInterrupted()
                      ? "the thread was interrupted."
                      : "rounding errors leave no way on. Look at ModelCheck.of(model)."));
    }
    return path;
  }

  private ObjectivePieces trace(int direction, double distance, Monitor monitor) {
    return optimum.follow(parameter, direction, distance, Integer.MAX_VALUE, monitor);
  }

  private static Monitor until(long start, long limit) {
    Thread caller = Thread.currentThread();
    return () ->
        caller.isInterrupted() || (limit < Long.MAX_VALUE && System.nanoTime() - start >= limit);
  }

  /** Joins the paths on the two sides of a number into one curve, from left to right. */
  private final class CurveDraft {

    /** The left end, and then the right end of each piece. */
    private final List<Double> ends = new ArrayList<>();

    private final List<Double> slopes = new ArrayList<>();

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
}
