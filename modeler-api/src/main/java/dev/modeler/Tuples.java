package dev.modeler;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One tuple of values for each of some items, with the distinct tuples numbered in the order in
 * which they first appear. Building takes linear time and no object for a tuple.
 *
 * <p>The values along each axis are numbered, and a tuple's code is those numbers read as digits.
 * Where the table has a slot for every code, as for a full product, the code is the slot, so nested
 * loops walk the table in order. Otherwise the code is hashed, with linear probing. The hash code
 * of a record is no substitute: a million records of three small numbers share 100,000 of them.
 */
final class Tuples {
  private static final int MOST_SLOTS = 1 << 30;

  /** So many items stay in the cache from one axis to the next, wherever they are in memory. */
  private static final int BLOCK = 1024;

  private final Numbering[] axes;

  /** By axis and then by tuple, the number of its value along that axis. */
  private final int[][] digits;

  private final int[] radices;

  /** One more than the number of a tuple, or zero for a free slot. */
  private final int[] slots;

  private final boolean hashed;
  private int size;

  /** Reads each part of each item once. The tuple of each goes into the array of zeros, if any. */
  Tuples(int items, List<IntFunction<@Nullable Object>> parts, int @Nullable [] tupleOfItem) {
    axes = new Numbering[parts.size()];
    Arrays.setAll(axes, axis -> new Numbering());
    digits = new int[axes.length][items];
    for (int start = 0, end; start < items; start = end) {
      end = start + Math.min(BLOCK, items - start);
      for (int axis = 0; axis < axes.length; axis++) {
        number(axis, parts.get(axis), start, end);
      }
    }
    radices = Arrays.stream(axes).mapToInt(axis -> axis.values().size()).toArray();
    double codes = Arrays.stream(radices).asDoubleStream().reduce(1, (a, b) -> a * b);
    int capacity = (int) Math.min(MOST_SLOTS, 4L * Integer.highestOneBit(items + 1));
    hashed = codes > capacity;
    slots = new int[hashed ? capacity : (int) codes];
    int[] numbers = tupleOfItem != null ? tupleOfItem : new int[items];
    if (hashed) {
      int[] tuple = new int[axes.length];
      for (int item = 0; item < items; item++) {
        for (int axis = 0; axis < axes.length; axis++) {
          tuple[axis] = digits[axis][item];
        }
        numbers[item] = add(slotOf(tuple), item);
      }
    } else {
      for (int axis = 0; axis < axes.length; axis++) {
        appendDigit(numbers, radices[axis], digits[axis]);
      }
      for (int item = 0; item < items; item++) {
        numbers[item] = add(numbers[item], item);
      }
    }
    if (size < items) {
      Arrays.setAll(digits, axis -> Arrays.copyOf(digits[axis], size));
    }
  }

  private void number(int axis, IntFunction<@Nullable Object> part, int start, int end) {
    Numbering numbering = axes[axis];
    int[] numbers = digits[axis];
    for (int item = start; item < end; item++) {
      numbers[item] = numbering.add(part.apply(item));
    }
  }

  private static void appendDigit(int[] codes, int radix, int[] digit) {
    for (int item = 0; item < codes.length; item++) {
      codes[item] = codes[item] * radix + digit[item];
    }
  }

  /**
   * There are never more tuples than items read, so a tuple overwrites only digits that are read.
   */
  private int add(int slot, int item) {
    if (slots[slot] == 0) {
      for (int axis = 0; size < item && axis < digits.length; axis++) {
        digits[axis][size] = digits[axis][item];
      }
      slots[slot] = ++size;
    }
    return slots[slot] - 1;
  }

  /** The number of distinct tuples. */
  int size() {
    return size;
  }

  int axisCount() {
    return axes.length;
  }

  /** The distinct values along an axis. */
  List<@Nullable Object> values(int axis) {
    return axes[axis].values();
  }

  /** The place among {@link #values} of a tuple's value. */
  int digit(int axis, int tuple) {
    return digits[axis][tuple];
  }

  /** Returns the number of the tuple with one value for each axis, or −1. */
  int find(List<?> values) {
    int[] tuple = new int[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      tuple[axis] = axes[axis].find(values.get(axis));
      if (tuple[axis] < 0) {
        return -1;
      }
    }
    return slots[slotOf(tuple)] - 1;
  }

  /** The slot that holds a tuple, or the free one that would. */
  private int slotOf(int[] tuple) {
    long code = 0;
    for (int axis = 0; axis < tuple.length; axis++) {
      // An odd radix loses no bits when the code of many axes overflows.
      code = code * (hashed ? radices[axis] | 1 : radices[axis]) + tuple[axis];
    }
    if (!hashed) {
      return (int) code;
    }
    int mask = slots.length - 1;
    int slot = (int) ((code * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && !matches(slots[slot] - 1, tuple)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int number, int[] tuple) {
    for (int axis = 0; axis < tuple.length; axis++) {
      if (digits[axis][number] != tuple[axis]) {
        return false;
      }
    }
    return true;
  }
}
