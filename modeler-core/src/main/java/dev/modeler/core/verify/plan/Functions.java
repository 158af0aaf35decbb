package dev.modeler.core.verify.plan;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The exact values of a model's functions, from their definitions alone. */
final class Functions {
  private Functions() {}

  /** Sets a function's column, and the size of the terms behind it, from the earlier columns. */
  static void compute(
      RationalProgram exact, Declared.Function function, Rational[] values, double[] sizes) {
    List<Rational> arguments = new ArrayList<>();
    double largest = 0;
    for (Linear argument : function.arguments()) {
      Rational sum = read(exact, function, argument.constant());
      double size = Math.abs(argument.constant());
      for (int term = 0; term < argument.size(); term++) {
        int column = argument.column(term);
        sum = sum.plus(read(exact, function, argument.coefficient(term)).times(values[column]));
        size += Math.abs(argument.coefficient(term) * values[column].doubleValue());
      }
      arguments.add(sum);
      largest = Math.max(largest, size);
    }
    values[function.column()] = apply(exact, function.operator(), arguments);
    boolean unrounded =
        function.operator() instanceof Operator.Count
            || (function.operator() instanceof Resource
                && arguments.stream().allMatch(each -> !each.exceeds(each.floor())));
    sizes[function.column()] = unrounded ? 0 : largest;
  }

  /** A factor is read as the rest of a quadratic objective is; see {@link Gradient}. */
  private static Rational read(RationalProgram exact, Declared.Function function, double number) {
    return function.operator() instanceof Operator.Factor
        ? Rational.binary(number)
        : exact.read(number);
  }

  private static Rational apply(
      RationalProgram exact, Operator operator, List<Rational> arguments) {
    if (operator instanceof Operator.Count count) {
      Rational sum = arguments.stream().reduce(Rational.ZERO, Rational::plus);
      double trues = PlanChecker.nearestWhole(sum).doubleValue();
      return trues >= count.least() && trues <= count.most() ? Rational.ONE : Rational.ZERO;
    }
    if (operator instanceof Operator.Curve curve) {
      return onCurve(exact, curve, arguments.get(0));
    }
    if (operator instanceof Operator.Products products) {
      Rational sum = Rational.ZERO;
      for (int product = 0; product < products.size(); product++) {
        Rational first = arguments.get(products.first().get(product));
        Rational second = arguments.get(products.second().get(product));
        sum = sum.plus(exact.read(products.weights().get(product)).times(first).times(second));
      }
      return sum;
    }
    if (operator instanceof Resource resource) {
      return overload(exact, resource, arguments);
    }
    if (operator instanceof Operator.Factor) {
      return arguments.get(0);
    }
    return switch ((Operator.Extremum) operator) {
      case ABS -> arguments.get(0).abs();
      case MAX -> arguments.stream().reduce(Rational::max).orElseThrow();
      case MIN -> arguments.stream().reduce(Rational::min).orElseThrow();
    };
  }

  private static Rational overload(
      RationalProgram exact, Resource resource, List<Rational> arguments) {
    int count = resource.size();
    SortedMap<Rational, Rational> changes =
        new TreeMap<>((one, other) -> one.minus(other).signum());
    for (int task = 0; task < count; task++) {
      if (arguments.size() == count
          || PlanChecker.nearestWhole(arguments.get(count + task)).doubleValue() == 1) {
        Rational demand = exact.read(resource.demands().get(task));
        Rational end = arguments.get(task).plus(exact.read(resource.durations().get(task)));
        changes.merge(arguments.get(task), demand, Rational::plus);
        changes.merge(end, demand.negate(), Rational::plus);
      }
    }
    Rational overload = Rational.ZERO;
    Rational excess = exact.read(resource.capacity()).negate();
    Rational since = Rational.ZERO;
    for (Map.Entry<Rational, Rational> change : changes.entrySet()) {
      overload = overload.plus(excess.max(Rational.ZERO).times(change.getKey().minus(since)));
      excess = excess.plus(change.getValue());
      since = change.getKey();
    }
    return overload;
  }

  /** Between two knots the slope is taken from them, since the stored one is a rounded quotient. */
  private static Rational onCurve(RationalProgram exact, Operator.Curve curve, Rational argument) {
    int knots = curve.knots().length();
    int passed = 0;
    while (passed < knots && argument.exceeds(exact.read(curve.knots().get(passed)))) {
      passed++;
    }
    int start = Math.max(0, passed - 1);
    Rational knot = exact.read(curve.knots().get(start));
    Rational value = exact.read(curve.values().get(start));
    Rational slope = exact.read(curve.slopes().get(passed));
    if (passed > 0 && passed < knots) {
      Rational rise = exact.read(curve.values().get(passed)).minus(value);
      slope = rise.over(exact.read(curve.knots().get(passed)).minus(knot));
    }
    return value.plus(slope.times(argument.minus(knot)));
  }
}
