package dev.modeler.core.support;

import java.util.Arrays;

/** Sorts indices by falling score, in single precision. Of equals, the lower index is first. */
public final class ScoreOrder {
  private long[] keys = new long[64];
  private int size;

  /** Removes all indices. */
  public void clear() {
    size = 0;
  }

  /** Adds an index. */
  public void add(int index, double score) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int bits = Float.floatToIntBits((float) -score);
    keys[size++] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | index;
  }

  /** Sorts the indices that were added. */
  public void sort() {
    Arrays.sort(keys, 0, size);
  }

  /** Returns the number of indices. */
  public int size() {
    return size;
  }

  /** Returns the index at a place. */
  public int get(int place) {
    return (int) keys[place];
  }
}
