package dev.modeler.core.linalg.lu;

import dev.modeler.core.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * The vector inside one solve, indexed by slot. It is zero and unmarked between solves.
 *
 * <p>While it is sparse, the slots that may be non-zero are marked in a bit set of two levels, so a
 * sweep visits them in order in time proportional to their number. That is the aim of Gilbert and
 * Peierls (1988) and of Hall and McKinnon (2005), without a symbolic pass. Once it is dense, no
 * marks are kept.
 */
final class SolveWorkspace {
  /** Smaller values are rounding noise, and are dropped so that they spread no fill. */
  static final double TINY = 1e-14;

  static final int NO_WORD = -1;

  /** The work of visiting a line out of sequence, in entries: mostly a mispredicted branch. */
  static final int LINE_WORK = 10;

  private static final long TINY_BITS = Double.doubleToRawLongBits(TINY);

  final double[] values;
  final long[] marks;
  boolean dense;
  long work;

  /** The part of the work that a fresh factorisation would have saved. */
  long updateWork;

  /** One bit for each word of the marks that may be non-zero. */
  private final long[] markedWords;

  private double[] part = {};

  SolveWorkspace(int slots) {
    values = new double[slots];
    marks = new long[(slots >> 6) + 1];
    markedWords = new long[(marks.length >> 6) + 1];
  }

  void add(int slot, double value) {
    values[slot] += value;
    marks[slot >> 6] |= 1L << slot;
    markedWords[slot >> 12] |= 1L << (slot >> 6);
  }

  /** Becomes a copy of a vector, with each index mapped to its slot. */
  void load(SparseVector vector, int[] slots) {
    dense = vector.count > values.length >> 3;
    for (int place = 0; place < vector.count; place++) {
      int index = vector.indices[place];
      if (dense) {
        values[slots[index]] = vector.values[index];
      } else {
        add(slots[index], vector.values[index]);
      }
    }
    work += 2L * vector.count;
  }

  /** Subtracts a multiple of a line that is not empty, and marks its slots. */
  void subtractMarking(double multiple, int[] indices, double[] entries, int start, int end) {
    int entry = start;
    do {
      add(indices[entry], -multiple * entries[entry]);
    } while (++entry != end);
  }

  void subtract(double multiple, int[] indices, double[] entries, int start, int end) {
    for (int entry = start; entry < end; entry++) {
      values[indices[entry]] -= multiple * entries[entry];
    }
  }

  /** The first word with marks from this one on, or {@link #NO_WORD}. */
  int wordFrom(int word) {
    int top = word >> 6;
    long pending = markedWords[top] & (-1L << word);
    while (pending == 0) {
      if (++top == markedWords.length) {
        return NO_WORD;
      }
      pending = markedWords[top];
    }
    return (top << 6) + Long.numberOfTrailingZeros(pending);
  }

  /** The last word with marks before this one, or {@link #NO_WORD}. */
  int wordBefore(int word) {
    int top = word >> 6;
    long pending = markedWords[top] & ((1L << word) - 1);
    while (pending == 0) {
      if (--top < 0) {
        return NO_WORD;
      }
      pending = markedWords[top];
    }
    return (top << 6) + 63 - Long.numberOfLeadingZeros(pending);
  }

  /** Whether a slot in a range may be non-zero. */
  boolean mayHaveAny(int from, int to) {
    int word = dense ? 0 : wordFrom(from >> 6);
    return word != NO_WORD && word << 6 < to;
  }

  /** Room for a copy of some slots. */
  double[] part(int size) {
    part = part.length < size ? new double[size + (size >> 2)] : part;
    return part;
  }

  void becomeDense() {
    dense = true;
    Arrays.fill(marks, 0);
    Arrays.fill(markedWords, 0);
  }

  /**
   * Zeroes the slots whose scale is zero, and lists the remaining non-zeros in a copy. If they are
   * few, the vector is sparse again.
   */
  void prune(int slots, double[] scales, PackedVector copy) {
    int count = 0;
    if (dense) {
      for (int slot = 0; slot < slots; slot++) {
        count = prune(slot, scales, copy, count);
      }
      work += slots;
      dense = count > slots >> 3;
      for (int place = 0; !dense && place < count; place++) {
        add(copy.indices[place], 0);
      }
    } else {
      for (int word = wordFrom(0); word != NO_WORD; word = wordFrom(word + 1)) {
        for (long pending = marks[word]; pending != 0; pending &= pending - 1) {
          count = prune((word << 6) + Long.numberOfTrailingZeros(pending), scales, copy, count);
        }
      }
      work += 4L * count;
    }
    copy.count = count;
  }

  private int prune(int slot, double[] scales, PackedVector copy, int count) {
    long bits = Double.doubleToRawLongBits(values[slot]);
    long scale = Double.doubleToRawLongBits(scales[slot]) & Long.MAX_VALUE;
    long keep = significance(bits) & (-scale >> 63);
    double value = Double.longBitsToDouble(bits & keep);
    values[slot] = value;
    copy.indices[count] = slot;
    copy.values[count] = value;
    return count - (int) keep;
  }

  /** Moves the vector out: result[targets[s]] = scales[s] · values[s]. The result must be zero. */
  void drain(int slots, int[] targets, double[] scales, SparseVector result) {
    int count = 0;
    if (dense) {
      for (int slot = 0; slot < slots; slot++) {
        count = emit(values[slot] * scales[slot], targets[slot], result, count);
      }
      work += slots;
      clear(slots);
    } else {
      for (int word = wordFrom(0); word != NO_WORD; word = wordFrom(word + 1)) {
        for (long pending = marks[word]; pending != 0; pending &= pending - 1) {
          int slot = (word << 6) + Long.numberOfTrailingZeros(pending);
          count = emit(values[slot] * scales[slot], targets[slot], result, count);
          values[slot] = 0;
        }
        marks[word] = 0;
      }
      Arrays.fill(markedWords, 0);
      work += 4L * count;
    }
    result.count = count;
  }

  void clear(int slots) {
    if (dense) {
      Arrays.fill(values, 0, slots, 0);
      dense = false;
      return;
    }
    for (int word = wordFrom(0); word != NO_WORD; word = wordFrom(word + 1)) {
      for (long pending = marks[word]; pending != 0; pending &= pending - 1) {
        values[(word << 6) + Long.numberOfTrailingZeros(pending)] = 0;
      }
      marks[word] = 0;
    }
    Arrays.fill(markedWords, 0);
  }

  private static int emit(double value, int target, SparseVector result, int count) {
    long bits = Double.doubleToRawLongBits(value);
    long keep = significance(bits);
    result.values[target] = Double.longBitsToDouble(bits & keep);
    result.indices[count] = target;
    return count - (int) keep;
  }

  /** All ones if the double is more than tiny, else zero: a branch here would be mispredicted. */
  private static long significance(long bits) {
    return (TINY_BITS - (bits & Long.MAX_VALUE)) >> 63;
  }
}
