package dev.modeler;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableTable;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * One constraint for each pair of keys, created by {@code Model.constraints}.
 *
 * @param <R> the type of the row keys
 * @param <C> the type of the column keys
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class ConstraintTable<R, C> implements Iterable<Constraint>, Serializable {
  final Cells<R, C> keys;
  final List<Constraint> members;

  ConstraintTable(Cells<R, C> keys, List<Constraint> members) {
    this.keys = keys;
    this.members = members;
  }

  /**
   * {@return the constraint of a pair of keys}
   *
   * @param row a row key
   * @param column a column key
   * @throws IllegalArgumentException if the family has no such member
   */
  public Constraint get(R row, C column) {
    return members.get(keys.indexOf(row, column));
  }

  /**
   * {@return the constraints of one row key, in the order of the column keys}
   *
   * @param row a row key
   */
  public ImmutableList<Constraint> row(R row) {
    return keys.inRow(row, members);
  }

  /**
   * {@return the constraints of one column key, in the order of the row keys}
   *
   * @param column a column key
   */
  public ImmutableList<Constraint> column(C column) {
    return keys.inColumn(column, members);
  }

  /**
   * Makes each constraint hold only when its condition is true, as {@link Constraint#when} does.
   *
   * @param condition the condition for each pair of keys
   * @return this family
   */
  public ConstraintTable<R, C> when(BiFunction<? super R, ? super C, ? extends Expr> condition) {
    Constraint.switchBy(
        members, member -> condition.apply(keys.rowKey(member), keys.columnKey(member)));
    return this;
  }

  /**
   * Makes each constraint hold only when its condition is false, as {@link Constraint#unless} does.
   *
   * @param condition the condition for each pair of keys
   * @return this family
   */
  public ConstraintTable<R, C> unless(BiFunction<? super R, ? super C, ? extends Expr> condition) {
    Constraint.switchBy(
        members, member -> Logic.not(condition.apply(keys.rowKey(member), keys.columnKey(member))));
    return this;
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double)} does.
   *
   * @param penalty the penalty of them all
   * @return this family
   */
  public ConstraintTable<R, C> soft(double penalty) {
    return soft(penalty, penalty);
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double)} does.
   *
   * @param penalty the penalty for each pair of keys
   * @return this family
   */
  public ConstraintTable<R, C> soft(ToDoubleBiFunction<? super R, ? super C> penalty) {
    Penalties.soften(members, byMember(penalty), null);
    return this;
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double, double)} does.
   *
   * @param under the penalty of them all below the lower bound
   * @param over the penalty of them all above the upper bound
   * @return this family
   */
  public ConstraintTable<R, C> soft(double under, double over) {
    Penalties.soften(members, member -> under, member -> over);
    return this;
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double, double)} does.
   *
   * @param under the penalty below the lower bound for each pair of keys
   * @param over the penalty above the upper bound for each pair of keys
   * @return this family
   */
  public ConstraintTable<R, C> soft(
      ToDoubleBiFunction<? super R, ? super C> under,
      ToDoubleBiFunction<? super R, ? super C> over) {
    Penalties.soften(members, byMember(under), byMember(over));
    return this;
  }

  /** {@return the pairs of keys that have a constraint, for another table over the same pairs} */
  public KeyPairs<R, C> keys() {
    return new KeyPairs<>(keys);
  }

  /**
   * {@return whether a pair has a constraint, which in a sparse family it may not}
   *
   * @param row a row key
   * @param column a column key
   * @throws IllegalArgumentException if the family was not created with these keys
   */
  public boolean contains(R row, C column) {
    return keys.contains(row, column);
  }

  /** {@return the constraints by key, in order of creation} */
  public ImmutableTable<R, C, Constraint> asTable() {
    return keys.toTable(members::get);
  }

  @Override
  public Iterator<Constraint> iterator() {
    return Collections.unmodifiableList(members).iterator();
  }

  /** {@return the constraints as algebra, one a line; cut short when there are many} */
  @Override
  public String toString() {
    return Algebra.lines(members, "");
  }

  private IntToDoubleFunction byMember(ToDoubleBiFunction<? super R, ? super C> penalty) {
    IntToDoubleFunction unchecked =
        member -> penalty.applyAsDouble(keys.rowKey(member), keys.columnKey(member));
    return member -> keys.numberFor(member, unchecked);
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
