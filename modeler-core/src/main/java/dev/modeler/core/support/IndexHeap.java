package dev.modeler.core.support;

import java.util.Arrays;

/** A binary heap of indices with the greatest key on top. An index keeps its key when it leaves. */
public final class IndexHeap {
  private final double[] keys;
  private final int[] heap;

  /** By index: its place counted from 1, or 0 if it is not in the heap. */
  private final int[] places;

  private int size;

  /** Creates an empty heap for the indices below a count, all with the key zero. */
  public IndexHeap(int count) {
    keys = new double[count];
    heap = new int[count + 1];
    places = new int[count];
  }

  /** Returns whether no index is in the heap. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the index with the greatest key. */
  public int top() {
    return heap[1];
  }

  /** Returns the key of an index. */
  public double key(int index) {
    return keys[index];
  }

  /** Sets a key. That of an index in the heap must not fall. */
  public void raise(int index, double key) {
    keys[index] = key;
    if (places[index] > 0) {
      rise(index, places[index]);
    }
  }

  /** Puts an index in, unless it is there. */
  public void add(int index) {
    if (places[index] == 0) {
      rise(index, ++size);
    }
  }

  /** Takes the top out, and returns it. */
  public int remove() {
    int top = heap[1];
    int last = heap[size--];
    int place = 1;
    for (int child = 2; child <= size; place = child, child *= 2) {
      child += child < size && keys[heap[child + 1]] > keys[heap[child]] ? 1 : 0;
      if (keys[heap[child]] <= keys[last]) {
        break;
      }
      put(heap[child], place);
    }
    put(last, place);
    places[top] = 0;
    return top;
  }

  /** Empties the heap, and gives every index one key. */
  public void reset(double key) {
    Arrays.fill(keys, key);
    Arrays.fill(places, 0);
    size = 0;
  }

  /** Multiplies all keys by a positive factor. */
  public void scale(double factor) {
    for (int index = 0; index < keys.length; index++) {
      keys[index] *= factor;
    }
  }

  private void rise(int index, int from) {
    int place = from;
    for (; place > 1 && keys[heap[place / 2]] < keys[index]; place /= 2) {
      put(heap[place / 2], place);
    }
    put(index, place);
  }

  private void put(int index, int place) {
    heap[place] = index;
    places[index] = place;
  }
}
