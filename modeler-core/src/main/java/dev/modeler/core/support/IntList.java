package dev.modeler.core.support;

import java.util.Arrays;

/** A list of ints that grows. */
public final class IntList {
  private int[] items = new int[4];
  private int size;

  /** Appends an item. */
  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  /** Returns the item at a place. */
  public int get(int place) {
    return items[place];
  }

  /** Replaces the item at a place. */
  public void set(int place, int item) {
    items[place] = item;
  }

  /** Returns the number of items. */
  public int size() {
    return size;
  }

  /** Keeps only the first items. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Returns a copy of the items. */
  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** Removes the last item, and returns it. */
  public int removeLast() {
    return items[--size];
  }
}
