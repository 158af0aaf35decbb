package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the proofs that discarded nodes, so that propagation discards others for the same reason
 * without a solve (Witzig, Berthold and Heinz, 2017), and likewise the clauses of {@link
 * ConflictAnalysis}. A new one replaces one that has been of no use since the last turn through the
 * pool.
 */
final class ConflictPool {
  private static final int PROOFS = 100;
  private static final int CLAUSES = 500;

  private final IntegerProgram program;
  private final Domain domain;
  private final int longest;
  private final ConflictAnalysis analysis;
  private final Pool proofs = new Pool(PROOFS);
  private final Pool clauses = new Pool(CLAUSES);

  /** Inequalities that the domain watches, up to a number. */
  private final class Pool {
    private final List<Inequality> members = new ArrayList<>();
    private final int capacity;
    private int hand;

    Pool(int capacity) {
      this.capacity = capacity;
    }

    void add(Inequality conflict) {
      domain.add(conflict);
      if (members.size() < capacity) {
        members.add(conflict);
        return;
      }
      for (; members.get(hand).useful; hand = (hand + 1) % capacity) {
        members.get(hand).useful = false;
      }
      domain.remove(members.set(hand, conflict));
      hand = (hand + 1) % capacity;
    }
  }

  ConflictPool(IntegerProgram program, Domain domain, WorkMeter meter) {
    this.program = program;
    this.domain = domain;
    longest = 15 + program.columnCount() / 10;
    analysis = new ConflictAnalysis(program, domain, longest, meter);
  }

  /** Learns from a proof that the domain breaks. */
  void learn(Inequality proof) {
    Inequality conflict = weaken(proof, false);
    if (conflict.columns.length > longest) {
      conflict = weaken(conflict, true);
    }
    if (conflict.columns.length <= longest) {
      proofs.add(conflict);
    }
  }

  /** Learns from an inequality at which propagation failed below the root. */
  void analyse(Inequality broken, double cutoff) {
    Inequality clause = analysis.explain(broken, cutoff);
    if (clause != null) {
      clauses.add(clause);
    }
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
