package dev.modeler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The left sides of a family of constraints. It adds all of them to the model, or none. */
final class FamilyDraft {
  private final Rows rows;
  private final Family family;
  private final List<Expr> lefts;
  private boolean finished;

  FamilyDraft(Rows rows, Family family, List<Expr> lefts) {
    this.rows = rows;
    this.family = family;
    this.lefts = lefts;
  }

  List<Constraint> relate(Relation relation, IntToDoubleFunction right) {
    return finish(
        member -> {
          double value = right.applyAsDouble(member);
          return prepare(member, relation, value, value);
        });
  }

  List<Constraint> between(IntToDoubleFunction lower, IntToDoubleFunction upper) {
    return finish(
        member ->
            prepare(
                member,
                Relation.BETWEEN,
                lower.applyAsDouble(member),
                upper.applyAsDouble(member)));
  }

  @Override
  public String toString() {
    return family.name();
  }

  private Constraint prepare(int member, Relation relation, double lower, double upper) {
    return rows.prepare(family.memberName(member), lefts.get(member), null, relation, lower, upper);
  }

  private List<Constraint> finish(IntFunction<Constraint> prepare) {
    rows.close(this, finished);
    List<Constraint> members = new ArrayList<>(lefts.size());
    for (int member = 0; member < lefts.size(); member++) {
      members.add(prepare.apply(member));
    }
    rows.names().claim(family);
    members.forEach(rows::add);
    finished = true;
    return members;
  }
}
