package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.SearchView;
import dev.modeler.core.mip.heuristics.Heuristics.HeuristicEntry;
import dev.modeler.core.mip.heuristics.Heuristics.Occasion;
import dev.modeler.core.support.Techniques;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares one worker's counted work among the heuristics. Together they get a share of the other
 * work that rises while better solutions keep coming, and the turn goes to the one that has spent
 * least for what it has found.
 */
public final class HeuristicScheduler {
  // A proof should cost little more for the heuristics, once they find nothing.
  private static final double LEAST_SHARE = 0.03;
  private static final double MOST_SHARE = 0.15;

  /** What a failure leaves of the memory of success. */
  private static final double DECAY = 0.85;

  /** The work that one try may always take: some milliseconds. */
  private static final long LEAST_TRY = 5_000_000;

  private static final int JUMP_WORK_PER_ENTRY = 100;
  private static final long MOST_JUMP_WORK = 50_000_000;

  private final SearchView search;
  private final Techniques techniques;
  private final List<HeuristicEntry> entries;
  private final List<Account> accounts = new ArrayList<>();
  private final List<Account> opening = new ArrayList<>();
  private final long workAtStart;
  private final long size;
  private long spent;

  /** The work at which the cutoff was first seen to have its present value. */
  private long workAtCutoff;

  private double seenCutoff = Double.POSITIVE_INFINITY;

  /** The other work that must have been done before the next turn. */
  private long nextTurn;

  /** What a heuristic has cost and found. */
  private static final class Account {
    final Heuristic heuristic;
    final HeuristicEntry entry;

    /** The work of its tries, each divided by its standing then. */
    double debt;

    double success;

    Account(HeuristicEntry entry, SearchView search) {
      this.entry = entry;
      heuristic = entry.factory().apply(search);
    }
  }

  /** Sets up the heuristics of a search, which may be nested in that of a heuristic. */
  public HeuristicScheduler(SearchView search, boolean nested, Techniques techniques) {
    this.techniques = techniques;
    this.search = search;
    workAtStart = search.meter().work();
    size = (long) search.program().source.entryCount() + search.program().columnCount();
    entries =
        Heuristics.ALL.stream()
            .filter(entry -> techniques.isOn(entry.name()))
            .filter(entry -> !(nested && entry.occasion() == Occasion.OUTERMOST))
            .sorted(
                Comparator.comparingDouble(HeuristicEntry::weight)
                    .thenComparing(HeuristicEntry::name))
            .toList();
    for (HeuristicEntry entry : entries) {
      if (entry.occasion() != Occasion.BEFORE_ROOT) {
        accounts.add(new Account(entry, search));
      }
    }
    accounts.stream()
        .filter(each -> each.entry.occasion() == Occasion.OPENING)
        .forEach(opening::add);
  }

  /** Looks briefly for a first solution before any relaxation is solved. */
  public void runBeforeRoot() {
    for (HeuristicEntry entry : entries) {
      if (entry.occasion() == Occasion.BEFORE_ROOT && search.best() == null) {
        attempt(
            new Account(entry, search),
            new double[0],
            Math.min(MOST_JUMP_WORK, JUMP_WORK_PER_ENTRY * size));
      }
    }
  }

  /** Whether it is time for {@link #run}. */
  public boolean isDue() {
    if (search.cutoff() < seenCutoff) {
      seenCutoff = search.cutoff();
      workAtCutoff = search.meter().work();
    }
    return !accounts.isEmpty() && otherWork() >= nextTurn;
  }

  /**
   * Gives one heuristic its turn at a solved relaxation, which must be solved again afterwards: the
   * basis is as it was, but the cutoff may be lower.
   */
  public void run() {
    Account next = accounts.get(0);
    for (Account account : accounts) {
      next = account.debt < next.debt ? account : next;
    }
    run(opening.isEmpty() ? next : opening.remove(0));
  }

  /** Whether a quick heuristic has yet to have its first turn, which is due at once. */
  public boolean isOpening() {
    return !opening.isEmpty();
  }

  private void run(Account account) {
    long before = search.meter().work();
    double cutoff = search.cutoff();
    long allowed = Math.max(LEAST_TRY + 50 * size, otherWork() / 10);
    double[] point = search.values().clone();
    boolean tried = attempt(account, point, allowed);
    // The solve that follows is part of the price.
    long work = search.meter().work() - before + 1000 + size;
    spent += search.meter().work() - before;
    boolean found = search.cutoff() < cutoff;
    if (tried) {
      account.success = found ? 1 : DECAY * account.success;
    }
    account.debt +=
        (tried ? work : allowed / 20.0) / (account.entry.weight() * (1 + 4 * account.success));
    double freshness =
        found || search.best() == null ? 1 : (workAtCutoff + 1.0) / (search.meter().work() + 1.0);
    double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * freshness * freshness;
    nextTurn += (long) (work / share);
  }

  private boolean attempt(Account account, double[] point, long allowed) {
    long before = search.meter().work();
    double cutoff = search.cutoff();
    boolean tried = account.heuristic.run(point, before + allowed);
    techniques.count(
        account.entry.name(), 1, search.meter().work() - before, search.cutoff() < cutoff ? 1 : 0);
    return tried;
  }

  private long otherWork() {
    return search.meter().work() - workAtStart - spent;
  }
}
