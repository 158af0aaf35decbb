package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.SolveWorkspace.LINE_WORK;
import static dev.modeler.core.linalg.lu.SolveWorkspace.NO_WORD;
import static dev.modeler.core.linalg.lu.SolveWorkspace.TINY;

import java.util.Arrays;

/**
 * The lines that updates add to one triangular factor. Each belongs to a new slot and has entries
 * in earlier slots. They are also held across, by those earlier slots, so that both directions of a
 * solve touch only what is not zero.
 */
final class FactorUpdates {
  private final int firstSlot;
  private int count;
  private final int[] starts;
  private int[] indices;
  private double[] values;
  private final ActiveLines across;
  private final long[] occupiedAcross;

  /** The slots whose entries and lines have no effect, as a bit set and as a list. */
  private final long[] retired;

  private final int[] retiredSlots;
  private int retiredCount;

  FactorUpdates(int firstSlot, int capacity) {
    this.firstSlot = firstSlot;
    starts = new int[capacity - firstSlot + 1];
    indices = new int[4 * firstSlot];
    values = new double[indices.length];
    across = new ActiveLines(capacity, 2 * indices.length, true);
    occupiedAcross = new long[(capacity >> 6) + 1];
    retired = new long[occupiedAcross.length];
    retiredSlots = new int[capacity - firstSlot];
  }

  void clear() {
    count = 0;
    retiredCount = 0;
    across.reset();
    Arrays.fill(occupiedAcross, 0);
    Arrays.fill(retired, 0);
  }

  /** Adds the line of the next slot: a multiple of a vector, without its retired slots. */
  void append(PackedVector line, double multiple) {
    int end = starts[count];
    if (end + line.count > indices.length) {
      indices = Arrays.copyOf(indices, 2 * (end + line.count));
      values = Arrays.copyOf(values, indices.length);
    }
    for (int place = 0; place < line.count; place++) {
      int slot = line.indices[place];
      if (!isSet(retired, slot)) {
        indices[end] = slot;
        values[end] = multiple * line.values[place];
        if (!isSet(occupiedAcross, slot)) {
          occupiedAcross[slot >> 6] |= 1L << slot;
          across.open(slot, 4);
        }
        across.reserve(slot, 1);
        across.put(slot, firstSlot + count, values[end++]);
      }
    }
    starts[++count] = end;
  }

  /** Undoes the last {@link #append}. */
  void removeLast() {
    count--;
    for (int entry = starts[count]; entry < starts[count + 1]; entry++) {
      int slot = indices[entry];
      if (--across.ends[slot] == across.starts[slot]) {
        occupiedAcross[slot >> 6] &= ~(1L << slot);
      }
    }
  }

  /** Undoes the last {@link #retire}, and returns its slot. */
  int reinstateLast() {
    int slot = retiredSlots[--retiredCount];
    retired[slot >> 6] &= ~(1L << slot);
    if (across.length(slot) > 0) {
      occupiedAcross[slot >> 6] |= 1L << slot;
    }
    return slot;
  }

  void retire(int slot) {
    if (!isSet(occupiedAcross, slot)) {
      across.open(slot, 0);
    }
    retired[slot >> 6] |= 1L << slot;
    occupiedAcross[slot >> 6] &= ~(1L << slot);
    retiredSlots[retiredCount++] = slot;
  }

  /** For each new slot in order, subtracts from it the product of its line and the vector. */
  void gather(SolveWorkspace space) {
    long before = space.work;
    if (space.dense) {
      gatherAlong(space);
    } else if (count > 0) {
      gatherAcross(space);
    }
    space.updateWork += space.work - before;
  }

  /**
   * For each new slot from the last, subtracts from the vector that slot's multiple of its line.
   */
  void scatter(SolveWorkspace space) {
    long before = space.work;
    if (space.dense) {
      scatterBefore(space, firstSlot + count);
    } else if (count > 0) {
      scatterMarked(space);
    }
    space.updateWork += space.work - before;
  }

  private void gatherAlong(SolveWorkspace space) {
    double[] x = space.values;
    for (int index = 0; index < retiredCount; index++) {
      x[retiredSlots[index]] = 0;
    }
    for (int line = 0; line < count; line++) {
      if (!isSet(retired, firstSlot + line)) {
        x[firstSlot + line] -= dot(x, starts[line], starts[line + 1]);
        space.work += starts[line + 1] - starts[line] + LINE_WORK;
      }
    }
  }

  /** Two sums, since each addition waits for the one before it. */
  private double dot(double[] x, int start, int end) {
    double even = 0;
    double odd = 0;
    int entry = start;
    for (; entry < end - 1; entry += 2) {
      even += values[entry] * x[indices[entry]];
      odd += values[entry + 1] * x[indices[entry + 1]];
    }
    return entry < end ? even + odd + values[entry] * x[indices[entry]] : even + odd;
  }

  private void gatherAcross(SolveWorkspace space) {
    long[] marks = space.marks;
    for (int word = space.wordFrom(0); word != NO_WORD; word = space.wordFrom(word + 1)) {
      long pending = marks[word] & occupiedAcross[word];
      while (pending != 0) {
        int bit = Long.numberOfTrailingZeros(pending);
        int slot = (word << 6) + bit;
        double pivot = space.values[slot];
        if (Math.abs(pivot) > TINY) {
          space.subtractMarking(
              pivot, across.indices, across.values, across.starts[slot], across.ends[slot]);
          space.work += 2L * across.length(slot) + LINE_WORK;
        }
        pending = marks[word] & occupiedAcross[word] & (-2L << bit);
      }
    }
  }

  private void scatterMarked(SolveWorkspace space) {
    long[] marks = space.marks;
    long denseAt = space.work + firstSlot;
    for (int word = (firstSlot + count - 1) >> 6; word >= firstSlot >> 6; word--) {
      long live = ~retired[word] & (word == firstSlot >> 6 ? -1L << firstSlot : -1L);
      long pending = marks[word] & live;
      while (pending != 0) {
        int bit = 63 - Long.numberOfLeadingZeros(pending);
        int slot = (word << 6) + bit;
        int start = starts[slot - firstSlot];
        int end = starts[slot - firstSlot + 1];
        if (start < end && Math.abs(space.values[slot]) > TINY) {
          space.work += 2L * (end - start) + LINE_WORK;
          if (space.work > denseAt) {
            space.becomeDense();
            scatterBefore(space, slot + 1);
            return;
          }
          space.subtractMarking(space.values[slot], indices, values, start, end);
        }
        pending = marks[word] & live & ((1L << bit) - 1);
      }
    }
  }

  private void scatterBefore(SolveWorkspace space, int endSlot) {
    for (int slot = endSlot - 1; slot >= firstSlot; slot--) {
      double pivot = space.values[slot];
      if (Math.abs(pivot) > TINY && !isSet(retired, slot)) {
        int line = slot - firstSlot;
        space.subtract(pivot, indices, values, starts[line], starts[line + 1]);
        space.work += starts[line + 1] - starts[line] + LINE_WORK;
      }
    }
  }

  private static boolean isSet(long[] bits, int slot) {
    return (bits[slot >> 6] & (1L << slot)) != 0;
  }
}
