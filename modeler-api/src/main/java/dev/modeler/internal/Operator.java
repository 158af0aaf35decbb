package dev.modeler.internal;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;

/** What a function computes from its arguments. */
public sealed interface Operator
    permits Operator.Extremum,
        Operator.Count,
        Operator.Curve,
        Operator.Products,
        Operator.Factor,
        Resource {
  /**
   * {@return the value of the function}
   *
   * @param arguments the values of its arguments
   */
  double apply(double[] arguments);

  /** The functions that pick one of some linear expressions. */
  enum Extremum implements Operator {
    /** The greater of the one argument and its negative. */
    ABS,
    /** The greatest argument. */
    MAX,
    /** The least argument. */
    MIN;

    @Override
    public double apply(double[] arguments) {
      return switch (this) {
        case ABS -> Math.abs(arguments[0]);
        case MAX -> Doubles.max(arguments);
        case MIN -> Doubles.min(arguments);
      };
    }
  }

  /**
   * 1 if the number of true conditions is within limits, and otherwise 0. Every logical connective
   * is such a count.
   *
   * @param word how it prints, up to its first argument
   * @param least the least number
   * @param most the greatest number
   */
  record Count(String word, int least, int most) implements Operator {
    @Override
    public double apply(double[] arguments) {
      double count = 0;
      for (double argument : arguments) {
        count += argument;
      }
      return count > least - 0.5 && count < most + 0.5 ? 1 : 0;
    }
  }

  /**
   * A continuous piecewise-linear function of one argument. Segment k ends at knot k; the first and
   * the last segment have no outer end.
   *
   * @param knots at least one argument, rising
   * @param values the function at each knot
   * @param slopes one for each segment, so one more than there are knots
   */
  record Curve(ImmutableDoubleArray knots, ImmutableDoubleArray values, ImmutableDoubleArray slopes)
      implements Operator {
    @Override
    public double apply(double[] arguments) {
      return on(segmentOf(arguments[0]), arguments[0]);
    }

    /**
     * {@return the segment of an argument; at a knot, the one that starts there}
     *
     * @param argument any number
     */
    public int segmentOf(double argument) {
      int low = 0;
      for (int high = knots.length(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (knots.get(middle) <= argument) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    /**
     * {@return the value on the line through a segment}
     *
     * @param segment the segment
     * @param argument any number, finite or not
     */
    public double on(int segment, double argument) {
      int knot = Math.max(0, segment - 1);
      double slope = slopes.get(segment);
      return values.get(knot) + (slope == 0 ? 0 : slope * (argument - knots.get(knot)));
    }
  }

  /**
   * A sum of multiples of products of two arguments. As the function of a column, it is linear in
   * disguise: the first factor of each product has only binary columns.
   *
   * @param first the argument that is the first factor of each product
   * @param second the argument that is the second factor
   * @param weights the multiple of each product
   * @param isForm whether it was stated as a whole, by a matrix, and is not a pair or a square
   */
  record Products(
      ImmutableIntArray first,
      ImmutableIntArray second,
      ImmutableDoubleArray weights,
      boolean isForm)
      implements Operator {
    /** The product of two arguments. */
    public static final Products PAIR = single(1);

    /** The square of one argument. */
    public static final Products SQUARE = single(0);

    private static Products single(int second) {
      return new Products(
          ImmutableIntArray.of(0), ImmutableIntArray.of(second), ImmutableDoubleArray.of(1), false);
    }

    /** {@return the number of products} */
    public int size() {
      return weights.length();
    }

    @Override
    public double apply(double[] arguments) {
      double sum = 0;
      for (int product = 0; product < size(); product++) {
        sum +=
            weights.get(product) * arguments[first.get(product)] * arguments[second.get(product)];
      }
      return sum;
    }
  }

  /**
   * The one argument itself. Its column stands for a sum in a {@link Declared.Quadratic}, where the
   * square of n terms then takes one entry instead of n². These columns are the last of a program.
   */
  enum Factor implements Operator {
    /** The only kind. */
    LINEAR;

    @Override
    public double apply(double[] arguments) {
      return arguments[0];
    }
  }
}
