package dev.modeler;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers distinct values from zero, in the order in which they first appear. */
final class Numbering {
  private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
  private @Nullable Object[] values = new Object[8];
  private int size;
  private int recent;

  /** Nested loops bring the same value again or the next one, and neither needs its hash code. */
  @SuppressWarnings("ReferenceEquality")
  int add(@Nullable Object value) {
    if (size > 0 && values[recent] == value) {
      return recent;
    }
    int next = recent + 1 < size ? recent + 1 : 0;
    if (size > 0 && isSame(values[next], value)) {
      recent = next;
    } else if (size == 0 || !Objects.equals(values[recent], value)) {
      int known = find(value);
      recent = known >= 0 ? known : append(value);
    }
    return recent;
  }

  /** A whole number from a record is boxed anew each time. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(@Nullable Object known, @Nullable Object value) {
    return known == value || (value instanceof Integer number && number.equals(known));
  }

  private int append(@Nullable Object value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + (size >> 1));
    }
    values[size] = value;
    numbers.put(value, size);
    return size++;
  }

  /** Returns the number of a value, or −1. */
  int find(@Nullable Object value) {
    return numbers.getOrDefault(value, -1);
  }

  List<@Nullable Object> values() {
    return Collections.unmodifiableList(Arrays.asList(values).subList(0, size));
  }
}
