package dev.modeler;

import com.google.common.collect.ImmutableMap;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * One constraint for each key, created by {@code Model.constraints}.
 *
 * @param <K> the type of the keys
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class ConstraintMap<K> implements Iterable<Constraint>, Serializable {
  final Keys<K> keys;
  final List<Constraint> members;

  ConstraintMap(Keys<K> keys, List<Constraint> members) {
    this.keys = keys;
    this.members = members;
  }

  /**
   * {@return the constraint of a key}
   *
   * @param key one of the keys
   * @throws IllegalArgumentException if the family has no such member
   */
  public Constraint get(K key) {
    return members.get(keys.indexOf(key));
  }

  /**
   * Makes each constraint hold only when its condition is true, as {@link Constraint#when} does.
   *
   * @param condition the condition for each key
   * @return this family
   */
  public ConstraintMap<K> when(Function<? super K, ? extends Expr> condition) {
    Constraint.switchBy(members, member -> condition.apply(keys.get(member)));
    return this;
  }

  /**
   * Makes each constraint hold only when its condition is false, as {@link Constraint#unless} does.
   *
   * @param condition the condition for each key
   * @return this family
   */
  public ConstraintMap<K> unless(Function<? super K, ? extends Expr> condition) {
    Constraint.switchBy(members, member -> Logic.not(condition.apply(keys.get(member))));
    return this;
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double)} does.
   *
   * @param penalty the penalty of them all
   * @return this family
   */
  public ConstraintMap<K> soft(double penalty) {
    return soft(penalty, penalty);
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double)} does.
   *
   * @param penalty the penalty for each key
   * @return this family
   */
  public ConstraintMap<K> soft(ToDoubleFunction<? super K> penalty) {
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
  public ConstraintMap<K> soft(double under, double over) {
    Penalties.soften(members, member -> under, member -> over);
    return this;
  }

  /**
   * Lets each constraint be broken at a price, as {@link Constraint#soft(double, double)} does.
   *
   * @param under the penalty below the lower bound for each key
   * @param over the penalty above the upper bound for each key
   * @return this family
   */
  public ConstraintMap<K> soft(
      ToDoubleFunction<? super K> under, ToDoubleFunction<? super K> over) {
    Penalties.soften(members, byMember(under), byMember(over));
    return this;
  }

  /** {@return the keys in their order, as an immutable list that keeps their labels} */
  public List<K> keys() {
    return keys.list();
  }

  /**
   * {@return whether the family has a key}
   *
   * @param key any key
   */
  public boolean contains(K key) {
    return keys.list().contains(key);
  }

  /** {@return the constraints by key, in order of creation} */
  public ImmutableMap<K, Constraint> asMap() {
    return keys.toMap(members::get);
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

  private IntToDoubleFunction byMember(ToDoubleFunction<? super K> penalty) {
    IntToDoubleFunction unchecked = member -> penalty.applyAsDouble(keys.get(member));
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
