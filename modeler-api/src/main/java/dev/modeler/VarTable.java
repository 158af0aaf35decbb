package dev.modeler;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableTable;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * One variable for each pair of keys, created by {@code Model.vars}. It iterates over its variables
 * row by row, so {@code sum(family)} is their total.
 *
 * @param <R> the type of the row keys
 * @param <C> the type of the column keys
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class VarTable<R, C> implements Iterable<Var>, Serializable {
  final Cells<R, C> keys;
  final VarRange members;

  VarTable(Cells<R, C> keys, VarRange members) {
    this.keys = keys;
    this.members = members;
  }

  /**
   * {@return the variable of a pair of keys}
   *
   * @param row a row key
   * @param column a column key
   * @throws IllegalArgumentException if the family has no such member
   */
  public Var get(R row, C column) {
    return members.get(keys.indexOf(row, column));
  }

  /**
   * {@return the variables of one row key, in the order of the column keys}
   *
   * @param row a row key
   */
  public ImmutableList<Var> row(R row) {
    return keys.inRow(row, members);
  }

  /**
   * {@return the variables of one column key, in the order of the row keys}
   *
   * @param column a column key
   */
  public ImmutableList<Var> column(C column) {
    return keys.inColumn(column, members);
  }

  /**
   * Sets the lower bound of every variable, as {@link Var#min} does.
   *
   * @param bound the bound of them all
   * @return this family
   */
  public VarTable<R, C> min(double bound) {
    members.min(bound);
    return this;
  }

  /**
   * Sets the lower bound of every variable, as {@link Var#min} does.
   *
   * @param bound the bound for each pair of keys
   * @return this family
   */
  public VarTable<R, C> min(ToDoubleBiFunction<? super R, ? super C> bound) {
    members.min(byMember(bound));
    return this;
  }

  /**
   * Sets the upper bound of every variable, as {@link Var#max} does.
   *
   * @param bound the bound of them all
   * @return this family
   */
  public VarTable<R, C> max(double bound) {
    members.max(bound);
    return this;
  }

  /**
   * Sets the upper bound of every variable, as {@link Var#max} does.
   *
   * @param bound the bound for each pair of keys
   * @return this family
   */
  public VarTable<R, C> max(ToDoubleBiFunction<? super R, ? super C> bound) {
    members.max(byMember(bound));
    return this;
  }

  /**
   * Requires whole values, as {@link Var#integer} does.
   *
   * @return this family
   */
  public VarTable<R, C> integer() {
    members.forEach(Var::integer);
    return this;
  }

  /**
   * Requires the values 0 or 1, as {@link Var#binary} does. It replaces earlier bounds, so call it
   * before {@code min} and {@code max}.
   *
   * @return this family
   */
  public VarTable<R, C> binary() {
    members.forEach(Var::binary);
    return this;
  }

  /**
   * Allows the value zero besides those within the bounds, as {@link Var#orZero} does.
   *
   * @return this family
   */
  public VarTable<R, C> orZero() {
    members.forEach(Var::orZero);
    return this;
  }

  /**
   * {@return the sum of each variable times its pair's weight, such as a total cost}
   *
   * @param weight a finite number for each pair of keys that has a variable
   */
  public Expr weightedSum(ToDoubleBiFunction<? super R, ? super C> weight) {
    return members.weightedSum(byMember(weight));
  }

  /**
   * {@return the sums of the variables by group} They are all made now, in time linear in the
   * family. For the sum of one row or column, {@link #row} and {@link #column} will do.
   *
   * @param <G> the type of the groups
   * @param group the group of a pair of keys
   */
  public <G> SumMap<G> sumBy(BiFunction<? super R, ? super C, ? extends G> group) {
    return new SumMap<>(new Grouping(members, null, List.of(part(group))));
  }

  /**
   * {@return the sums of the variables by two indices, all made now in linear time} For more
   * indices, group by a record of them.
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param first the first index of a pair of keys
   * @param second the second index of a pair of keys
   */
  public <A, B> SumTable<A, B> sumBy(
      BiFunction<? super R, ? super C, ? extends A> first,
      BiFunction<? super R, ? super C, ? extends B> second) {
    return new SumTable<>(new Grouping(members, null, List.of(part(first), part(second))));
  }

  /**
   * {@return the sums of each variable times its weight, by group, as for {@code sumBy}}
   *
   * @param <G> the type of the groups
   * @param weight a finite number for each pair of keys
   * @param group the group of a pair of keys
   */
  public <G> SumMap<G> weightedSumBy(
      ToDoubleBiFunction<? super R, ? super C> weight,
      BiFunction<? super R, ? super C, ? extends G> group) {
    return new SumMap<>(new Grouping(members, byMember(weight), List.of(part(group))));
  }

  /**
   * {@return the sums of each variable times its weight, by two indices, as for {@code sumBy}}
   *
   * @param <A> the type of the first index
   * @param <B> the type of the second index
   * @param weight a finite number for each pair of keys
   * @param first the first index of a pair of keys
   * @param second the second index of a pair of keys
   */
  public <A, B> SumTable<A, B> weightedSumBy(
      ToDoubleBiFunction<? super R, ? super C> weight,
      BiFunction<? super R, ? super C, ? extends A> first,
      BiFunction<? super R, ? super C, ? extends B> second) {
    return new SumTable<>(
        new Grouping(members, byMember(weight), List.of(part(first), part(second))));
  }

  /** {@return the pairs of keys that have a variable, for another table over the same pairs} */
  public KeyPairs<R, C> keys() {
    return new KeyPairs<>(keys);
  }

  /**
   * {@return whether a pair has a variable, which in a sparse family it may not}
   *
   * @param row a row key
   * @param column a column key
   * @throws IllegalArgumentException if the family was not created with these keys
   */
  public boolean contains(R row, C column) {
    return keys.contains(row, column);
  }

  /** {@return the variables by key, in order of creation} */
  public ImmutableTable<R, C, Var> asTable() {
    return keys.toTable(members::get);
  }

  @Override
  public Iterator<Var> iterator() {
    return members.iterator();
  }

  /** {@return the names of the variables; cut short when there are many} */
  @Override
  public String toString() {
    return Algebra.list(members);
  }

  private IntToDoubleFunction byMember(ToDoubleBiFunction<? super R, ? super C> function) {
    return member -> function.applyAsDouble(keys.rowKey(member), keys.columnKey(member));
  }

  private IntFunction<?> part(BiFunction<? super R, ? super C, ?> index) {
    return member -> index.apply(keys.rowKey(member), keys.columnKey(member));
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
