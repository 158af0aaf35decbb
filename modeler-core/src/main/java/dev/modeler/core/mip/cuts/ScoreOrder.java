package dev.modeler.core.mip.cuts;

import java.util.Arrays;

/** Sorts indices by falling score, in single precision. Of equals, the lower index is first. */
final class ScoreOrder {
  private long[] keys = new long[64];
  private int size;

  void clear() {
    size = 0;
  }

  void add(int index, double score) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int bits = Float.floatToIntBits((float) -score);
    keys[size++] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | index;
  }

  void sort() {
    Arrays.sort(keys, 0, size);
  }

  int size() {
    return size;
  }

  int get(int place) {
    return (int) keys[place];
  }
}
