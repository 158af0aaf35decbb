package dev.modeler.core.linalg.lu;

/**
 * Rows or columns in doubly linked lists by their number of entries. The lists are rings through
 * one sentinel node for each count, so linking needs no branch.
 */
final class CountBuckets {
  private final int size;
  private final int[] next;
  private final int[] previous;

  CountBuckets(int size) {
    this.size = size;
    next = new int[2 * size + 1];
    previous = new int[2 * size + 1];
  }

  void reset(int largestCount) {
    for (int sentinel = size; sentinel <= size + largestCount; sentinel++) {
      next[sentinel] = sentinel;
      previous[sentinel] = sentinel;
    }
  }

  void add(int item, int count) {
    int sentinel = size + count;
    int first = next[sentinel];
    next[item] = first;
    previous[item] = sentinel;
    previous[first] = item;
    next[sentinel] = item;
  }

  void remove(int item) {
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
  }

  int first(int count) {
    return next[size + count];
  }

  int next(int item) {
    return next[item];
  }

  /** Whether {@link #first} or {@link #next} returned an item, and not the end of the list. */
  boolean isItem(int node) {
    return node < size;
  }
}
