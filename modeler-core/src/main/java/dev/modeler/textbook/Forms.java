package dev.modeler.textbook;

import dev.modeler.ConstraintDraft;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.reduce.Duality;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.verify.ContinuousOnly;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a continuous model, in time linear in its size. Each result is a new, ordinary model
 * with the same optimum: the objective keeps its constant.
 *
 * <p>A new variable or constraint is named after its origin, as in {@code x.plus}, {@code x.max} or
 * {@code land.slack}. If the model already uses that name, the new one gets a prime: {@code
 * x.max'}.
 */
public final class Forms {
  private Forms() {}

  /**
   * {@return a maximisation as max c·x, Ax ≤ b, x ≥ 0, or a minimisation as min c·x, Ax ≥ b, x ≥ 0}
   *
   * @param model a continuous model
   * @throws UnsupportedOperationException naming an integer variable
   */
  public static Model inequality(Model model) {
    LinearProgram program = ContinuousOnly.compile(model, "the inequality form");
    Form form = program.sense() == Sense.MAXIMIZE ? Form.INEQUALITY_MAX : Form.INEQUALITY_MIN;
    return toModel("inequality form of " + model.name(), Reduction.toShapeOf(form, program));
  }

  /**
   * {@return the model as Ax = b, x ≥ 0, b ≥ 0, in its own sense}
   *
   * @param model a continuous model
   * @throws UnsupportedOperationException naming an integer variable
   */
  public static Model equality(Model model) {
    LinearProgram program = ContinuousOnly.compile(model, "the equality form");
    return toModel("equality form of " + model.name(), Reduction.toShapeOf(Form.EQUALITY, program));
  }

  /**
   * Returns the dual. It has a variable named after each constraint, whose optimal value is a
   * {@linkplain dev.modeler.Solution#dual dual} of that constraint, and a constraint named after
   * each variable. A range r gives the variables {@code r.min} and {@code r.max}, and so do the
   * bounds of a variable, unless they only fix its sign.
   *
   * @param model a continuous model
   * @return the dual, which has the opposite sense
   * @throws UnsupportedOperationException naming an integer variable
   */
  public static Model dual(Model model) {
    return toModel(
        "dual of " + model.name(), Duality.dualOf(ContinuousOnly.compile(model, "the dual")));
  }

  private static Model toModel(String name, LinearProgram program) {
    Model model = Model.named(name);
    List<List<Expr>> rows = new ArrayList<>();
    while (rows.size() < program.rowCount()) {
      rows.add(new ArrayList<>());
    }
    if (program.sense() == Sense.MINIMIZE) {
      model.minimize(Expr.constant(program.offset()));
    } else {
      model.maximize(Expr.constant(program.offset()));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      Var variable = model.var(program.columnName(column));
      variable.min(program.columnLower(column)).max(program.columnUpper(column));
      model.setObjectiveCoefficient(variable, program.cost(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows.get(program.entryRow(entry)).add(variable.times(program.entryValue(entry)));
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      ConstraintDraft draft = model.constraint(program.rowName(row), Expr.sum(rows.get(row)));
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      // No form has a range.
      if (lower == upper) {
        draft.eq(lower);
      } else if (Double.isFinite(lower)) {
        draft.ge(lower);
      } else {
        draft.le(upper);
      }
    }
    return model;
  }
}
