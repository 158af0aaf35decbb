package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The user's keys along one axis of a family, numbered in their order. */
final class Keys<K> implements Family {
  private final String name;
  private final List<K> keys = new ArrayList<>();
  private final Map<K, Integer> indices = new HashMap<>();
  private final List<String> labels;

  Keys(String name, Iterable<? extends K> source) {
    this.name = Names.checkUsable(name);
    for (K key : requireNonNull(source, "The keys are null. For none, pass an empty list.")) {
      if (key == null) {
        throw new IllegalArgumentException("A key of '" + name + "' is null. Leave it out.");
      }
      if (indices.put(key, keys.size()) != null) {
        throw new IllegalArgumentException(
            "The key '%s' is given twice for '%s'. Pass each key once, for instance in a Set."
                .formatted(key, name));
      }
      keys.add(key);
    }
    labels = Labels.of(keys);
  }

  static boolean areDistinct(List<String> labels) {
    return new HashSet<>(labels).size() == labels.size();
  }

  /** The error for a user's function that returned null for a key. */
  static NullPointerException nullExpression(@Nullable Object key) {
    return new NullPointerException(
        "The expression for '" + key + "' is null. For nothing, return Expr.constant(0).");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public String memberName(int member) {
    return name + "[" + labels.get(member) + "]";
  }

  @Override
  public boolean hasDistinctNames() {
    return areDistinct(labels);
  }

  K get(int index) {
    return keys.get(index);
  }

  String label(int index) {
    return labels.get(index);
  }

  int indexOf(K key) {
    return indexOf(key, "key");
  }

  int indexOf(K key, String role) {
    Integer index = indices.get(key);
    if (index == null) {
      throw new IllegalArgumentException(
          "'%s' has no %s '%s'. Use one that it was created with: %s."
              .formatted(name, role, key, Algebra.list(keys)));
    }
    return index;
  }

  <V> ImmutableMap<K, V> toMap(IntFunction<V> value) {
    ImmutableMap.Builder<K, V> map = ImmutableMap.builderWithExpectedSize(size());
    for (int index = 0; index < size(); index++) {
      map.put(keys.get(index), value.apply(index));
    }
    return map.buildOrThrow();
  }
}
