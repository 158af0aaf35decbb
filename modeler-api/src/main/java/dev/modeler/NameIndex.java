package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** Finds variables and constraints by name. A model makes one only when it is first asked. */
final class NameIndex {
  private final Model model;
  private final Map<String, Var> variables = new HashMap<>();

  NameIndex(Model model) {
    this.model = model;
  }

  synchronized Var variable(String name) {
    for (int column = variables.size(); column < model.columns().count(); column++) {
      Var variable = model.columns().variable(column);
      variables.put(variable.name(), variable);
    }
    Var variable = variables.get(requireNonNull(name, "The name is null."));
    if (variable == null) {
      throw unknown("variable", name, Algebra.list(model.variables()));
    }
    return variable;
  }

  Constraint constraint(String name) {
    Constraint constraint = model.rows().byName().get(requireNonNull(name, "The name is null."));
    if (constraint == null) {
      throw unknown(
          "constraint",
          name,
          Algebra.list(model.constraints().stream().map(Constraint::name).toList()));
    }
    return constraint;
  }

  private IllegalArgumentException unknown(String kind, String name, String known) {
    return new IllegalArgumentException(
        "Model '%s' has no %s named '%s'. Use one that it has: %s."
            .formatted(model.name(), kind, name, known));
  }
}
