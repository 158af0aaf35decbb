package dev.modeler;

import com.google.common.collect.ImmutableTable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One constraint for each pair of keys, created by {@code Model.constraints}.
 *
 * @param <R> the type of the row keys
 * @param <C> the type of the column keys
 */
public final class ConstraintTable<R, C> implements Iterable<Constraint> {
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
}
