package dev.modeler.core.support;

/**
 * Items in doubly linked lists by a count, such as rows by their number of entries. The lists are
 * rings through one sentinel node for each count, so linking needs no branch.
 */
public final class CountBuckets {
  private final int size;
  private final int[] next;
  private final int[] previous;

  /** Creates room for the items below a size, with counts up to it. {@link #reset} must follow. */
  public CountBuckets(int size) {
    this.size = size;
    next = new int[2 * size + 1];
    previous = new int[2 * size + 1];
  }

  /** Empties the lists up to a count. */
  public void reset(int largestCount) {
    for (int sentinel = size; sentinel <= size + largestCount; sentinel++) {
      next[sentinel] = sentinel;
      previous[sentinel] = sentinel;
    }
  }

  /** Puts an item that is in no list at the head of one. */
  public void add(int item, int count) {
    int sentinel = size + count;
    int first = next[sentinel];
    next[item] = first;
    previous[item] = sentinel;
    previous[first] = item;
    next[sentinel] = item;
  }

  /** Takes an item out of its list. */
  public void remove(int item) {
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
  }

  /** Returns the head of a list. */
  public int first(int count) {
    return next[size + count];
  }

  /** Returns what follows an item. */
  public int next(int item) {
    return next[item];
  }

  /** Returns whether {@link #first} or {@link #next} gave an item, and not the end of the list. */
  public boolean isItem(int node) {
    return node < size;
  }
}
