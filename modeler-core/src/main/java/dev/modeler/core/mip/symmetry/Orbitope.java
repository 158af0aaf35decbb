package dev.modeler.core.mip.symmetry;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Blocks of columns that can be exchanged at will, such as all variables of one bin (Kaibel and
 * Pfetsch, 2008). Columns that take each other's place are on the same line.
 */
final class Orbitope {
  /** By block and line. */
  final List<int[]> blocks = new ArrayList<>();

  /** The lines of binaries of which at most one is 1, such as the bins of one item. */
  final BitSet packing = new BitSet();

  private Orbitope(Permutation exchange) {
    int[] firsts =
        IntStream.range(0, exchange.moved.length)
            .filter(at -> exchange.moved[at] < exchange.images[at])
            .toArray();
    blocks.add(Arrays.stream(firsts).map(at -> exchange.moved[at]).toArray());
    blocks.add(Arrays.stream(firsts).map(at -> exchange.images[at]).toArray());
  }

  /**
   * Builds orbitopes from runs of generators that each exchange a known block with a new one. They
   * may overlap.
   */
  static List<Orbitope> among(List<Permutation> generators, int columns) {
    List<Orbitope> all = new ArrayList<>();
    // For the columns of the last orbitope: 1 + block · lines + line.
    int[] slots = new int[columns];
    for (Permutation generator : generators) {
      Orbitope last = all.isEmpty() ? null : Iterables.getLast(all);
      if (generator.involution && (last == null || !last.extend(generator, slots))) {
        if (last != null) {
          last.columns().forEach(column -> slots[column] = 0);
        }
        Orbitope next = new Orbitope(generator);
        next.number(0, slots);
        next.number(1, slots);
        all.add(next);
      }
    }
    return all;
  }

  int lines() {
    return blocks.get(0).length;
  }

  IntStream columns() {
    return blocks.stream().flatMapToInt(Arrays::stream);
  }

  private void number(int block, int[] slots) {
    for (int line = 0; line < lines(); line++) {
      slots[blocks.get(block)[line]] = 1 + block * lines() + line;
    }
  }

  private boolean extend(Permutation exchange, int[] slots) {
    int[] known = new int[lines()];
    int[] added = new int[lines()];
    BitSet lines = new BitSet();
    BitSet sources = new BitSet();
    for (int at = 0; at < exchange.moved.length; at++) {
      int slot = slots[exchange.moved[at]] - 1;
      if (slot >= 0 && slots[exchange.images[at]] == 0) {
        known[slot % lines()] = exchange.moved[at];
        added[slot % lines()] = exchange.images[at];
        lines.set(slot % lines());
        sources.set(slot / lines());
      }
    }
    if (exchange.moved.length != 2 * lines()
        || lines.cardinality() < lines()
        || (blocks.size() > 2 && sources.cardinality() > 1)) {
      return false;
    }
    // The first exchange does not tell which column of a pair is in which block. The second does.
    if (blocks.size() == 2) {
      for (int line = 0; line < lines(); line++) {
        blocks.get(1)[line] += blocks.get(0)[line] - known[line];
      }
      blocks.set(0, known);
      number(0, slots);
      number(1, slots);
    }
    blocks.add(added);
    number(blocks.size() - 1, slots);
    return true;
  }
}
