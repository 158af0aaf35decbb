package dev.modeler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers distinct values from zero, in the order in which they first appear. */
final class Numbering {
  private final List<@Nullable Object> values = new ArrayList<>();
  private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
  private int recent;

  /** Nested loops bring the same value again or the next one, and neither needs its hash code. */
  @SuppressWarnings("ReferenceEquality")
  int add(@Nullable Object value) {
    int size = values.size();
    if (size > 0 && values.get(recent) == value) {
      return recent;
    }
    recent = recent + 1 < size ? recent + 1 : 0;
    if (size == 0 || values.get(recent) != value) {
      recent = find(value);
      if (recent < 0) {
        recent = size;
        numbers.put(value, size);
        values.add(value);
      }
    }
    return recent;
  }

  /** Returns the number of a value, or −1. */
  int find(@Nullable Object value) {
    return numbers.getOrDefault(value, -1);
  }

  List<@Nullable Object> values() {
    return Collections.unmodifiableList(values);
  }
}
