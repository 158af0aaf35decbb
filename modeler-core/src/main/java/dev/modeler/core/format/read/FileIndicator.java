package dev.modeler.core.format.read;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.Constraint;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Var;

/**
 * Makes a row hold only while a binary column is 1 ({@code on}) or 0, as a line of the file says.
 * It waits for the end of the file, where the variable's bounds and type are known.
 */
public record FileIndicator(String row, String column, boolean on, long line) {
  /** Switches the row, or refuses with the format's way to declare a binary as the cure. */
  public void addTo(Model model, String cure) throws Refusal {
    Var variable = model.variableNamed(column);
    if (!variable.isInteger() || variable.lowerBound() < 0 || variable.upperBound() > 1) {
      throw new Refusal(
          line, "Column " + quote(column) + " is an indicator, but is not binary. " + cure);
    }
    Constraint constraint = model.constraintNamed(row);
    constraint.when(on ? variable : Logic.not(variable));
  }
}
