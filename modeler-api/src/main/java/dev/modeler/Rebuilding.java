package dev.modeler;

import dev.modeler.Flattening.Flat;
import dev.modeler.Flattening.FlatFunction;
import dev.modeler.Flattening.FlatRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Makes what a {@link Flattening} restated anew, over the variables of a model. */
final class Rebuilding {
  private final IntFunction<Var> variables;
  private final List<Call> calls = new ArrayList<>();

  /**
   * The witness ties a function to the model even if its arguments cancelled, as in abs(x − x). It
   * is null only where there are no variables.
   */
  Rebuilding(List<FlatFunction> functions, IntFunction<Var> variables, @Nullable Var witness) {
    this.variables = variables;
    for (FlatFunction function : functions) {
      List<Expr> arguments = function.arguments().stream().map(this::expression).toList();
      calls.add(new Call(witness, function.operator(), arguments));
    }
  }

  static Rebuilding in(Model model, List<FlatFunction> functions) {
    Columns columns = model.columns();
    return new Rebuilding(
        functions, columns::variable, columns.count() == 0 ? null : columns.variable(0));
  }

  /** A condition keeps its shape, which is an atom or 1 − atom. */
  Expr expression(Flat flat) {
    Terms terms = flat.variables();
    Terms functions = flat.functions();
    if (terms.size() + functions.size() == 1) {
      boolean plain = terms.size() == 1;
      Expr atom = plain ? variables.apply(terms.column(0)) : calls.get(functions.column(0));
      double factor = (plain ? terms : functions).coefficient(0);
      return factor == 1 && flat.constant() == 0 ? atom : new Affine(atom, factor, flat.constant());
    }
    Sum.Collector sum = new Sum.Collector(List.of());
    for (int term = 0; term < terms.size(); term++) {
      sum.add(variables.apply(terms.column(term)).times(terms.coefficient(term)));
    }
    calls(functions).forEach((call, factor) -> sum.add(call.times(factor)));
    if (flat.constant() != 0) {
      sum.add(Expr.constant(flat.constant()));
    }
    return sum.finish();
  }

  /** Returns the functions of a row or an objective, ready for compiling. */
  Map<Call, Double> compiledCalls(Model model, Terms functions) {
    Map<Call, Double> factors = calls(functions);
    if (!factors.isEmpty()) {
      model.rows().addUpArguments(factors.keySet());
    }
    return factors;
  }

  /** Returns a constraint that is not yet in the model. It takes over the row's terms. */
  Constraint constraint(Model model, FlatRow row) {
    Terms terms = row.left().variables();
    if (row.left().functions().size() > 0) {
      terms.calls = compiledCalls(model, row.left().functions());
    }
    Constraint constraint =
        new Constraint(model, row.name(), row.serial(), terms, row.left().constant());
    constraint.relate(row.relation(), row.lower(), row.upper());
    constraint.orderedWidth = (byte) row.orderedWidth();
    if (row.condition() != null) {
      compiledCalls(model, row.condition().functions());
      constraint.condition = expression(row.condition());
    }
    if (row.requirement() != null) {
      constraint.requirement = expression(row.requirement());
    }
    if (row.orderedWidth() > 0 || row.condition() != null) {
      model.noteDeclaration();
    }
    return constraint;
  }

  private Map<Call, Double> calls(Terms functions) {
    Map<Call, Double> factors = new LinkedHashMap<>();
    for (int term = 0; term < functions.size(); term++) {
      factors.put(calls.get(functions.column(term)), functions.coefficient(term));
    }
    return factors;
  }
}
