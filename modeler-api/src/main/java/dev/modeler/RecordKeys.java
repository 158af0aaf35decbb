package dev.modeler;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds and labels many records of one class by the components that make their brief labels. Only
 * the distinct values of each component are labelled, so a million keys need a few hundred strings.
 */
final class RecordKeys {
  private final List<?> keys;
  private final List<Method> accessors;
  private final Tuples tuples;
  private final List<List<String>> labelsByAxis = new ArrayList<>();

  private RecordKeys(List<?> keys, List<Method> accessors) {
    this.keys = keys;
    this.accessors = accessors;
    List<IntFunction<@Nullable Object>> parts = new ArrayList<>();
    for (Method accessor : accessors) {
      parts.add(index -> Labels.component(keys.get(index), accessor));
    }
    tuples = new Tuples(keys.size(), parts, null);
  }

  /** Returns null unless the components are known to give each key a label of its own. */
  static @Nullable RecordKeys of(List<?> keys) {
    Class<?> type = keys.get(0).getClass();
    if (!type.isRecord() || Labels.declares(type, "equals", Object.class)) {
      return null;
    }
    List<Method> accessors = Labels.briefAccessors(type);
    if (accessors.size() < 2 || !keys.stream().allMatch(type::isInstance)) {
      return null;
    }
    RecordKeys records = new RecordKeys(keys, accessors);
    return records.tuples.size() == keys.size() && records.labelAxes() ? records : null;
  }

  /** Returns whether different tuples get different labels. */
  private boolean labelAxes() {
    for (int axis = 0; axis < accessors.size(); axis++) {
      List<String> labels = Labels.brief(tuples.values(axis));
      boolean isLast = axis == accessors.size() - 1;
      if (!Labels.areDistinct(labels) || !(isLast || Labels.haveEqualCommas(labels))) {
        return false;
      }
      labelsByAxis.add(labels);
    }
    return true;
  }

  boolean labelsHaveEqualCommas() {
    return labelsByAxis.stream().allMatch(Labels::haveEqualCommas);
  }

  String label(int index) {
    StringJoiner label = new StringJoiner(",");
    for (int axis = 0; axis < labelsByAxis.size(); axis++) {
      label.add(labelsByAxis.get(axis).get(tuples.digit(axis, index)));
    }
    return label.toString();
  }

  /** Returns the index of a key, or −1. */
  int find(@Nullable Object key) {
    if (key == null || !keys.get(0).getClass().isInstance(key)) {
      return -1;
    }
    int index = tuples.find(Labels.components(key, accessors));
    // The components that are no part of the label may still differ.
    return index >= 0 && keys.get(index).equals(key) ? index : -1;
  }
}
