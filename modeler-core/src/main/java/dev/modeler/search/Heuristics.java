package dev.modeler.search;

import java.util.ArrayList;
import java.util.List;

/**
 * Shares one searcher's counted work among the heuristics. Together they get a share of the other
 * work that rises while better solutions keep coming, and the turn goes to the one that has spent
 * least for what it has found.
 */
final class Heuristics {
  private static final double LEAST_SHARE = 0.03;
  private static final double MOST_SHARE = 0.15;

  /** What a failure leaves of the memory of success. */
  private static final double DECAY = 0.85;

  /** The work that one try may always take: some milliseconds. */
  private static final long LEAST_TRY = 5_000_000;

  private static final int JUMP_WORK_PER_ENTRY = 100;
  private static final long MOST_JUMP_WORK = 50_000_000;

  private final Evaluator evaluator;
  private final List<Account> accounts = new ArrayList<>();
  private final List<Account> opening = new ArrayList<>();
  private final long workAtStart;
  private final long size;
  private long spent;

  /** The other work that must have been done before the next turn. */
  private long nextTurn;

  /** What a heuristic has cost and found. */
  private static final class Account {
    final Heuristic heuristic;
    final double weight;

    /** The work of its tries, each divided by its standing then. */
    double debt;

    double success;

    Account(Heuristic heuristic, double weight) {
      this.heuristic = heuristic;
      this.weight = weight;
    }
  }

  Heuristics(Settings settings, Evaluator evaluator, PseudoCosts pseudoCosts) {
    this.evaluator = evaluator;
    workAtStart = evaluator.meter.work();
    size = (long) evaluator.program.source.entryCount() + evaluator.program.columnCount();
    Locks locks = new Locks(evaluator.program);
    accounts.add(new Account(new SimpleRounding(evaluator), 0.05));
    accounts.add(new Account(new FixAndPropagate(evaluator, locks), 0.3));
    for (Diving.Rule rule : Diving.Rule.values()) {
      accounts.add(new Account(new Diving(evaluator, locks, pseudoCosts, rule), 1));
    }
    opening.addAll(accounts.subList(0, 3));
    if (settings.nesting == 0) {
      accounts.add(new Account(new Rens(settings, evaluator, pseudoCosts), 3));
      accounts.add(new Account(new Rins(settings, evaluator, pseudoCosts), 5));
    }
  }

  /** Looks briefly for a first solution before any relaxation is solved. */
  void runBeforeRoot() {
    if (evaluator.incumbent.plan() == null) {
      long work = Math.min(MOST_JUMP_WORK, JUMP_WORK_PER_ENTRY * size);
      new FeasibilityJump(evaluator).run(evaluator.meter.work() + work);
    }
  }

  /** Whether it is time for {@link #run}. */
  boolean isDue() {
    return otherWork() >= nextTurn;
  }

  /**
   * Gives one heuristic its turn at a solved relaxation, which must be solved again afterwards: the
   * basis is as it was, but the cutoff may be lower.
   */
  void run() {
    Account next = accounts.get(0);
    for (Account account : accounts) {
      next = account.debt < next.debt ? account : next;
    }
    run(opening.isEmpty() ? next : opening.remove(0));
  }

  /** Whether a quick heuristic has yet to have its first turn, which is due at once. */
  boolean isOpening() {
    return !opening.isEmpty();
  }

  private void run(Account account) {
    long before = evaluator.meter.work();
    double cutoff = evaluator.incumbent.cutoff();
    long allowed = Math.max(LEAST_TRY + 50 * size, otherWork() / 10);
    double[] point = evaluator.relaxation.values().clone();
    boolean tried = account.heuristic.run(point, before + allowed);
    // The solve that follows is part of the price.
    long work = evaluator.meter.work() - before + 1000 + size;
    spent += evaluator.meter.work() - before;
    boolean found = evaluator.incumbent.cutoff() < cutoff;
    if (tried) {
      account.success = found ? 1 : DECAY * account.success;
    }
    account.debt += (tried ? work : allowed / 20.0) / (account.weight * (1 + 4 * account.success));
    double freshness = evaluator.incumbent.freshness();
    double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * freshness * freshness;
    nextTurn += (long) (work / share);
  }

  private long otherWork() {
    return evaluator.meter.work() - workAtStart - spent;
  }
}
