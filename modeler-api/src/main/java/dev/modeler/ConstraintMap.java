package dev.modeler;

import com.google.common.collect.ImmutableMap;
import java.util.List;

/**
 * One constraint for each key, created by {@code Model.constraints}.
 *
 * @param <K> the type of the keys
 */
public final class ConstraintMap<K> {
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

  /** {@return the constraints by key, in order of creation} */
  public ImmutableMap<K, Constraint> asMap() {
    return keys.toMap(members::get);
  }

  /** {@return the constraints as algebra, one a line; cut short when there are many} */
  @Override
  public String toString() {
    return Algebra.lines(members, "");
  }
}
