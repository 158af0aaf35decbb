package dev.modeler;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.internal.Operator.Curve;
import dev.modeler.internal.Text;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;

/**
 * A continuous piecewise-linear function, such as a tiered price. It is defined for all numbers:
 * its first and last pieces go on without end. Immutable, and of no model.
 *
 * <pre>{@code
 * Piecewise tariff = Piecewise.rate(5).above(100, 4).above(300, 2.5);
 * model.minimize(tariff.of(order));
 * }</pre>
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class Piecewise implements Serializable {
  final Curve curve;

  Piecewise(Curve curve) {
    this.curve = curve;
  }

  /**
   * {@return the first tier: the function rate · x}
   *
   * @param rate the price of each unit
   */
  public static Piecewise rate(double rate) {
    Numbers.finite(rate, "The rate", null);
    ImmutableDoubleArray origin = ImmutableDoubleArray.of(0);
    return new Piecewise(new Curve(origin, origin, ImmutableDoubleArray.of(rate, rate)));
  }

  /**
   * {@return the function that joins some points by straight lines}
   *
   * @param arguments at least two numbers, rising
   * @param values the function's value at each
   */
  public static Piecewise through(double[] arguments, double[] values) {
    int count = arguments.length;
    checkArgument(
        count >= 2 && values.length == count,
        "There are %s arguments and %s values. Give two or more points, each with both.",
        count,
        values.length);
    double[] slopes = new double[count + 1];
    for (int point = 0; point < count; point++) {
      Numbers.finite(arguments[point], "The argument of point " + (point + 1), null);
      Numbers.finite(values[point], "The value of point " + (point + 1), null);
      if (point > 0) {
        checkRising(arguments[point - 1], arguments[point]);
        double slope =
            (values[point] - values[point - 1]) / (arguments[point] - arguments[point - 1]);
        slopes[point] = Numbers.finite(slope, "The slope up to point " + (point + 1), null);
      }
    }
    slopes[0] = slopes[1];
    slopes[count] = slopes[count - 1];
    return new Piecewise(
        new Curve(
            ImmutableDoubleArray.copyOf(arguments),
            ImmutableDoubleArray.copyOf(values),
            ImmutableDoubleArray.copyOf(slopes)));
  }

  /**
   * {@return this function with one more tier} Only the units above the threshold get the new rate.
   *
   * @param threshold more than the thresholds so far; the first may be zero
   * @param rate the price of each further unit
   */
  public Piecewise above(double threshold, double rate) {
    Numbers.finite(threshold, "The threshold", null);
    Numbers.finite(rate, "The rate above", Text.exact(threshold));
    int count = curve.knots().length();
    double last = curve.knots().get(count - 1);
    ImmutableDoubleArray slopes = curve.slopes();
    if (threshold == last && slopes.get(count) == slopes.get(count - 1)) {
      return new Piecewise(
          new Curve(curve.knots(), curve.values(), append(slopes.subArray(0, count), rate)));
    }
    checkArgument(
        count > 1 || threshold >= last,
        "The threshold is %s, but tiers are counted from 0. For a breakpoint below 0, use"
            + " Piecewise.through(arguments, values).",
        Text.exact(threshold));
    checkRising(last, threshold);
    double value = Numbers.finite(at(threshold), "The value at", Text.exact(threshold));
    return new Piecewise(
        new Curve(
            append(curve.knots(), threshold), append(curve.values(), value), append(slopes, rate)));
  }

  /**
   * {@return this function of an expression} It is convex if its rates rise and concave if they
   * fall; {@link Expr} says what follows from that.
   *
   * @param argument any expression
   */
  public Expr of(Expr argument) {
    return Call.of(curve, List.of(requireNonNull(argument, "The argument is null.")));
  }

  /**
   * {@return this function of a number}
   *
   * @param argument a finite number
   */
  public double at(double argument) {
    return curve.apply(new double[] {Numbers.finite(argument, "The argument", null)});
  }

  /** {@return the rates and where they change, such as {@code 5, above 100: 4}} */
  @Override
  public String toString() {
    return Formula.of(curve);
  }

  private static void checkRising(double earlier, double later) {
    checkArgument(
        later > earlier,
        "The breakpoint %s follows %s, but breakpoints must rise. For a jump, such as a fixed"
            + " charge, add a cost on a binary variable.",
        Text.exact(later),
        Text.exact(earlier));
  }

  private static ImmutableDoubleArray append(ImmutableDoubleArray numbers, double number) {
    return ImmutableDoubleArray.builder(numbers.length() + 1).addAll(numbers).add(number).build();
  }

  /** {@return the versioned form that is written in place of this} */
  @Serial
  private Object writeReplace() {
    return new SerialForm(this);
  }

  /**
   * Refuses a stream without that form.
   *
   * @param stream the stream
   * @throws InvalidObjectException always
   */
  @Serial
  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    SerialForm.refuseBypass();
  }
}
