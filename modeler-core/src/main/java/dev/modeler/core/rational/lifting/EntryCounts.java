package dev.modeler.core.rational.lifting;

import java.util.Arrays;

/** The number of entries of each row or column, with a tournament for the least above zero. */
final class EntryCounts {
  final int[] counts;

  /** Each node holds the least count below it in its upper half, and whose it is in the lower. */
  private final long[] tree;

  EntryCounts(int size) {
    counts = new int[size];
    tree = new long[2 * size + 2];
    Arrays.fill(tree, Long.MAX_VALUE);
  }

  /** Enters a changed count in the tournament. */
  void review(int line) {
    int node = counts.length + line;
    tree[node] = counts[line] == 0 ? Long.MAX_VALUE : (long) counts[line] << 32 | line;
    for (; node > 1; node >>= 1) {
      tree[node >> 1] = Math.min(tree[node], tree[node ^ 1]);
    }
  }

  /** Returns the line with the fewest entries, or −1 if none has any. */
  int shortest() {
    return tree[1] == Long.MAX_VALUE ? -1 : (int) tree[1];
  }
}
