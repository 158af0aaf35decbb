package dev.modeler.core.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Keeps the proofs that discarded nodes, so that propagation discards others for the same reason
 * without a solve (Witzig, Berthold and Heinz, 2017), and likewise the clauses of {@link
 * ConflictAnalysis}. A new one replaces one that has been of no use since the last turn through the
 * pool.
 */
public final class ConflictPool {
  // Every bound change pays for each kept proof, but seldom for a clause.
  private static final int PROOFS = 100;
  private static final int CLAUSES = 500;

  /**
   * A conflict may have this many terms and a tenth of the columns. A longer one rarely applies.
   */
  private static final int SHORT_CONFLICT = 15;

  private final Domain domain;
  private final int longest;
  private final ConflictAnalysis analysis;
  private final Pool<Inequality> proofs;
  private final Pool<Nogood> clauses;

  /** Constraints that the domain propagates, up to a number. */
  private static final class Pool<T extends Reason> {
    private final List<T> members = new ArrayList<>();
    private final int capacity;
    private final Consumer<T> removal;
    private int hand;

    Pool(int capacity, Consumer<T> removal) {
      this.capacity = capacity;
      this.removal = removal;
    }

    void add(T conflict) {
      if (members.size() < capacity) {
        members.add(conflict);
        return;
      }
      for (; members.get(hand).useful; hand = (hand + 1) % capacity) {
        members.get(hand).useful = false;
      }
      removal.accept(members.set(hand, conflict));
      hand = (hand + 1) % capacity;
    }
  }

  /** Starts empty, with room for what helps a search by relaxations. */
  public ConflictPool(Domain domain) {
    this(domain, CLAUSES, SHORT_CONFLICT + domain.integer.length / 10);
  }

  /** Starts empty, with room for a number of clauses of up to a length. */
  public ConflictPool(Domain domain, int capacity, int longest) {
    clauses = new Pool<>(capacity, nogood -> nogood.removed = true);
    proofs = new Pool<>(PROOFS, domain.linear::remove);
    this.domain = domain;
    this.longest = longest;
    analysis = new ConflictAnalysis(domain, longest);
  }

  /** Learns from a proof that the domain breaks. */
  public void learn(Inequality proof) {
    Inequality conflict = weaken(proof, false);
    if (conflict.columns.length > longest) {
      conflict = weaken(conflict, true);
    }
    if (conflict.columns.length <= longest) {
      domain.linear.add(conflict);
      proofs.add(conflict);
    }
  }

  /**
   * Learns from a propagation that failed below the root. Returns the least level at which the
   * clause has something to say, or −1 if none was learnt.
   */
  public int analyse() {
    Reason broken = domain.broken();
    Nogood clause = broken == null || domain.level() == 0 ? null : analysis.explain(broken);
    if (clause != null) {
      domain.nogoods.add(clause);
      clauses.add(clause);
    }
    return clause == null ? -1 : clause.level;
  }

  /** Passes on the columns that had a part in the last clause that was learnt. */
  public void forEachBlamed(IntConsumer action) {
    analysis.forEachBlamed(action);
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
      double global = (value > 0 ? domain.global.lowers : domain.global.uppers)[column];
      boolean unchanged = global == (value > 0 ? domain.lowers : domain.uppers)[column];
      if (unchanged && Double.isFinite(global) && (integersToo || !domain.integer[column])) {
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
