package dev.modeler;

import dev.modeler.internal.Operator.Count;
import dev.modeler.internal.Resource;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A row of a model, created by {@link Model#constraint}. Constraints compare by identity. */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class Constraint implements Serializable {
  final Model model;

  /** The variables of the left side, less those of the right. */
  final Terms terms;

  /** The place in the order of creation, which a removal leaves alone. Set when it is added. */
  int serial;

  /** What switches the constraint on; null if it always holds. */
  @Nullable Expr condition;

  /** The condition that {@link Model#require} made this row from, or its {@link Resource}. */
  @Nullable Expr requirement;

  /** For a special ordered set, a free row whose terms are its members, 1 or 2; otherwise 0. */
  byte orderedWidth;

  /** Its family, with the serial number of the first member; null if it was not created in one. */
  MemberKeys.@Nullable Membership membership;

  private final @Nullable String name;

  /** Kept apart from the bounds, so that a new right-hand side means what the first one meant. */
  private final double leftConstant;

  private Relation relation = Relation.BETWEEN;
  private double writtenLower = Double.NEGATIVE_INFINITY;
  private double writtenUpper = Double.POSITIVE_INFINITY;
  private boolean removed;

  Constraint(Model model, @Nullable String name, int serial, Terms terms, double leftConstant) {
    this.model = model;
    this.name = name;
    this.serial = serial;
    this.terms = terms;
    this.leftConstant = leftConstant;
  }

  /** Stands in for a constraint that a copy or a stream no longer has. */
  static Constraint removed(Model model, String name, int serial) {
    Constraint row = new Constraint(model, name, serial, new Terms(0), 0);
    row.removed = true;
    return row;
  }

  /** {@return the name; for a constraint without one, {@code #3} if it was the third created} */
  public String name() {
    return name != null ? name : "#" + (serial + 1);
  }

  /**
   * {@return the least value of the left side, or −∞} For {@code ge} and {@code eq} it is the
   * number that {@link #setRhs} replaces. Variables on the right count as moved to the left.
   */
  public double lowerBound() {
    return writtenLower;
  }

  /**
   * {@return the greatest value of the left side, or +∞} For {@code le} and {@code eq} it is the
   * number that {@link #setRhs} replaces. Variables on the right count as moved to the left. An
   * {@code allDifferent}, {@code noOverlap} or {@code cumulative} has no left side, and its bounds
   * mean nothing: this is 0, whatever the capacity.
   */
  public double upperBound() {
    return writtenUpper;
  }

  /**
   * {@return a variable's coefficient, counting all variables as moved to the left side} It takes
   * time linear in the number of variables in the constraint.
   *
   * @param variable a variable of the same model, in the constraint or not
   */
  public double coefficient(Var variable) {
    model.checkOwns(variable);
    for (int term = 0; term < terms.size(); term++) {
      if (terms.column(term) == variable.column) {
        return terms.coefficient(term);
      }
    }
    return 0;
  }

  /**
   * Replaces the number on the right-hand side as it was written: {@code x + 5 <= 10} becomes
   * {@code x + 5 <= value}, and {@code x <= y + 3} becomes {@code x <= y + value}.
   *
   * @param value the new number; infinite to switch an inequality off
   * @throws IllegalStateException if the constraint has two bounds: use {@link #setBounds}
   */
  public void setRhs(double value) {
    checkHasOwnNumbers();
    if (relation == Relation.BETWEEN) {
      throw new IllegalStateException(
          "Constraint '%s' has two bounds, not one right-hand side. Use setBounds(lower, upper)."
              .formatted(name()));
    }
    relate(relation, value, value);
    model.noteEdit();
  }

  /**
   * Replaces the relation, as if the constraint had been written with {@code between}. The left
   * side keeps its constant and gains the variables of the right: {@code x + 5 <= y + 3} becomes
   * {@code lower <= x - y + 5 <= upper}.
   *
   * @param lower the least value of the left side, or −∞
   * @param upper the greatest value of the left side, or +∞
   */
  public void setBounds(double lower, double upper) {
    checkHasOwnNumbers();
    relate(Relation.BETWEEN, lower, upper);
    if (model.hasPenalties()) {
      model.penalties().noteNewBounds(this);
    }
    model.noteEdit();
  }

  /**
   * Replaces a variable's coefficient, counting all variables as moved to the left side. It takes
   * constant time for a variable newer than those in the constraint, as in column generation, and
   * otherwise time linear in their number.
   *
   * @param variable a variable of the same model, in the constraint or not
   * @param coefficient a finite number; zero takes the variable out
   */
  public void setCoefficient(Var variable, double coefficient) {
    model.checkOwns(variable);
    Numbers.finite(coefficient, "The coefficient of", variable);
    checkHasOwnNumbers();
    if (model.hasPenalties() && model.penalties().measures(variable, this)) {
      throw new IllegalArgumentException(
          "Variable '%s' measures the violation of '%s'. To change its weight, call soft(penalty)."
              .formatted(variable, name()));
    }
    model.rows().setCoefficient(this, variable.column, coefficient);
    model.noteEdit();
  }

  /**
   * Makes the constraint hold only when a condition is true. With several conditions, it holds when
   * all are. The model must bound how far the left side can stray while the constraint is off.
   *
   * @param condition a binary variable, or a condition made with {@link Logic}
   * @return this constraint
   */
  public Constraint when(Expr condition) {
    switchBy(List.of(this), member -> condition);
    return this;
  }

  /**
   * Makes the constraint hold only when a condition is false: short for {@code when(not(c))}.
   *
   * @param condition a binary variable, or a condition made with {@link Logic}
   * @return this constraint
   */
  public Constraint unless(Expr condition) {
    return when(Logic.not(condition));
  }

  /**
   * Lets the constraint be broken at a price. Each unit of violation makes the objective worse by
   * the penalty, whether that is minimised or maximised, and whenever it is set.
   *
   * <p>The model gains a variable for each bound that can be broken, named as in {@code
   * labour.excess} and {@code demand[Rome].shortfall}. A further call replaces the penalty.
   *
   * @param penalty zero or more; infinite to make the constraint hard again
   * @return this constraint
   * @see Solution#violation
   */
  public Constraint soft(double penalty) {
    return soft(penalty, penalty);
  }

  /**
   * Makes the constraint {@linkplain #soft(double) soft}, with a penalty for each direction.
   *
   * @param under for each unit below the lower bound; infinite to keep that bound hard
   * @param over for each unit above the upper bound; infinite to keep that bound hard
   * @return this constraint
   */
  public Constraint soft(double under, double over) {
    Penalties.soften(List.of(this), member -> under, member -> over);
    return this;
  }

  /** {@return whether {@link #soft(double)} lets the constraint be broken} */
  public boolean isSoft() {
    return model.hasPenalties() && model.penalties().isSoft(this);
  }

  /**
   * {@return the sum of the variables for shortfall and excess that this soft constraint has now}
   * Bound it to limit the violation, or make it a goal. Where nothing charges for it, it may exceed
   * the true {@link Solution#violation}.
   *
   * @throws IllegalStateException if the constraint is not soft
   */
  public Expr violation() {
    if (!isSoft()) {
      throw new IllegalStateException(
          "Constraint '%s' cannot be violated. Say soft(penalty) first.".formatted(name()));
    }
    return model.penalties().violation(this);
  }

  /** {@return this as algebra, such as {@code land: potatoes + grain <= 100}} */
  @Override
  public String toString() {
    return Algebra.of(this);
  }

  /**
   * Sets the relation, ignoring the bound that it lacks. Nothing changes if a number is refused.
   */
  void relate(Relation newRelation, double least, double greatest) {
    if (newRelation == Relation.EQUAL) {
      Numbers.finite(least, "The right-hand side of", this);
    }
    double newLower =
        newRelation == Relation.AT_MOST ? Double.NEGATIVE_INFINITY : Numbers.lower(least, this);
    double newUpper =
        newRelation == Relation.AT_LEAST ? Double.POSITIVE_INFINITY : Numbers.upper(greatest, this);
    Numbers.lower(newLower - leftConstant, this);
    Numbers.upper(newUpper - leftConstant, this);
    writtenLower = newLower;
    writtenUpper = newUpper;
    relation = newRelation;
  }

  /** Adds a condition to each of some constraints, or to none. */
  static void switchBy(List<Constraint> members, IntFunction<Expr> condition) {
    List<Expr> conditions = new ArrayList<>(members.size());
    for (Constraint member : members) {
      conditions.add(member.joinedWith(condition.apply(conditions.size())));
    }
    for (int member = 0; member < members.size(); member++) {
      members.get(member).condition = conditions.get(member);
      members.get(member).model.noteDeclaration();
      members.get(member).model.noteEdit();
    }
  }

  /** Returns a variable or a count, or the opposite of one, that is true if both conditions are. */
  private Expr joinedWith(Expr added) {
    model.checkOwns(Logic.check(added));
    checkEditable();
    Expr joined = condition == null ? added : Logic.and(condition, added);
    if (joined.witness() == null) {
      joined = new Call(new Count("and(", 1, 1), List.of(joined));
    }
    Expr opposite = Logic.negated(joined);
    if ((opposite != null ? opposite : joined) instanceof Call call) {
      model.rows().addUpArguments(List.of(call));
    }
    return joined;
  }

  Relation relation() {
    return relation;
  }

  double leftConstant() {
    return leftConstant;
  }

  /** The lower bound of the terms alone. */
  double lower() {
    return Numbers.lower(writtenLower - leftConstant, this);
  }

  /** The upper bound of the terms alone. */
  double upper() {
    return Numbers.upper(writtenUpper - leftConstant, this);
  }

  boolean isNamed() {
    return name != null;
  }

  boolean isRemoved() {
    return removed;
  }

  void markRemoved() {
    checkNotRemoved();
    removed = true;
    model.noteEdit();
  }

  private void checkHasOwnNumbers() {
    checkEditable();
    if (requirement != null) {
      throw new IllegalStateException(
          "Constraint '%s' requires a condition, and has no numbers to change. Remove it and require another."
              .formatted(name()));
    }
  }

  void checkEditable() {
    checkNotRemoved();
    Resource resource = Resources.of(this);
    if (orderedWidth > 0 || resource != null) {
      String what = resource == null ? "special ordered set" : "call of " + resource.kind().word;
      throw new IllegalStateException(
          "Constraint '%s' is a %s, which cannot be changed. Remove it and create another."
              .formatted(name(), what));
    }
  }

  private void checkNotRemoved() {
    if (removed) {
      throw new IllegalStateException(
          "Constraint '" + name() + "' has been removed from its model. Create a new one.");
    }
  }

  /** {@return the versioned form that is written in place of this} */
  @Serial
  private Object writeReplace() {
    return new SerialForm(this);
  }

  /**
   * Refuses a stream without that form.
   *
   * @param stream the stream
   * @throws InvalidObjectException always
   */
  @Serial
  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    SerialForm.refuseBypass();
  }
}
