package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Distinct keys in their order, each with its label. It is immutable and finds a key in constant
 * time. A family that is given one as its keys shares it, labels included.
 */
final class KeyList<K> extends AbstractList<K> implements RandomAccess {
  /** Fewer keys are labelled in less time than it takes to load {@link RecordKeys}. */
  static final int MANY = 500;

  private final List<K> keys;

  /** If there are records, they stand in for the map, and for the labels unless some are given. */
  private final @Nullable RecordKeys records;

  private final Map<K, Integer> indices;
  private final @Nullable List<String> labels;
  private final boolean hasOwnLabels;

  /** The owner is named in errors. Without labels of their own, the keys get the usual ones. */
  KeyList(List<K> keys, @Nullable List<String> ownLabels, String owner) {
    this.keys = keys;
    records = keys.size() >= MANY ? RecordKeys.of(keys) : null;
    indices = records != null ? Map.of() : index(keys, owner);
    labels = ownLabels != null || records != null ? ownLabels : Labels.of(keys);
    hasOwnLabels = ownLabels != null;
  }

  @SuppressWarnings("unchecked") // No key is ever added, so keys of a subtype will do.
  static <K> KeyList<K> of(Iterable<? extends K> source, String owner) {
    if (source instanceof KeyList<?> shared) {
      return (KeyList<K>) shared;
    }
    return source instanceof Periods<?> periods
        ? (KeyList<K>) periods.keys
        : new KeyList<>(copy(source, owner), null, owner);
  }

  static <K> List<K> copy(Iterable<? extends K> source, String owner) {
    List<K> keys =
        new ArrayList<>(source instanceof Collection<?> collection ? collection.size() : 8);
    for (K key : requireNonNull(source, "The keys are null. For none, pass an empty list.")) {
      if (key == null) {
        throw new IllegalArgumentException("A key of '" + owner + "' is null. Leave it out.");
      }
      keys.add(key);
    }
    return keys;
  }

  private static <K> Map<K, Integer> index(List<K> keys, String owner) {
    Map<K, Integer> indices = new HashMap<>(keys.size() + keys.size() / 3 + 1);
    for (K key : keys) {
      if (indices.put(key, indices.size()) != null) {
        throw new IllegalArgumentException(
            "The key '%s' is given twice for '%s'. Pass each key once, for instance in a Set."
                .formatted(key, owner));
      }
    }
    return indices;
  }

  @Override
  public K get(int index) {
    return keys.get(index);
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public int indexOf(@Nullable Object key) {
    return records != null ? records.find(key) : indices.getOrDefault(key, -1);
  }

  @Override
  public boolean contains(@Nullable Object key) {
    return indexOf(key) >= 0;
  }

  String label(int index) {
    return labels != null ? labels.get(index) : requireNonNull(records).label(index);
  }

  boolean hasDistinctLabels() {
    return labels == null || Labels.areDistinct(labels);
  }

  boolean labelsHaveEqualCommas() {
    return labels != null
        ? Labels.haveEqualCommas(labels)
        : requireNonNull(records).labelsHaveEqualCommas();
  }

  boolean hasOwnLabels() {
    return hasOwnLabels;
  }
}
