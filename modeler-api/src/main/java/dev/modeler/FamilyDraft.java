package dev.modeler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The left sides of a family of constraints. It adds all of them to the model, or none. */
final class FamilyDraft {
  private final Rows rows;
  private final Family family;
  private final List<Expr> lefts;
  private boolean finished;

  FamilyDraft(Model model, Family family, IntFunction<Expr> left) {
    this.family = family;
    rows = model.rows();
    lefts = new ArrayList<>(family.size());
    for (int member = 0; member < family.size(); member++) {
      Expr expression = left.apply(member);
      if (expression == null) {
        throw Keys.nullExpression(family.memberName(member));
      }
      model.checkSide(expression);
      lefts.add(expression);
    }
  }

  List<Constraint> relate(Relation relation, IntToDoubleFunction right) {
    return finish(relation, right, null);
  }

  List<Constraint> compare(Relation relation, IntFunction<Expr> right) {
    return finish(
        member -> {
          String name = family.memberName(member);
          Expr side = Keys.checkExpression(right.apply(member), name);
          return rows.prepare(name, lefts.get(member), side, relation, 0, 0);
        });
  }

  /** Takes the left sides as conditions that must be true. */
  List<Constraint> require() {
    return finish(member -> rows.prepareRequirement(family.memberName(member), lefts.get(member)));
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
    // Not a lambda: the first one in a JVM costs more than a small solve.
    return finish(
        new IntFunction<>() {
          @Override
          public Constraint apply(int member) {
            double lower = family.numberFor(member, first);
            double upper = second == null ? lower : family.numberFor(member, second);
            return rows.prepare(
                family.memberName(member), lefts.get(member), null, relation, lower, upper);
          }
        });
  }

  private List<Constraint> finish(IntFunction<Constraint> prepare) {
    rows.close(this, finished);
    List<Constraint> members = new ArrayList<>(lefts.size());
    for (int member = 0; member < lefts.size(); member++) {
      members.add(prepare.apply(member));
    }
    rows.names().claim(family);
    MemberKeys.Membership membership = new MemberKeys.Membership(family, rows.nextSerial());
    for (Constraint member : members) {
      member.membership = membership;
      rows.add(member);
    }
    finished = true;
    return members;
  }
}
