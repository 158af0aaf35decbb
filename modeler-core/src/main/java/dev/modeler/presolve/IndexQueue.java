package dev.modeler.presolve;

/** A first-in, first-out queue that holds each index at most once. */
final class IndexQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  IndexQueue(int count) {
    ring = new int[count];
    queued = new boolean[count];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int index) {
    if (!queued[index]) {
      queued[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  int remove() {
    int index = ring[head];
    head = head + 1 < ring.length ? head + 1 : 0;
    size--;
    queued[index] = false;
    return index;
  }
}
