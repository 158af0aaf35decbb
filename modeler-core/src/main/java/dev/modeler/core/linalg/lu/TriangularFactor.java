package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.SolveWorkspace.LINE_WORK;
import static dev.modeler.core.linalg.lu.SolveWorkspace.NO_WORD;
import static dev.modeler.core.linalg.lu.SolveWorkspace.TINY;

import java.util.Arrays;

/**
 * A unit triangular factor by lines, and substitution with it: for each slot s in order, x[t] −= a
 * · x[s] for each entry (t, a) of line s.
 *
 * <p>A sweep goes a word of 64 slots at a time. While the vector is sparse it visits the marked
 * slots. Once that has proved dearer than visiting all, it runs through the entries of short lines
 * in one loop without a branch, and tests for zero only ahead of long lines. The entries among the
 * last slots may be in a {@link DenseTriangle} instead.
 */
final class TriangularFactor {
  /** The entries of a word above which its lines are long. */
  private static final int LONG_WORD = 12 * 64;

  /** A sweep has shown its kind when it has cost this fraction of a dense one. */
  private static final int SAMPLE_DIVISOR = 8;

  private final int slots;
  private final int words;

  private final int[] starts;

  private final long[] occupied;
  private final DenseTriangle tail;
  private int[] owners = new int[0];
  private int[] indices = new int[0];
  private double[] values = new double[0];

  /** The values as they were loaded, copied before the first line is retired. */
  private double[] loaded = new double[0];

  private boolean copied;
  private int count;

  TriangularFactor(int slots) {
    this.slots = slots;
    words = (slots + 63) >> 6;
    starts = new int[slots + 1];
    occupied = new long[words];
    tail = new DenseTriangle(slots);
  }

  /** Replaces the contents: entry k is (targets[k], entries[k]) in line lines[k]. */
  void load(int firstDense, int newCount, int[] lines, int[] targets, double[] entries) {
    tail.load(firstDense, newCount, lines, targets, entries);
    if (newCount == 0 && count == 0) {
      return;
    }
    count = newCount;
    copied = false;
    if (count > values.length) {
      owners = new int[count + (count >> 1)];
      indices = new int[owners.length];
      values = new double[owners.length];
    }
    Arrays.fill(starts, 0);
    Arrays.fill(occupied, 0);
    for (int entry = 0; entry < count; entry++) {
      starts[lines[entry]] += tail.holds(lines[entry], targets[entry]) ? 0 : 1;
    }
    int total = 0;
    for (int slot = 0; slot < slots; slot++) {
      occupied[slot >> 6] |= (long) (-starts[slot] >>> 31) << slot;
      total += starts[slot];
      starts[slot] = total;
    }
    starts[slots] = total;
    for (int entry = count - 1; entry >= 0; entry--) {
      if (!tail.holds(lines[entry], targets[entry])) {
        int place = --starts[lines[entry]];
        owners[place] = lines[entry];
        indices[place] = targets[entry];
        values[place] = entries[entry];
      }
    }
    count = total;
  }

  /** Makes a line have no effect. */
  void retire(int slot) {
    tail.setRetired(slot, true);
    if (slot < slots && starts[slot] < starts[slot + 1]) {
      if (!copied) {
        loaded = loaded.length < count ? new double[values.length] : loaded;
        System.arraycopy(values, 0, loaded, 0, count);
        copied = true;
      }
      occupied[slot >> 6] &= ~(1L << slot);
      Arrays.fill(values, starts[slot], starts[slot + 1], 0);
    }
  }

  /** Undoes {@link #retire}. */
  void reinstate(int slot) {
    tail.setRetired(slot, false);
    if (slot < slots && starts[slot] < starts[slot + 1]) {
      occupied[slot >> 6] |= 1L << slot;
      System.arraycopy(loaded, starts[slot], values, starts[slot], starts[slot + 1] - starts[slot]);
    }
  }

  /** Substitutes from the first slot to the last. Every line must point to later slots. */
  void ascend(SolveWorkspace space) {
    int first = count == 0 ? words : space.dense ? 0 : ascendSparse(space);
    for (int word = first; word < words; word++) {
      int from = startOf(word);
      int to = startOf(word + 1);
      if (to - from > LONG_WORD) {
        for (long pending = occupied[word]; pending != 0; pending &= pending - 1) {
          eliminateUnmarked(space, (word << 6) + Long.numberOfTrailingZeros(pending));
        }
      } else {
        runUp(space.values, from, to);
        space.work += to - from;
      }
    }
    tail.substitute(space, true);
  }

  /** Substitutes from the last slot to the first. Every line must point to earlier slots. */
  void descend(SolveWorkspace space) {
    tail.substitute(space, false);
    if (count == 0) {
      return;
    }
    for (int word = (space.dense ? words : descendSparse(space)) - 1; word >= 0; word--) {
      int from = startOf(word);
      int to = startOf(word + 1);
      if (to - from > LONG_WORD) {
        for (long pending = occupied[word]; pending != 0; pending ^= Long.highestOneBit(pending)) {
          eliminateUnmarked(space, (word << 6) + 63 - Long.numberOfLeadingZeros(pending));
        }
      } else {
        runDown(space.values, from, to);
        space.work += to - from;
      }
    }
  }

  /** Returns the first word that is left to do. */
  private int ascendSparse(SolveWorkspace space) {
    long[] marks = space.marks;
    long work = 0;
    for (int word = space.wordFrom(0);
        word != NO_WORD && word < words;
        word = space.wordFrom(word + 1)) {
      long pending = marks[word] & occupied[word];
      while (pending != 0) {
        int bit = Long.numberOfTrailingZeros(pending);
        work += eliminate(space, (word << 6) + bit);
        pending = marks[word] & occupied[word] & (-2L << bit);
      }
      if (paysToBeDense(work, startOf(word + 1))) {
        space.work += work;
        space.becomeDense();
        return word + 1;
      }
    }
    space.work += work;
    return words;
  }

  /** Returns the number of words that are left to do. */
  private int descendSparse(SolveWorkspace space) {
    long[] marks = space.marks;
    long work = 0;
    for (int word = space.wordBefore(words); word != NO_WORD; word = space.wordBefore(word)) {
      long pending = marks[word] & occupied[word];
      while (pending != 0) {
        int bit = 63 - Long.numberOfLeadingZeros(pending);
        work += eliminate(space, (word << 6) + bit);
        pending = marks[word] & occupied[word] & ((1L << bit) - 1);
      }
      if (paysToBeDense(work, count - startOf(word))) {
        space.work += work;
        space.becomeDense();
        return word;
      }
    }
    space.work += work;
    return 0;
  }

  /** Judges by the sweep so far, once that is a fair sample of the whole. */
  private boolean paysToBeDense(long work, int entriesPassed) {
    return SAMPLE_DIVISOR * work > count + 2L * slots && work > entriesPassed + (slots >> 1);
  }

  private int startOf(int word) {
    return starts[Math.min(word << 6, slots)];
  }

  private int eliminate(SolveWorkspace space, int slot) {
    double pivot = space.values[slot];
    if (Math.abs(pivot) <= TINY) {
      return 0;
    }
    int start = starts[slot];
    int end = starts[slot + 1];
    space.subtractMarking(pivot, indices, values, start, end);
    return 2 * (end - start) + LINE_WORK;
  }

  private void eliminateUnmarked(SolveWorkspace space, int slot) {
    double pivot = space.values[slot];
    if (Math.abs(pivot) > TINY) {
      space.subtract(pivot, indices, values, starts[slot], starts[slot + 1]);
      space.work += starts[slot + 1] - starts[slot] + LINE_WORK;
    }
  }

  private void runUp(double[] x, int from, int to) {
    for (int entry = from; entry < to; entry++) {
      x[indices[entry]] -= values[entry] * x[owners[entry]];
    }
  }

  private void runDown(double[] x, int from, int to) {
    for (int entry = to - 1; entry >= from; entry--) {
      x[indices[entry]] -= values[entry] * x[owners[entry]];
    }
  }
}
