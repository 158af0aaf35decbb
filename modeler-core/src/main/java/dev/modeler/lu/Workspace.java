package dev.modeler.lu;

import java.util.Arrays;

/** The vector inside one solve, indexed by slot. It is zero and unmarked between solves. */
final class Workspace {
  private static final long TINY_BITS = Double.doubleToRawLongBits(Triangle.TINY);

  final double[] values;

  /** A superset of the slots whose value is not zero. */
  final long[] marks;

  /** Whether every slot is marked. */
  boolean dense;

  long work;

  /** The part of the work that a fresh factorisation would have saved. */
  long updateWork;

  Workspace(int slots) {
    values = new double[slots];
    marks = new long[(slots + 63) >> 6];
  }

  void add(int slot, double value) {
    values[slot] += value;
    marks[slot >> 6] |= 1L << slot;
  }

  void markAll(int slots) {
    dense = true;
    Arrays.fill(marks, 0, slots >> 6, -1L);
    if ((slots & 63) != 0) {
      marks[slots >> 6] = (1L << slots) - 1;
    }
  }

  /**
   * Zeroes the slots whose scale is zero, and lists the remaining non-zeros in a copy. The marks
   * shrink to those, so the next sweep may be sparse again.
   */
  void prune(int slots, double[] scales, PackedVector copy) {
    int count = 0;
    int[] indices = copy.indices;
    double[] copied = copy.values;
    for (int word = 0, words = (slots + 63) >> 6; word < words; word++) {
      long pending = marks[word];
      if (pending == 0) {
        continue;
      }
      long kept = 0;
      for (; pending != 0; pending &= pending - 1) {
        int slot = (word << 6) + Long.numberOfTrailingZeros(pending);
        long bits = Double.doubleToRawLongBits(values[slot]);
        long scale = Double.doubleToRawLongBits(scales[slot]) & Long.MAX_VALUE;
        long keep = significance(bits) & (-scale >> 63);
        double value = Double.longBitsToDouble(bits & keep);
        values[slot] = value;
        indices[count] = slot;
        copied[count] = value;
        count -= (int) keep;
        kept |= pending & -pending & keep;
      }
      marks[word] = kept;
    }
    copy.count = count;
    work += dense ? slots : 2L * count;
    dense = false;
  }

  /** Moves the vector out: result[targets[s]] = scales[s] · values[s]. The result must be zero. */
  void drain(int slots, int[] targets, double[] scales, SparseVector result) {
    int count = 0;
    int[] indices = result.indices;
    double[] out = result.values;
    for (int word = 0, words = (slots + 63) >> 6; word < words; word++) {
      long pending = marks[word];
      if (pending == 0) {
        continue;
      }
      marks[word] = 0;
      for (; pending != 0; pending &= pending - 1) {
        int slot = (word << 6) + Long.numberOfTrailingZeros(pending);
        long bits = Double.doubleToRawLongBits(values[slot] * scales[slot]);
        long keep = significance(bits);
        int target = targets[slot];
        values[slot] = 0;
        out[target] = Double.longBitsToDouble(bits & keep);
        indices[count] = target;
        count -= (int) keep;
      }
    }
    result.count = count;
    work += dense ? slots : 2L * count;
    dense = false;
  }

  /** All ones if the double is more than tiny, else zero: a branch here would be mispredicted. */
  private static long significance(long bits) {
    return (TINY_BITS - (bits & Long.MAX_VALUE)) >> 63;
  }
}
