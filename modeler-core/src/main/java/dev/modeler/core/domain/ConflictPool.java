package dev.modeler.core.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the proofs that discarded nodes, so that propagation discards others for the same reason
 * without a solve (Witzig, Berthold and Heinz, 2017), and likewise the clauses of {@link
 * ConflictAnalysis}. One that is of no use for long is forgotten, and the terms of all are limited
 * in proportion to the program, since they are the work that they add to a propagation.
 */
public final class ConflictPool {
  // Every bound change pays for each term of a proof, but seldom for one of a clause.
  private static final long LEAST_PROOF_TERMS = 4000;
  private static final double PROOF_TERMS_PER_ENTRY = 0.5;
  private static final long LEAST_CLAUSE_TERMS = 20_000;
  private static final double CLAUSE_TERMS_PER_ENTRY = 2;

  /** A search without relaxations has only its clauses, and affords this many times the terms. */
  private static final int WITHOUT_RELAXATIONS = 8;

  /**
   * A conflict may have this many terms and a tenth of the columns. A longer one rarely applies.
   */
  private static final int SHORT_CONFLICT = 60;

  /** A clause this short is worth handing to other searches. */
  private static final int SHORT_ENOUGH_TO_SHARE = 5;

  private final Domain domain;
  private final int longest;
  private final ConflictAnalysis analysis;
  private final Pool<Inequality> proofs;
  private final Pool<Nogood> clauses;

  /** The short clauses since the last {@link #takeLessons}; null until that is first called. */
  private @Nullable List<Nogood> lessons;

  /** The global changes before this one have been taken. */
  private int takenChanges;

  /** Constraints that the domain propagates, up to an age and a number of terms. */
  private static final class Pool<T extends Reason> {
    /** All members age when a quarter as many have been added, or this many if that is more. */
    private static final int LEAST_BETWEEN_SWEEPS = 25;

    private static final int OLDEST = 6;

    private final List<T> members = new ArrayList<>();
    private final long mostTerms;
    private final Consumer<T> removal;
    private long terms;
    private int untilSweep = LEAST_BETWEEN_SWEEPS;

    Pool(double mostTerms, Consumer<T> removal) {
      this.mostTerms = (long) mostTerms;
      this.removal = removal;
    }

    void add(T conflict) {
      if (--untilSweep == 0 || terms > mostTerms) {
        sweep();
      }
      members.add(conflict);
      terms += conflict.length();
    }

    /** Forgets the oldest, and then the old and long until a quarter of the room is free. */
    private void sweep() {
      members.sort(
          Comparator.comparingLong(
              each -> each.age >= OLDEST ? Long.MAX_VALUE : (each.age + 1L) * each.length()));
      long room = terms > mostTerms ? mostTerms - mostTerms / 4 : mostTerms;
      for (int last = members.size() - 1;
          last >= 0 && (terms > room || members.get(last).age >= OLDEST);
          last--) {
        terms -= members.get(last).length();
        removal.accept(members.remove(last));
      }
      members.forEach(each -> each.age++);
      untilSweep = Math.max(LEAST_BETWEEN_SWEEPS, members.size() / 4);
    }
  }

  private ConflictPool(Domain domain, int entries, int clauseFactor, int longest) {
    clauses =
        new Pool<>(
            clauseFactor * (LEAST_CLAUSE_TERMS + CLAUSE_TERMS_PER_ENTRY * entries),
            nogood -> nogood.removed = true);
    proofs = new Pool<>(LEAST_PROOF_TERMS + PROOF_TERMS_PER_ENTRY * entries, domain.linear::remove);
    this.domain = domain;
    this.longest = longest;
    analysis = new ConflictAnalysis(domain, longest);
  }

  /** Returns an empty pool for a search by relaxations, on a program with this many entries. */
  public static ConflictPool forTree(Domain domain, int entries) {
    return new ConflictPool(domain, entries, 1, SHORT_CONFLICT + domain.integer.length / 10);
  }

  /** Returns an empty pool for a search that needs every clause, however long. */
  public static ConflictPool forClauses(Domain domain, int entries) {
    return new ConflictPool(domain, entries, WITHOUT_RELAXATIONS, 2 * domain.integer.length);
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
      if (lessons != null && clause.length() <= SHORT_ENOUGH_TO_SHARE) {
        lessons.add(clause);
      }
    }
    return clause == null ? -1 : clause.level;
  }

  /**
   * Returns what another search of the program should know and has not been told: the global bounds
   * of integer columns, and the short clauses since the last call. Each is a copy.
   */
  public List<Nogood> takeLessons() {
    List<Nogood> taken = new ArrayList<>();
    Trail trail = domain.trail;
    for (int end = domain.level() == 0 ? trail.size : domain.levelStart(1);
        takenChanges < end;
        takenChanges++) {
      int side = trail.sides[takenChanges];
      if (domain.integer[side >> 1]) {
        taken.add(
            new Nogood(new int[] {side ^ 1}, new double[] {1 - trail.bounds[takenChanges]}, 0));
      }
    }
    if (lessons != null) {
      lessons.forEach(clause -> taken.add(clause.renumbered(column -> column)));
    }
    lessons = new ArrayList<>();
    return taken;
  }

  /** Takes in another search's clause at level zero, and returns false if no point is left. */
  public boolean adopt(Nogood lesson) {
    int[] sides = new int[lesson.sides.length];
    double[] bounds = new double[sides.length];
    int open = 0;
    domain.meter.add(20);
    for (int place = 0; place < sides.length; place++) {
      int side = lesson.sides[place];
      if (lesson.bounds[place] > -domain.bounds[side ^ 1]) {
        return true;
      } else if (lesson.bounds[place] > domain.bounds[side]) {
        sides[open] = side;
        bounds[open++] = lesson.bounds[place];
      }
    }
    if (open == 1) {
      domain.raise(sides[0] ^ 1, 1 - bounds[0], null);
    } else if (open > 1) {
      Nogood clause = new Nogood(Arrays.copyOf(sides, open), Arrays.copyOf(bounds, open), 0);
      domain.nogoods.watch(clause);
      clauses.add(clause);
    }
    return open > 0;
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
