package dev.modeler.core.support;

/** Sets of indices that can only be joined (Tarjan, 1975). */
public final class DisjointSets {
  private final int[] parents;

  /** Starts with each index below a count in a set of its own. */
  public DisjointSets(int count) {
    parents = new int[count];
    for (int index = 0; index < count; index++) {
      parents[index] = index;
    }
  }

  /** Returns the least index in the set of an index. */
  public int find(int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Joins the sets of two indices. */
  public void join(int first, int second) {
    int one = find(first);
    int other = find(second);
    parents[Math.max(one, other)] = Math.min(one, other);
  }
}
