package dev.modeler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
    return finish(relation, right, null);
  }

  List<Constraint> between(IntToDoubleFunction lower, IntToDoubleFunction upper) {
    return finish(Relation.BETWEEN, lower, upper);
  }

  @Override
  public String toString() {
    return family.name();
  }

  private List<Constraint> finish(
      Relation relation, IntToDoubleFunction first, @Nullable IntToDoubleFunction second) {
    rows.close(this, finished);
    List<Constraint> members = new ArrayList<>(lefts.size());
    for (int member = 0; member < lefts.size(); member++) {
      double lower = first.applyAsDouble(member);
      double upper = second == null ? lower : second.applyAsDouble(member);
      members.add(
          rows.prepare(family.memberName(member), lefts.get(member), null, relation, lower, upper));
    }
    rows.names().claim(family);
    for (Constraint member : members) {
      rows.add(member);
    }
    finished = true;
    return members;
  }
}
