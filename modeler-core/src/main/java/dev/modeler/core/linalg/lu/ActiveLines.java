package dev.modeler.core.linalg.lu;

import java.util.Arrays;

/**
 * The rows or the columns of a sparse matrix, each contiguous in one pool. A line that outgrows its
 * room moves to the end of the pool with twice as much, so appending takes amortised constant time.
 * The pool is kept from one use to the next, and so stops growing after the first few.
 */
final class ActiveLines {
  final int[] starts;
  final int[] ends;
  private final int[] limits;
  private final boolean hasValues;
  int[] indices;
  double[] values;
  private int used;

  ActiveLines(int lines, int entries, boolean hasValues) {
    starts = new int[lines];
    ends = new int[lines];
    limits = new int[lines];
    this.hasValues = hasValues;
    indices = new int[entries];
    values = new double[hasValues ? entries : 0];
  }

  /** Forgets all lines. Each must be opened again before it is used. */
  void reset() {
    used = 0;
  }

  /** Starts an empty line at the end of the pool. */
  void open(int line, int room) {
    if (used + room > indices.length) {
      int capacity = Math.addExact(used + room, (used + room) >> 1);
      indices = Arrays.copyOf(indices, capacity);
      values = hasValues ? Arrays.copyOf(values, capacity) : values;
    }
    starts[line] = used;
    ends[line] = used;
    used += room;
    limits[line] = used;
  }

  int length(int line) {
    return ends[line] - starts[line];
  }

  /** Makes room for more entries in a line. This may replace the pool's arrays. */
  void reserve(int line, int more) {
    if (ends[line] + more > limits[line]) {
      move(line, more);
    }
  }

  /** Appends to a line that has room. */
  void put(int line, int index, double value) {
    int entry = ends[line]++;
    indices[entry] = index;
    values[entry] = value;
  }

  /** Appends to a line of a pattern without values. */
  void append(int line, int index) {
    reserve(line, 1);
    indices[ends[line]++] = index;
  }

  /** Returns the entry of an index that is in the line. */
  int find(int line, int index) {
    int entry = starts[line];
    while (indices[entry] != index) {
      entry++;
    }
    return entry;
  }

  /** Removes an entry, moving the line's last one into its place. */
  void remove(int line, int entry) {
    int last = --ends[line];
    indices[entry] = indices[last];
    if (hasValues) {
      values[entry] = values[last];
    }
  }

  private void move(int line, int more) {
    int from = starts[line];
    int length = length(line);
    open(line, 2 * length + more + 3);
    System.arraycopy(indices, from, indices, starts[line], length);
    if (hasValues) {
      System.arraycopy(values, from, values, starts[line], length);
    }
    ends[line] += length;
  }
}
