package dev.modeler.core.support;

/** A first-in, first-out queue that holds each index at most once. */
public final class IndexQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  /** Creates a queue for the indices below a count. */
  public IndexQueue(int count) {
    ring = new int[count];
    queued = new boolean[count];
  }

  /** Returns whether no index waits. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns whether an index waits. */
  public boolean contains(int index) {
    return queued[index];
  }

  /** Appends an index, unless it waits already. */
  public void add(int index) {
    if (!queued[index]) {
      queued[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  /** Takes the index that has waited longest. */
  public int remove() {
    int index = ring[head];
    head = head + 1 < ring.length ? head + 1 : 0;
    size--;
    queued[index] = false;
    return index;
  }
}
