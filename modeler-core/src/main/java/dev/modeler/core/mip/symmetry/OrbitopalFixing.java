package dev.modeler.core.mip.symmetry;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.stream.IntStream;

/**
 * Keeps the blocks of an orbitope in falling lexicographic order, over the lines that the path to a
 * node has branched on. Each block lies between the least and the greatest sorted matrix within the
 * bounds, and so is bounded by them down to the first line on which they differ (Bendotti,
 * Fouilhoux and Rottner, 2021).
 */
final class OrbitopalFixing {
  private final Orbitope orbitope;
  private final Domain domain;
  private final WorkMeter meter;

  /** The lines in the order in which they count. */
  private final IntList lines = new IntList();

  private final boolean[] counted;

  /** The block at each rank. */
  private final int[] order;

  // By rank and line: the least matrix, and the negated greatest one.
  private double[] least = {};
  private double[] negatedGreatest = {};

  OrbitopalFixing(Orbitope orbitope, Domain domain, WorkMeter meter) {
    this.orbitope = orbitope;
    this.domain = domain;
    this.meter = meter;
    counted = new boolean[orbitope.lines()];
    order = IntStream.range(0, orbitope.blocks.size()).toArray();
  }

  /**
   * Returns the first rank whose block agrees with this one on all lines so far, or −1 if the line
   * is not new.
   */
  int rankFor(int block, int line) {
    if (counted[line]) {
      return -1;
    }
    int rank = Ints.indexOf(order, block);
    while (rank > 0 && agreement(block, order[rank - 1]) == lines.size()) {
      rank--;
    }
    return rank;
  }

  /** Lets a new line count, with a block moved to a rank. Returns the rank that it had. */
  int push(int block, int line, int rank) {
    counted[line] = true;
    lines.add(line);
    int before = Ints.indexOf(order, block);
    exchange(before, rank);
    return before;
  }

  void pop(int before, int rank) {
    counted[lines.removeLast()] = false;
    exchange(before, rank);
  }

  /** Returns false if the bounds hold no sorted matrix. */
  boolean reduce() {
    int count = lines.size();
    least = Doubles.ensureCapacity(least, count * order.length, least.length);
    negatedGreatest = Doubles.ensureCapacity(negatedGreatest, least.length, 0);
    meter.add(10L * count * order.length);
    for (int step = 0; step < order.length && count > 0; step++) {
      if (!(fill(least, order.length - 1 - step, step == 0 ? 0 : 1, 0)
          && fill(negatedGreatest, step, step == 0 ? 0 : -1, 1))) {
        return false;
      }
    }
    for (int rank = 0; rank < order.length && count > 0; rank++) {
      boolean same = true;
      for (int place = 0; same && place < count; place++) {
        double lower = least[rank * count + place];
        double upper = 0 - negatedGreatest[rank * count + place];
        if (!(domain.tighten(column(rank, place), false, lower)
            && domain.tighten(column(rank, place), true, upper))) {
          return false;
        }
        same = lower == upper;
      }
      // A 1 on the first open line would need another in the block before.
      int open = rank == 0 ? count : agreement(order[rank - 1], order[rank]);
      if (open < count
          && orbitope.packing.get(lines.get(open))
          && !domain.tighten(column(rank, open), true, 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the least vector of a rank that is not below that of its neighbour, or returns false. It
   * follows the neighbour as far as it can, and otherwise passes it at the last line that has room.
   *
   * @param toNeighbour 0 if there is none
   * @param negated 1 to work on −x, else 0
   */
  private boolean fill(double[] matrix, int rank, int toNeighbour, int negated) {
    int count = lines.size();
    int own = rank * count;
    int other = (rank + toNeighbour) * count;
    int followed = 0;
    int room = -1;
    for (; toNeighbour != 0 && followed < count; followed++) {
      int side = 2 * column(rank, followed) + negated;
      double value = matrix[other + followed];
      if (value < domain.bounds[side]) {
        break;
      } else if (value > -domain.bounds[side ^ 1]) {
        if (room < 0) {
          return false;
        }
        matrix[own + room]++;
        followed = room + 1;
        break;
      }
      matrix[own + followed] = value;
      room = value < -domain.bounds[side ^ 1] ? followed : room;
    }
    for (int place = followed; place < count; place++) {
      matrix[own + place] = domain.bounds[2 * column(rank, place) + negated];
    }
    return true;
  }

  /** The number of leading lines on which two blocks are fixed at the same values. */
  private int agreement(int first, int second) {
    int[] one = orbitope.blocks.get(first);
    int[] other = orbitope.blocks.get(second);
    int place = 0;
    while (place < lines.size()
        && domain.areFixedAlike(one[lines.get(place)], other[lines.get(place)])) {
      place++;
    }
    return place;
  }

  private int column(int rank, int place) {
    return orbitope.blocks.get(order[rank])[lines.get(place)];
  }

  private void exchange(int first, int second) {
    int block = order[first];
    order[first] = order[second];
    order[second] = block;
  }
}
