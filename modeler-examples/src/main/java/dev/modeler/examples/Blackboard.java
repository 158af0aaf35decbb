package dev.modeler.examples;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a small dense model row by row. All variables are non-negative. */
final class Blackboard {
  private final Model model;

  Blackboard(String name, String... variables) {
    model = Model.named(name);
    for (String variable : variables) {
      model.var(variable).min(0);
    }
  }

  /** The variables are x1, x2 and so on. */
  static Blackboard numbered(String name, int variables) {
    return new Blackboard(
        name, IntStream.rangeClosed(1, variables).mapToObj(j -> "x" + j).toArray(String[]::new));
  }

  Blackboard atMost(String name, double bound, double... coefficients) {
    model.constraint(name, sum(coefficients)).le(bound);
    return this;
  }

  Blackboard atLeast(String name, double bound, double... coefficients) {
    model.constraint(name, sum(coefficients)).ge(bound);
    return this;
  }

  Blackboard exactly(String name, double bound, double... coefficients) {
    model.constraint(name, sum(coefficients)).eq(bound);
    return this;
  }

  Model maximize(double... coefficients) {
    model.maximize(sum(coefficients));
    return model;
  }

  Model minimize(double... coefficients) {
    model.minimize(sum(coefficients));
    return model;
  }

  private Expr sum(double[] coefficients) {
    List<Var> variables = model.variables();
    return Expr.sum(
        IntStream.range(0, coefficients.length)
            .mapToObj(j -> variables.get(j).times(coefficients[j]))
            .toList());
  }
}
