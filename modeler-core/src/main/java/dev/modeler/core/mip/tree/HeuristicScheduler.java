package dev.modeler.core.mip.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * Shares one searcher's counted work among the heuristics. Together they get a share of the other
 * work that rises while better solutions keep coming, and the turn goes to the one that has spent
 * least for what it has found.
 */
final class HeuristicScheduler {
  private static final double LEAST_SHARE = 0.03;
  private static final double MOST_SHARE = 0.15;

  /** What a failure leaves of the memory of success. */
  private static final double DECAY = 0.85;

  /** The work that one try may always take: some milliseconds. */
  private static final long LEAST_TRY = 5_000_000;

  private static final int JUMP_WORK_PER_ENTRY = 100;
  private static final long MOST_JUMP_WORK = 50_000_000;

  private final NodeSolver nodeSolver;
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

  HeuristicScheduler(SearchSettings settings, NodeSolver nodeSolver, PseudoCosts pseudoCosts) {
    this.nodeSolver = nodeSolver;
    workAtStart = nodeSolver.meter.work();
    size = (long) nodeSolver.program.source.entryCount() + nodeSolver.program.columnCount();
    LockCounts locks = new LockCounts(nodeSolver.program);
    accounts.add(new Account(new SimpleRounding(nodeSolver), 0.05));
    accounts.add(new Account(new FixAndPropagate(nodeSolver, locks), 0.3));
    for (Diving.DivingRule rule : Diving.DivingRule.values()) {
      accounts.add(new Account(new Diving(nodeSolver, locks, pseudoCosts, rule), 1));
    }
    opening.addAll(accounts.subList(0, 3));
    if (settings.nesting == 0) {
      accounts.add(new Account(new Rens(settings, nodeSolver, pseudoCosts), 3));
      accounts.add(new Account(new Rins(settings, nodeSolver, pseudoCosts), 5));
    }
  }

  /** Looks briefly for a first solution before any relaxation is solved. */
  void runBeforeRoot() {
    if (nodeSolver.incumbent.plan() == null) {
      long work = Math.min(MOST_JUMP_WORK, JUMP_WORK_PER_ENTRY * size);
      new FeasibilityJump(nodeSolver).run(nodeSolver.meter.work() + work);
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
    long before = nodeSolver.meter.work();
    double cutoff = nodeSolver.incumbent.cutoff();
    long allowed = Math.max(LEAST_TRY + 50 * size, otherWork() / 10);
    double[] point = nodeSolver.relaxation.values().clone();
    boolean tried = account.heuristic.run(point, before + allowed);
    // The solve that follows is part of the price.
    long work = nodeSolver.meter.work() - before + 1000 + size;
    spent += nodeSolver.meter.work() - before;
    boolean found = nodeSolver.incumbent.cutoff() < cutoff;
    if (tried) {
      account.success = found ? 1 : DECAY * account.success;
    }
    account.debt += (tried ? work : allowed / 20.0) / (account.weight * (1 + 4 * account.success));
    double freshness = nodeSolver.incumbent.freshness();
    double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * freshness * freshness;
    nextTurn += (long) (work / share);
  }

  private long otherWork() {
    return nodeSolver.meter.work() - workAtStart - spent;
  }
}
