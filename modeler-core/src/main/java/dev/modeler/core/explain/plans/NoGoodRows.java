package dev.modeler.core.explain.plans;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds rows to a model that keep a Hamming distance from given points of its integer variables: the
 * canonical cuts of Balas and Jeroslow (1972), extended to general integers.
 *
 * <p>A variable x differs from v if x ≤ v − 1 or x ≥ v + 1. Each of these cases is a binary that
 * switches a conditional constraint on, so x needs no bounds, and rows with the same v share it. If
 * v is a bound of x, then |x − v| is linear. It stands for the binary where counting beyond 1 does
 * no harm: when x has two values, or one difference is enough.
 */
final class NoGoodRows {
  /** The case that a variable is beyond a value, above it for the direction 1 and below for −1. */
  private record Beyond(Var variable, double value, int direction) {}

  private final Model model;
  private final List<Var> decisions;
  private final int distance;
  private final Map<Beyond, Var> switches = new HashMap<>();
  private String prefix = "";

  NoGoodRows(Model model, List<Var> decisions, int distance) {
    this.model = model;
    this.decisions = decisions;
    this.distance = distance;
  }

  /** Cuts off all that is too near a point, which has a value for each decision. */
  void exclude(ImmutableDoubleArray point) {
    List<Expr> differences = new ArrayList<>();
    for (int index = 0; index < point.length(); index++) {
      Var variable = decisions.get(index);
      double value = point.get(index);
      double lower = Math.ceil(variable.lowerBound());
      double upper = Math.floor(variable.upperBound());
      if (variable.isSemiContinuous()) {
        lower = Math.min(lower, 0);
        upper = Math.max(upper, 0);
      }
      boolean isLinear =
          (value == lower || value == upper) && (distance == 1 || upper - lower <= 1);
      if (value < upper) {
        differences.add(isLinear ? variable.minus(value) : switchFor(variable, value, 1));
      }
      if (value > lower) {
        differences.add(isLinear ? variable.negate().plus(value) : switchFor(variable, value, -1));
      }
    }
    model.constraint(Expr.sum(differences)).ge(distance);
  }

  private Var switchFor(Var variable, double value, int direction) {
    return switches.computeIfAbsent(
        new Beyond(variable, value, direction),
        unused -> {
          Var on = model.var(unusedPrefix() + switches.size()).binary();
          model.constraint(variable.minus(value).times(direction)).ge(1).when(on);
          return on;
        });
  }

  private String unusedPrefix() {
    if (prefix.isEmpty()) {
      do {
        prefix += "~differs";
      } while (model.variables().stream().anyMatch(each -> each.name().startsWith(prefix)));
    }
    return prefix;
  }
}
