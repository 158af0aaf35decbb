package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.core.verify.plan.PlanChecker;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A user's plan as a fraction for each variable, in the model's order. */
final class TypedPlan {
  /** How a model names the variables that it adds for a soft constraint. */
  private static final Pattern ADDED = Pattern.compile("\\.(shortfall|excess)(#\\d+)*$");

  private TypedPlan() {}

  /** The user did not create the variables of soft constraints, so these may be left out. */
  static List<Rational> values(
      Model model, RationalProgram exact, Map<Var, ? extends Number> plan) {
    Map<Var, Rational> given = fractions(model, plan);
    LinearProgram program = exact.program();
    List<Rational> values = new ArrayList<>();
    List<Var> missing = new ArrayList<>();
    Map<Integer, Integer> softEntries = new HashMap<>();
    for (Var variable : model.variables()) {
      int column = values.size();
      values.add(given.getOrDefault(variable, Rational.ZERO));
      if (given.containsKey(variable)) {
        continue;
      }
      int entry = softEntry(model, program, column);
      boolean retired = variable.lowerBound() == 0 && variable.upperBound() == 0;
      if (!ADDED.matcher(variable.name()).find() || (entry < 0 && !retired)) {
        missing.add(variable);
      } else if (!retired) {
        softEntries.put(column, entry);
      }
    }
    if (!missing.isEmpty()) {
      String more = missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "";
      throw new IllegalArgumentException(
          "The plan has no value for '%s'%s. Give each variable one, even if it is zero."
              .formatted(missing.get(0), more));
    }
    if (!softEntries.isEmpty()) {
      Map<Integer, Rational> needs = PlanChecker.needsOfRows(exact, values);
      softEntries.forEach(
          (column, entry) -> {
            Rational need = needs.getOrDefault(program.entryRow(entry), Rational.ZERO);
            values.set(column, need.over(exact.read(program.entryValue(entry))).max(Rational.ZERO));
          });
    }
    return values;
  }

  private static Map<Var, Rational> fractions(Model model, Map<Var, ? extends Number> plan) {
    Map<Var, Rational> given = new HashMap<>();
    plan.forEach(
        (variable, value) -> {
          requireNonNull(variable, "A variable of the plan is null. Leave it out.");
          requireNonNull(value, () -> "The value of '" + variable + "' is null. Give it a number.");
          checkArgument(
              Double.isFinite(value.doubleValue()),
              "The value of '%s' is %s. Give it a finite number.",
              variable,
              value);
          checkArgument(
              given.put(model.counterpart(variable), Rational.of(Fractions.meant(value))) == null,
              "Variable '%s' has two values, one by way of a copy of the model. Give it one.",
              variable);
        });
    return given;
  }

  /** Returns a column's entry in the soft constraint that it is named after, or −1. */
  private static int softEntry(Model model, LinearProgram program, int column) {
    String owner = ADDED.matcher(program.columnName(column)).replaceFirst("");
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      Constraint constraint = model.constraints().get(program.entryRow(entry));
      if (constraint.isSoft() && constraint.name().equals(owner)) {
        return entry;
      }
    }
    return -1;
  }
}
