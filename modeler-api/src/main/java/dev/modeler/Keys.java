package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The user's keys along one axis of a family, numbered in their order. */
final class Keys<K> implements Family {
  private final String name;
  private final List<K> keys;
  private final Map<K, Integer> indices;
  private final List<String> labels;

  /** The index of the last key asked for. It is only a guess, so threads may race on it. */
  private int recent;

  Keys(String name, Iterable<? extends K> source) {
    this(name, source, null);
  }

  /** Stored labels are kept, since a key may print differently in another JVM. */
  private Keys(String name, Iterable<? extends K> source, @Nullable List<String> storedLabels) {
    this.name = Names.checkUsable(name);
    int expected = source instanceof Collection<?> collection ? collection.size() : 8;
    keys = new ArrayList<>(expected);
    indices = new HashMap<>(expected + expected / 3 + 1);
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
    labels = storedLabels != null ? storedLabels : Labels.of(keys);
  }

  /** Without the user's keys, the numbers of the members stand in for them. */
  static Keys<Object> read(Decoder in, boolean withKeys) {
    String name = in.text();
    List<String> labels = in.texts(in.count());
    List<Object> keys = new ArrayList<>(labels.size());
    while (keys.size() < labels.size()) {
      keys.add(withKeys ? in.reference(Object.class) : keys.size());
    }
    return new Keys<>(name, keys, labels);
  }

  @Override
  public void write(Encoder out, boolean withKeys) {
    out.text(name).natural(size());
    for (int index = 0; index < size(); index++) {
      String label = labels.get(index);
      out.text(label);
      if (withKeys) {
        out.reference(
            keys.get(index),
            () ->
                "The family '%s' cannot be serialized with its key '%s'. Make the keys Serializable, or send the model alone and find its parts by name"
                    .formatted(name, label));
      }
    }
  }

  /** Returns what a user's function gave for a key, unless that is null. */
  static Expr checkExpression(@Nullable Expr expression, @Nullable Object key) {
    if (expression == null) {
      throw nullExpression(key);
    }
    return expression;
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
    return Labels.areDistinct(labels);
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

  /** A loop asks for the same key, the next or the first, and none needs its hash code. */
  @SuppressWarnings("ReferenceEquality")
  int indexOf(K key, String role) {
    int guess = recent;
    if (guess < keys.size() && keys.get(guess) == key) {
      return guess;
    }
    guess = guess + 1 < keys.size() ? guess + 1 : 0;
    if (keys.isEmpty() || keys.get(guess) != key) {
      guess = lookUp(key, role);
    }
    recent = guess;
    return guess;
  }

  private int lookUp(K key, String role) {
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
