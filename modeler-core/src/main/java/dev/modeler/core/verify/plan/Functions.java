package dev.modeler.core.verify.plan;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import java.util.ArrayList;
import java.util.List;

/** The exact values of a model's functions, from their definitions alone. */
final class Functions {
  private Functions() {}

  /** Sets a function's column, and the size of the terms behind it, from the earlier columns. */
  static void compute(
      RationalProgram rationalProgram,
      Declared.Function function,
      Rational[] values,
      double[] sizes) {
    List<Rational> arguments = new ArrayList<>();
    double largest = 0;
    for (Linear argument : function.arguments()) {
      Rational sum = rationalProgram.read(argument.constant());
      double size = Math.abs(argument.constant());
      for (int term = 0; term < argument.size(); term++) {
        int column = argument.column(term);
        sum = sum.plus(rationalProgram.read(argument.coefficient(term)).times(values[column]));
        size += Math.abs(argument.coefficient(term) * values[column].doubleValue());
      }
      arguments.add(sum);
      largest = Math.max(largest, size);
    }
    values[function.column()] = apply(rationalProgram, function.operator(), arguments);
    sizes[function.column()] = function.operator() instanceof Operator.Count ? 0 : largest;
  }

  private static Rational apply(
      RationalProgram rationalProgram, Operator operator, List<Rational> arguments) {
    if (operator instanceof Operator.Count count) {
      Rational sum = arguments.stream().reduce(Rational.ZERO, Rational::plus);
      double trues = PlanChecker.nearestWhole(sum).doubleValue();
      return trues >= count.least() && trues <= count.most() ? Rational.ONE : Rational.ZERO;
    }
    if (operator instanceof Operator.Curve curve) {
      return onCurve(rationalProgram, curve, arguments.get(0));
    }
    return switch ((Operator.Extremum) operator) {
      case ABS -> arguments.get(0).abs();
      case MAX -> arguments.stream().reduce(Rational::max).orElseThrow();
      case MIN -> arguments.stream().reduce(Rational::min).orElseThrow();
    };
  }

  /** Between two knots the slope is taken from them, since the stored one is a rounded quotient. */
  private static Rational onCurve(
      RationalProgram rationalProgram, Operator.Curve curve, Rational argument) {
    int knots = curve.knots().length();
    int passed = 0;
    while (passed < knots && argument.exceeds(rationalProgram.read(curve.knots().get(passed)))) {
      passed++;
    }
    int start = Math.max(0, passed - 1);
    Rational knot = rationalProgram.read(curve.knots().get(start));
    Rational value = rationalProgram.read(curve.values().get(start));
    Rational slope = rationalProgram.read(curve.slopes().get(passed));
    if (passed > 0 && passed < knots) {
      Rational rise = rationalProgram.read(curve.values().get(passed)).minus(value);
      slope = rise.over(rationalProgram.read(curve.knots().get(passed)).minus(knot));
    }
    return value.plus(slope.times(argument.minus(knot)));
  }
}
