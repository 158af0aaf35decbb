package dev.modeler.core.presolve;

import com.google.common.primitives.Ints;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Sorts rows, or columns, into classes of multiples of each other, in expected linear time.
 *
 * <p>Each line is divided by its entry of lowest index and hashed, whatever the order of its
 * entries, at single precision. Lines with the same hash are then compared at full precision.
 */
final class ParallelLines {
  private static final double TOLERANCE = 1e-14;

  private final MatrixLines lines;

  /** One more than the next line of the same class, so that zero means none. */
  private final int[] next;

  private final boolean[] follows;
  private final int crossingCount;
  private double[] dense = {};

  ParallelLines(MatrixLines lines, int crossingCount, WorkMeter meter) {
    this.lines = lines;
    int count = lines.count();
    this.crossingCount = crossingCount;
    next = new int[count];
    follows = new boolean[count];
    int[] hashes = new int[count];
    for (int line = 0; line < count; line++) {
      if (lines.length(line) > 0) {
        meter.spend(lines.length(line));
        hashes[line] = hash(line);
      }
    }
    int[] suspects = suspects(hashes);
    meter.pollNow();
    classify(suspects, hashes, meter);
  }

  /** Whether a line is the first of a class of two or more. */
  boolean leads(int line) {
    return next[line] > 0 && !follows[line];
  }

  /** The next line of the same class, or −1. */
  int next(int line) {
    return next[line] - 1;
  }

  /** The lines of a class are equal once each is divided by its scale. */
  double scale(int line) {
    int lowest = lines.start(line);
    for (int entry = lowest + 1; entry < lines.end(line); entry++) {
      lowest = lines.index(entry) < lines.index(lowest) ? entry : lowest;
    }
    return lines.value(lowest);
  }

  /**
   * The lines whose hash may occur twice, by a filter of bits that is small enough to be cached.
   */
  private int[] suspects(int[] hashes) {
    int shift = Math.max(6, Integer.numberOfLeadingZeros(hashes.length + 4) - 3);
    long[] once = new long[(-1 >>> shift >>> 6) + 1];
    long[] twice = new long[once.length];
    for (int line = 0; line < hashes.length; line++) {
      if (lines.length(line) > 0) {
        int bit = hashes[line] >>> shift;
        twice[bit >>> 6] |= once[bit >>> 6] & (1L << bit);
        once[bit >>> 6] |= 1L << bit;
      }
    }
    int[] suspects = new int[hashes.length / 8 + 1];
    int count = 0;
    for (int line = 0; line < hashes.length; line++) {
      int bit = hashes[line] >>> shift;
      if (lines.length(line) > 0 && (twice[bit >>> 6] & (1L << bit)) != 0) {
        suspects = Ints.ensureCapacity(suspects, count + 1, count);
        suspects[count++] = line;
      }
    }
    return Arrays.copyOf(suspects, count);
  }

  private void classify(int[] suspects, int[] hashes, WorkMeter meter) {
    int[] table = new int[4 * Integer.highestOneBit(suspects.length + 1)];
    int mask = table.length - 1;
    for (int line : suspects) {
      meter.spend(lines.length(line));
      int slot = hashes[line] & mask;
      while (table[slot] != 0 && hashes[table[slot] - 1] != hashes[line]) {
        slot = (slot + 1) & mask;
      }
      int leader = table[slot] - 1;
      if (leader < 0) {
        table[slot] = line + 1;
      } else if (areParallel(leader, line)) {
        follows[line] = true;
        next[line] = next[leader];
        next[leader] = line + 1;
      }
    }
  }

  private int hash(int line) {
    double inverse = 1 / scale(line);
    long hash = 0;
    for (int entry = lines.start(line); entry < lines.end(line); entry++) {
      long bits = Float.floatToRawIntBits((float) (lines.value(entry) * inverse));
      long mixed = ((bits << 32) + lines.index(entry)) * 0x9E3779B97F4A7C15L;
      hash += (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    }
    return (int) (hash >>> 32);
  }

  private boolean areParallel(int first, int second) {
    if (lines.length(first) != lines.length(second)) {
      return false;
    }
    if (dense.length == 0) {
      dense = new double[crossingCount];
    }
    double ratio = scale(second) / scale(first);
    for (int entry = lines.start(first); entry < lines.end(first); entry++) {
      dense[lines.index(entry)] = ratio * lines.value(entry);
    }
    boolean parallel = true;
    for (int entry = lines.start(second); entry < lines.end(second); entry++) {
      double value = lines.value(entry);
      parallel &= Math.abs(value - dense[lines.index(entry)]) <= TOLERANCE * Math.abs(value);
    }
    for (int entry = lines.start(first); entry < lines.end(first); entry++) {
      dense[lines.index(entry)] = 0;
    }
    return parallel;
  }
}
