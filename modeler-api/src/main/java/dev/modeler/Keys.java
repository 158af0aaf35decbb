package dev.modeler;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The user's keys along one axis of a family, numbered in their order. */
final class Keys<K> implements Family {
  private final String name;
  private final KeyList<K> keys;

  /** If so, its keys may be mere numbers that stand in for the user's. */
  final boolean isFromStream;

  /** The index of the last key asked for. It is only a guess, so threads may race on it. */
  private int recent;

  Keys(String name, Iterable<? extends K> source) {
    this(name, source, false);
  }

  private Keys(String name, Iterable<? extends K> source, boolean isFromStream) {
    this.isFromStream = isFromStream;
    this.name = Names.checkUsable(name);
    keys = KeyList.of(source, name);
  }

  /**
   * Without the user's keys, the numbers of the members stand in for them. The stored labels are
   * kept, since a key may print differently in another JVM.
   */
  static Keys<Object> read(Decoder in, boolean withKeys) {
    String name = in.text();
    List<String> labels = in.texts(in.count());
    List<Object> keys = new ArrayList<>(labels.size());
    while (keys.size() < labels.size()) {
      keys.add(withKeys ? in.reference(Object.class) : keys.size());
    }
    return new Keys<>(name, new KeyList<>(keys, labels, name), /* isFromStream= */ true);
  }

  @Override
  public void write(Encoder out, boolean withKeys) {
    out.text(name).natural(size());
    for (int index = 0; index < size(); index++) {
      String label = keys.label(index);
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
    return name + "[" + keys.label(member) + "]";
  }

  @Override
  public boolean hasDistinctNames() {
    return keys.hasDistinctLabels();
  }

  K get(int index) {
    return keys.get(index);
  }

  String label(int index) {
    return keys.label(index);
  }

  /** Whether the labels came from the user's function or a stream, and not from the keys. */
  boolean hasOwnLabels() {
    return keys.hasOwnLabels();
  }

  KeyList<K> list() {
    return keys;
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
    int index = keys.indexOf(key);
    if (index < 0) {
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
