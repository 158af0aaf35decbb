package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.SolveWorkspace.LINE_WORK;
import static dev.modeler.core.linalg.lu.SolveWorkspace.TINY;

import java.util.Arrays;

/**
 * The last slots of a triangular factor, where the {@link DenseKernel} has filled it. Each line is
 * an array with the indices of a copy of that part of the vector, so the JIT vectorises a solve.
 */
final class DenseTriangle {
  /** Fewer slots gain nothing from vectors. */
  private static final int LEAST_SIZE = 48;

  private final int slots;
  private double[][] lines = new double[0][];
  private boolean[] retired = new boolean[0];

  /** The first of its slots; the number of all slots if it is not in use. */
  int first;

  DenseTriangle(int slots) {
    this.slots = slots;
    first = slots;
  }

  /**
   * Takes the entries among the slots from one on, if they fill a third of their triangle and
   * outweigh the pass over all slots that a dense vector costs.
   */
  void load(int from, int count, int[] owners, int[] targets, double[] entries) {
    int size = slots - from;
    first = slots;
    long inside = 0;
    for (int entry = 0; size >= LEAST_SIZE && entry < count; entry++) {
      inside += Math.min(owners[entry], targets[entry]) >= from ? 1 : 0;
    }
    if (6 * inside <= (long) size * size || inside < 4L * slots) {
      return;
    }
    first = from;
    if (size > lines.length) {
      int room = Math.min(slots, size + (size >> 3));
      lines = new double[room][room];
      retired = new boolean[room];
    }
    Arrays.fill(retired, false);
    for (int line = 0; line < size; line++) {
      Arrays.fill(lines[line], 0, size, 0);
    }
    for (int entry = 0; entry < count; entry++) {
      if (holds(owners[entry], targets[entry])) {
        lines[owners[entry] - from][targets[entry] - from] = entries[entry];
      }
    }
  }

  boolean holds(int line, int target) {
    return Math.min(line, target) >= first;
  }

  void setRetired(int slot, boolean isRetired) {
    if (slot >= first && slot < slots) {
      retired[slot - first] = isRetired;
    }
  }

  /** Substitutes towards later slots, or towards earlier ones. */
  void substitute(SolveWorkspace space, boolean ascends) {
    int size = slots - first;
    if (size == 0 || !space.mayHaveAny(first, slots)) {
      return;
    }
    double[] part = space.part(size);
    System.arraycopy(space.values, first, part, 0, size);
    long work = size;
    // A line waits for the next that has an effect, so that one pass over the vector serves both.
    int waiting = -1;
    for (int step = 0; step < size; step++) {
      int line = ascends ? step : size - 1 - step;
      if (waiting >= 0) {
        part[line] -= part[waiting] * lines[waiting][line];
      }
      if (Math.abs(part[line]) > TINY && !retired[line]) {
        if (waiting >= 0) {
          subtractTwo(part, waiting, line, ascends ? line + 1 : 0, ascends ? size : line);
        }
        waiting = waiting >= 0 ? -1 : line;
        work += LINE_WORK + ((size - step) >> 2);
      }
    }
    System.arraycopy(part, 0, space.values, first, size);
    space.work += work;
    space.becomeDense();
  }

  private void subtractTwo(double[] part, int one, int other, int from, int to) {
    double[] line = lines[one];
    double[] next = lines[other];
    double factor = part[one];
    double nextFactor = part[other];
    for (int index = from; index < to; index++) {
      part[index] = part[index] - factor * line[index] - nextFactor * next[index];
    }
  }
}
