package dev.modeler.core.mip.cuts;

import java.util.Arrays;

/** For each key, a linked list of entries: an index with a value. The newest entry is first. */
final class EntryLists {
  /** The entry after the last. */
  static final int END = 0;

  private final int[] heads;
  private int[] keys = new int[64];
  private int[] nexts = new int[64];
  private int[] indices = new int[64];
  private double[] values = new double[64];
  private int last;

  EntryLists(int keyCount) {
    heads = new int[keyCount];
  }

  void clear() {
    for (; last > END; last--) {
      heads[keys[last]] = END;
    }
  }

  void add(int key, int index, double value) {
    if (++last == nexts.length) {
      keys = Arrays.copyOf(keys, 2 * last);
      nexts = Arrays.copyOf(nexts, 2 * last);
      indices = Arrays.copyOf(indices, 2 * last);
      values = Arrays.copyOf(values, 2 * last);
    }
    keys[last] = key;
    nexts[last] = heads[key];
    indices[last] = index;
    values[last] = value;
    heads[key] = last;
  }

  int first(int key) {
    return heads[key];
  }

  int next(int entry) {
    return nexts[entry];
  }

  int index(int entry) {
    return indices[entry];
  }

  double value(int entry) {
    return values[entry];
  }
}
