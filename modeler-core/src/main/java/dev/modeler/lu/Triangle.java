package dev.modeler.lu;

import java.util.Arrays;

/**
 * A unit triangular matrix by lines, and substitution with it: for each slot s in order, x[t] −= a
 * · x[s] for each entry (t, a) of line s.
 *
 * <p>The slots that may be non-zero are kept in a bit set, so a sweep visits only those and costs
 * time proportional to its arithmetic, plus one word for 64 slots. That is the aim of Gilbert and
 * Peierls (1988) and of Hall and McKinnon (2005), without a symbolic pass. A sweep that turns out
 * dense stops keeping the set.
 */
final class Triangle {
  /** Smaller values are rounding noise, and are dropped so that they spread no fill. */
  static final double TINY = 1e-14;

  /** The work of visiting a line, in entries. */
  private static final int LINE_WORK = 6;

  private final Lines lines;
  private final long[] occupied;

  /** The lines that start past this point of the pool were made or grown by updates. */
  private int factoredEnd;

  Triangle(int slots, int entries) {
    lines = new Lines(slots, entries, true);
    occupied = new long[(slots + 63) >> 6];
  }

  /** Replaces the contents: entry k is (indices[k], values[k]) in line owners[k]. */
  void load(int slots, int count, int[] owners, int[] indices, double[] values) {
    int[] lengths = lines.ends;
    Arrays.fill(lengths, 0, slots, 0);
    for (int entry = 0; entry < count; entry++) {
      lengths[owners[entry]]++;
    }
    lines.reset();
    Arrays.fill(occupied, 0);
    for (int slot = 0; slot < slots; slot++) {
      int length = lengths[slot];
      occupied[slot >> 6] |= (long) (-length >>> 31) << slot;
      lines.open(slot, length);
    }
    for (int entry = 0; entry < count; entry++) {
      lines.put(owners[entry], indices[entry], values[entry]);
    }
    factoredEnd = lines.used();
  }

  void open(int slot, int room) {
    lines.open(slot, room);
  }

  void append(int slot, int index, double value) {
    lines.reserve(slot, 1);
    lines.put(slot, index, value);
    occupied[slot >> 6] |= 1L << slot;
  }

  /** Makes all later sweeps pass over a line. */
  void retire(int slot) {
    occupied[slot >> 6] &= ~(1L << slot);
  }

  /** Substitutes from the first slot to the last. Every line must point to later slots. */
  void ascend(Workspace space, int slots) {
    long[] marks = space.marks;
    int words = (slots + 63) >> 6;
    long denseAt = space.work + slots;
    for (int word = 0; word < words; word++) {
      long pending = marks[word] & occupied[word];
      while (pending != 0) {
        int bit = Long.numberOfTrailingZeros(pending);
        eliminate(space, (word << 6) + bit);
        pending = marks[word] & occupied[word] & (-2L << bit);
      }
      if (space.work > denseAt && !space.dense) {
        space.markAll(slots);
      }
    }
    space.work += words;
  }

  /** Substitutes from the last slot to the first. Every line must point to earlier slots. */
  void descend(Workspace space, int slots) {
    long[] marks = space.marks;
    int words = (slots + 63) >> 6;
    long denseAt = space.work + slots;
    for (int word = words - 1; word >= 0; word--) {
      long pending = marks[word] & occupied[word];
      while (pending != 0) {
        int bit = 63 - Long.numberOfLeadingZeros(pending);
        eliminate(space, (word << 6) + bit);
        pending = marks[word] & occupied[word] & ((1L << bit) - 1);
      }
      if (space.work > denseAt && !space.dense) {
        space.markAll(slots);
      }
    }
    space.work += words;
  }

  private void eliminate(Workspace space, int slot) {
    double[] x = space.values;
    double pivot = x[slot];
    if (Math.abs(pivot) <= TINY) {
      return;
    }
    int[] indices = lines.indices;
    double[] values = lines.values;
    int start = lines.starts[slot];
    int end = lines.ends[slot];
    if (space.dense) {
      for (int entry = start; entry < end; entry++) {
        x[indices[entry]] -= pivot * values[entry];
      }
    } else {
      long[] marks = space.marks;
      for (int entry = start; entry < end; entry++) {
        int target = indices[entry];
        x[target] -= pivot * values[entry];
        marks[target >> 6] |= 1L << target;
      }
    }
    int work = end - start + LINE_WORK;
    space.work += work;
    space.updateWork += work & ((factoredEnd - 1 - start) >> 31);
  }
}
