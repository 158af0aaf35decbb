package dev.modeler.core.presolve;

import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.Arrays;

/**
 * The rows, or the columns, of a {@link EditableMatrix}.
 *
 * <p>The entries of a line are contiguous and unordered. Each knows the position of its twin in the
 * crossing line, so it is removed from both in constant time. A line that outgrows its room moves
 * to the end of the arrays with twice as much. Any edit of a line may renumber its entries.
 */
final class MatrixLines {
  /** Line i starts at the entry in place 2i and ends before that in place 2i + 1. */
  private final int[] spans;

  private final int[] limits;
  private int[] indices;
  private double[] values;
  private int[] twins;
  private int used;

  /** Makes empty lines with room for these lengths. */
  MatrixLines(int[] lengths) {
    spans = new int[2 * lengths.length];
    limits = new int[lengths.length];
    for (int line = 0; line < lengths.length; line++) {
      spans[2 * line] = used;
      spans[2 * line + 1] = used;
      used += lengths[line];
      limits[line] = used;
    }
    int room = used + used / 4;
    indices = new int[room];
    values = new double[room];
    twins = new int[room];
  }

  int count() {
    return limits.length;
  }

  int start(int line) {
    return spans[2 * line];
  }

  int end(int line) {
    return spans[2 * line + 1];
  }

  int length(int line) {
    return end(line) - start(line);
  }

  /** The crossing line of an entry. */
  int index(int entry) {
    return indices[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  /** The position of the same entry among the crossing lines. */
  int twin(int entry) {
    return twins[entry];
  }

  double largest(int line) {
    double largest = 0;
    for (int entry = start(line); entry < end(line); entry++) {
      double size = Math.abs(values[entry]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  double secondLargest(int line) {
    double largest = 0;
    double second = 0;
    for (int entry = start(line); entry < end(line); entry++) {
      second = Math.max(second, Math.min(largest, Math.abs(values[entry])));
      largest = Math.max(largest, Math.abs(values[entry]));
    }
    return second;
  }

  double smallest(int line) {
    double smallest = Double.MAX_VALUE;
    for (int entry = start(line); entry < end(line); entry++) {
      double size = Math.abs(values[entry]);
      smallest = size < smallest ? size : smallest;
    }
    return smallest;
  }

  /** A line as it is now, without bounds. The "columns" of a column's copy are its rows. */
  SparseRow copy(int line) {
    return copy(line, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  SparseRow copy(int line, double lower, double upper) {
    int[] crossing = Arrays.copyOfRange(indices, start(line), end(line));
    return new SparseRow(
        crossing, Arrays.copyOfRange(values, start(line), end(line)), lower, upper);
  }

  /** The entry where a line meets a crossing line, or −1. */
  int find(int line, int index) {
    for (int entry = start(line); entry < end(line); entry++) {
      if (indices[entry] == index) {
        return entry;
      }
    }
    return -1;
  }

  /** Adds an entry at a new position, here and in the crossing lines. */
  void append(int line, int index, double value, MatrixLines crossing) {
    int entry = extend(line, crossing);
    int twin = crossing.extend(index, this);
    put(entry, index, value, twin);
    crossing.put(twin, line, value, entry);
  }

  void setValue(int entry, double value, MatrixLines crossing) {
    values[entry] = value;
    crossing.values[twins[entry]] = value;
  }

  void remove(int line, int entry, MatrixLines crossing) {
    crossing.drop(indices[entry], twins[entry], this);
    drop(line, entry, crossing);
  }

  void clear(int line, MatrixLines crossing) {
    for (int entry = start(line); entry < end(line); entry++) {
      crossing.drop(indices[entry], twins[entry], this);
    }
    spans[2 * line + 1] = start(line);
  }

  /**
   * Moves an entry halfway to the front of its line and returns its new position. An entry that is
   * sought again and again in a long line soon costs nothing to find.
   */
  int promote(int line, int entry, MatrixLines crossing) {
    int target = (start(line) + entry) >>> 1;
    int index = indices[entry];
    double value = values[entry];
    int twin = twins[entry];
    move(target, entry, crossing);
    put(target, index, value, twin);
    crossing.twins[twin] = target;
    return target;
  }

  private void drop(int line, int entry, MatrixLines crossing) {
    int last = --spans[2 * line + 1];
    if (entry != last) {
      move(last, entry, crossing);
    }
  }

  private int extend(int line, MatrixLines crossing) {
    if (end(line) == limits[line]) {
      relocate(line, crossing);
    }
    return spans[2 * line + 1]++;
  }

  private void relocate(int line, MatrixLines crossing) {
    int length = length(line);
    int limit = used + 2 * length + 2;
    if (limit > indices.length) {
      int room = limit + limit / 2;
      indices = Arrays.copyOf(indices, room);
      values = Arrays.copyOf(values, room);
      twins = Arrays.copyOf(twins, room);
    }
    for (int offset = 0; offset < length; offset++) {
      move(start(line) + offset, used + offset, crossing);
    }
    spans[2 * line] = used;
    spans[2 * line + 1] = used + length;
    limits[line] = limit;
    used = limit;
  }

  private void move(int from, int to, MatrixLines crossing) {
    put(to, indices[from], values[from], twins[from]);
    crossing.twins[twins[to]] = to;
  }

  private void put(int entry, int index, double value, int twin) {
    indices[entry] = index;
    values[entry] = value;
    twins[entry] = twin;
  }
}
