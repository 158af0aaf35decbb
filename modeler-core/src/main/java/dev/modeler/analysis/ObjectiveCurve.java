package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import dev.modeler.Status;
import dev.modeler.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The optimal objective as a piecewise-linear function of one cost or bound. Neighbouring pieces
 * differ in slope. Immutable.
 *
 * <p>When minimising, it is convex in a bound and concave in a cost; when maximising, the other way
 * round.
 */
public final class ObjectiveCurve {
  /** What holds below and above the domain, and the objective where there is no optimum. */
  record Outside(Status below, Status above, double objective) {}

  /** An end is computed, so a value that misses it by this little is taken to be on it. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_LINES = 30;

  private final double[] ends;
  private final ImmutableList<Double> slopes;

  /** For each piece, its point nearest to the present value, and the objective there. */
  private final double[] anchors;

  private final double[] heights;
  private final double objective;
  private final Outside outside;
  private final boolean complete;

  ObjectiveCurve(
      List<Double> ends,
      List<Double> slopes,
      double origin,
      double objective,
      Outside outside,
      boolean complete) {
    this.ends = ends.stream().mapToDouble(end -> end + 0.0).toArray();
    this.slopes = ImmutableList.copyOf(slopes);
    this.objective = objective;
    this.outside = outside;
    this.complete = complete;
    anchors = new double[slopes.size()];
    heights = new double[slopes.size()];
    if (!slopes.isEmpty()) {
      int home = pieceOf(origin);
      anchors[home] = origin;
      heights[home] = objective;
      for (int piece = home + 1; piece < anchors.length; piece++) {
        anchors[piece] = this.ends[piece];
        heights[piece] = onPiece(piece - 1, anchors[piece]);
      }
      for (int piece = home - 1; piece >= 0; piece--) {
        anchors[piece] = this.ends[piece + 1];
        heights[piece] = onPiece(piece + 1, anchors[piece]);
      }
    }
  }

  /** {@return the values that were traced and have an optimum} */
  public Interval domain() {
    return new Interval(ends[0], ends[ends.length - 1]);
  }

  /** {@return the values inside the domain at which the slope changes, in rising order} */
  public ImmutableList<Double> breakpoints() {
    return ImmutableList.copyOf(Doubles.asList(ends).subList(1, Math.max(1, ends.length - 1)));
  }

  /**
   * {@return the slope of each piece, from left to right} There is one more than there are
   * breakpoints, or none if the domain is a single value.
   */
  public ImmutableList<Double> slopes() {
    return slopes;
  }

  /**
   * {@return the status that a solve would have} It is {@code OPTIMAL} in the domain, {@code
   * INFEASIBLE} or {@code UNBOUNDED} past an end where the model turns so, and {@code UNKNOWN}
   * where the curve was not traced.
   *
   * @param value a value for the cost or bound
   */
  public Status statusAt(double value) {
    checkArgument(!Double.isNaN(value), "The value is NaN. Ask for a number.");
    Interval domain = domain();
    if (domain.contains(value)) {
      return Status.OPTIMAL;
    }
    double end = value < domain.lower() ? domain.lower() : domain.upper();
    if (Math.abs(value - end) <= ROUNDING * Math.abs(end)) {
      return Status.OPTIMAL;
    }
    return value < end ? outside.below() : outside.above();
  }

  /**
   * {@return the optimal objective} It is the worst infinity where the model is infeasible, and the
   * best where it is unbounded.
   *
   * @param value a value for the cost or bound
   * @throws IllegalArgumentException if the curve was not traced there
   */
  public double objectiveAt(double value) {
    Status status = statusAt(value);
    if (status == Status.UNKNOWN) {
      throw new IllegalArgumentException(
          "The curve was traced on %s, and not at %s. Ask for a wider interval or allow more time."
              .formatted(domain(), value));
    }
    if (status != Status.OPTIMAL) {
      return outside.objective();
    }
    return slopes.isEmpty() ? objective : onPiece(pieceOf(value), value);
  }

  /**
   * {@return whether all that was asked for is traced} If not, the time ran out, the thread was
   * interrupted or rounding errors left no way on. What is traced holds all the same.
   */
  public boolean isComplete() {
    return complete;
  }

  /** {@return a table of the pieces; cut short when large} */
  @Override
  public String toString() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("from", "to", "slope", "objective from", "objective to"));
    for (int piece = 0; piece < Math.min(MOST_LINES, Math.max(1, slopes.size())); piece++) {
      double from = ends[piece];
      double to = slopes.isEmpty() ? from : ends[piece + 1];
      lines.add(
          List.of(
              Text.rounded(from),
              Text.rounded(to),
              slopes.isEmpty() ? "" : Text.rounded(slopes.get(piece)),
              Text.rounded(objectiveAt(from)),
              Text.rounded(objectiveAt(to))));
    }
    return Text.table(lines)
        + (slopes.size() > MOST_LINES ? "\n... " + (slopes.size() - MOST_LINES) + " more" : "")
        + past(outside.below(), "below", domain().lower())
        + past(outside.above(), "above", domain().upper())
        + (complete ? "" : "\nThe curve was not traced to its end.");
  }

  private static String past(Status status, String side, double end) {
    return status == Status.UNKNOWN ? "" : "\n" + status + " " + side + " " + Text.rounded(end);
  }

  private int pieceOf(double value) {
    int found = Arrays.binarySearch(ends, value + 0.0);
    return Math.max(0, Math.min(slopes.size() - 1, found >= 0 ? found : -found - 2));
  }

  private double onPiece(int piece, double value) {
    double slope = slopes.get(piece);
    double height = heights[piece] + (slope == 0 ? 0 : slope * (value - anchors[piece]));
    return Math.abs(height) <= 1e-13 * Math.abs(heights[piece]) ? 0 : height;
  }
}
