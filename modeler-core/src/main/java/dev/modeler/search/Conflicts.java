package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the proofs that discarded nodes, so that propagation discards others for the same reason
 * without a solve (Witzig, Berthold and Heinz, 2017). A new one replaces one that has been of no
 * use since the last turn through the pool.
 */
final class Conflicts {
  private static final int CAPACITY = 100;

  private final IntegerProgram program;
  private final Domain domain;
  private final int longest;
  private final List<Inequality> pool = new ArrayList<>();
  private int hand;

  Conflicts(IntegerProgram program, Domain domain) {
    this.program = program;
    this.domain = domain;
    longest = 15 + program.columnCount() / 10;
  }

  /** Learns from a proof that the domain breaks. */
  void learn(Inequality proof) {
    Inequality conflict = weaken(proof, false);
    if (conflict.columns.length > longest) {
      conflict = weaken(conflict, true);
    }
    if (conflict.columns.length > longest) {
      return;
    }
    domain.add(conflict);
    if (pool.size() < CAPACITY) {
      pool.add(conflict);
      return;
    }
    for (; pool.get(hand).useful; hand = (hand + 1) % CAPACITY) {
      pool.get(hand).useful = false;
    }
    domain.remove(pool.set(hand, conflict));
    hand = (hand + 1) % CAPACITY;
  }

  /** Replaces terms that are least at a global bound by that value, which keeps the conflict. */
  private Inequality weaken(Inequality proof, boolean integersToo) {
    int[] columns = new int[proof.columns.length];
    double[] values = new double[columns.length];
    double limit = proof.limit;
    int count = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      int column = proof.columns[entry];
      double value = proof.values[entry];
      double global = (value > 0 ? domain.globalLowers : domain.globalUppers)[column];
      boolean unchanged = global == (value > 0 ? domain.lowers : domain.uppers)[column];
      if (unchanged && Double.isFinite(global) && (integersToo || !program.integer[column])) {
        limit -= value * global;
      } else {
        columns[count] = column;
        values[count++] = value;
      }
    }
    return new Inequality(
        Arrays.copyOf(columns, count), Arrays.copyOf(values, count), limit, proof.addsCutoff);
  }
}
