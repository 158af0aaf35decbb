package dev.modeler;

import com.google.common.collect.ImmutableMap;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * One constraint for each key, created by {@code Model.constraints}.
 *
 * @param <K> the type of the keys
 */
public final class ConstraintMap<K> implements Iterable<Constraint> {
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
}
