package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.Flattening.Flat;
import dev.modeler.Flattening.FlatRow;
import java.util.ArrayList;
import java.util.List;

/** Copies a model, and finds in one model what corresponds to the parts of a relative. */
final class Copying {
  private Copying() {}

  /** Builds no cache in the source, so that threads may copy one model together. */
  static Model copy(Model source) {
    Rows rows = source.rows();
    rows.checkNoDrafts();
    CopyHistory lineage =
        source.lineage().fork(source.columns().count(), rows.nextSerial(), rows.summaryCount());
    Model copy = new Model(source.name(), lineage);
    copy.columns().copyFrom(source.columns(), copy);
    copy.variableNames().copyFrom(source.variableNames());

    Flattening flattening = new Flattening();
    List<FlatRow> flatRows = new ArrayList<>();
    for (Constraint row : rows.snapshot()) {
      flatRows.add(flattening.row(row));
    }
    Terms objective = flattening.calls(source.objectiveCalls());
    Rebuilding rebuilding = Rebuilding.in(copy, flattening.functions());
    for (FlatRow row : flatRows) {
      copy.rows().restore(rebuilding.constraint(copy, row));
    }
    copy.rows().copyStateFrom(rows);
    copy.restoreObjective(
        source.sense(), source.offset(), rebuilding.compiledCalls(copy, objective));
    if (source.declares()) {
      copy.noteDeclaration();
    }
    if (source.hasPenalties()) {
      copy.penalties().copyFrom(source.penalties());
    }
    copy.warmStart().copyFrom(source.warmStart());
    return copy;
  }

  static Var variable(Model model, Var variable) {
    requireNonNull(variable, "The variable is null.");
    if (variable.column >= model.lineage().sharedColumns(variable.model.lineage())) {
      throw model.lineage().notShared("Variable", variable.name(), variable.model, model.name());
    }
    return model.columns().variable(variable.column);
  }

  static Expr expression(Model model, Expr expression) {
    Var witness = requireNonNull(expression, "The expression is null.").witness();
    if (witness == null || witness.model.equals(model)) {
      return expression;
    }
    Columns theirs = witness.model.columns();
    Flattening flattening = new Flattening();
    Flat flat = flattening.expression(expression);
    return new Rebuilding(
            flattening.functions(),
            column -> variable(model, theirs.variable(column)),
            variable(model, witness))
        .expression(flat);
  }

  static Constraint constraint(Model model, Constraint constraint) {
    Constraint found = member(model, requireNonNull(constraint, "The constraint is null."));
    if (found.isRemoved()) {
      throw new IllegalArgumentException(
          "Constraint '%s' has been removed from this copy of '%s'. Create a new one."
              .formatted(constraint.name(), model.name()));
    }
    return found;
  }

  static VarRange variables(Model model, VarRange members) {
    if (!members.isEmpty()) {
      variable(model, members.get(members.size() - 1));
    }
    return members.in(model);
  }

  /** A member that was removed stays a member, and refuses edits. */
  static List<Constraint> constraints(Model model, List<Constraint> members) {
    return members.stream().map(constraint -> member(model, constraint)).toList();
  }

  private static Constraint member(Model model, Constraint constraint) {
    Model owner = constraint.model;
    if (constraint.serial >= model.lineage().sharedSerials(owner.lineage())) {
      throw model.lineage().notShared("Constraint", constraint.name(), owner, model.name());
    }
    Constraint found = model.rows().find(constraint.serial);
    return found != null ? found : Constraint.removed(model, constraint.name(), constraint.serial);
  }
}
