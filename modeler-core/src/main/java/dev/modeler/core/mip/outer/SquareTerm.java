package dev.modeler.core.mip.outer;

import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The condition t ≥ w² between two columns, where w = (v − centre)/unit.
 *
 * <p>The line t = (a + b)w − ab meets the parabola at a and b. With a = b it is a tangent. If v is
 * on a grid, it is the stronger secant through two neighbouring values. If a switch z turns v off,
 * the centre is zero, and t ≥ (a + b)w − abz holds: a perspective cut (Frangioni and Gentile,
 * 2006).
 *
 * @param height the column t
 * @param column the column v
 * @param lower the lower bound of v
 * @param upper its upper bound
 */
record SquareTerm(
    int height,
    int column,
    double centre,
    double unit,
    @Nullable ValueGrid grid,
    @Nullable OnOff onOff,
    double lower,
    double upper) {
  /** A switch that is hardly on would call for a line too steep to be of use. */
  private static final double LEAST_ON = 1e-3;

  /** A grid with at most this many steps gets all its secants at once. */
  private static final int FEW_STEPS = 4;

  /** A flatter line differs from t ≥ 0 by less than the simplex can see. */
  private static final double LEAST_SLOPE = 1e-7;

  /** The true value of t at a point. */
  double at(double[] point) {
    double scaled = (point[column] - centre) / unit;
    return scaled * scaled;
  }

  /** By how much the best line is above a point. */
  double shortfall(double[] point) {
    double value = touch(point);
    double left = left(value);
    double right = left + step() / unit;
    double on = onOff == null ? 1 : onOff.at(point);
    return (left + right) * (point[column] - centre) / unit - left * right * on - point[height];
  }

  /** The value of v at which the line touches that is highest above a point. */
  double touch(double[] point) {
    double value = point[column] / (onOff == null ? 1 : Math.max(LEAST_ON, onOff.at(point)));
    return Math.max(lower, Math.min(upper - step() / 2, value));
  }

  /** The line that touches at a value of v, or null if it says no more than t ≥ 0. */
  @Nullable SparseRow lineAt(double value) {
    double left = left(value);
    double right = left + step() / unit;
    if (Math.abs(left + right) < LEAST_SLOPE) {
      return null;
    }
    double slope = (left + right) / unit;
    double drop = left * right;
    if (onOff == null || drop == 0) {
      return new SparseRow(
          new int[] {height, column},
          new double[] {1, -slope},
          -slope * centre - drop,
          Double.POSITIVE_INFINITY);
    }
    return new SparseRow(
        new int[] {height, column, onOff.binary()},
        new double[] {1, -slope, onOff.onAtOne() ? drop : -drop},
        onOff.onAtOne() ? 0 : -drop,
        Double.POSITIVE_INFINITY);
  }

  /** The distance between the values of v, or zero. */
  double step() {
    return grid == null ? 0 : grid.step();
  }

  /**
   * The values of v at which the first lines touch: on both sides of its relaxed value, or all over
   * a short grid. Two lines tell any two squares apart.
   */
  double[] firstTouches(double relaxed) {
    if (grid != null && upper - lower <= FEW_STEPS * step()) {
      return DoubleStream.iterate(
              grid.floor(lower) + step() / 2, at -> at < upper, at -> at + step())
          .toArray();
    }
    double near = Math.max(1.5 * step(), unit);
    if (onOff == null) {
      return new double[] {centre - near, centre + near};
    }
    double far = Math.scalb(near, 1 + Math.getExponent(Math.max(1, Math.abs(relaxed) / near)));
    return relaxed < 0
        ? new double[] {-far, near}
        : new double[] {lower < 0 ? -near : far / 4, far};
  }

  private double left(double value) {
    return ((grid == null ? value : grid.floor(value)) - centre) / unit;
  }
}
