package dev.modeler.search;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.modeler.lu.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The search below the root, in rounds. In a round each searcher does a fixed amount of counted
 * work on its own nodes; between rounds they share solutions and nodes in a fixed order. So the
 * timing of threads changes nothing.
 */
final class Tree {
  /** A few milliseconds. */
  private static final long ROUND_WORK = 4_000_000;

  /** A search that is over sooner starts no thread. */
  private static final int ROUNDS_ALONE = 10;

  private static final int DEALT_PER_SEARCHER = 32;

  private final Settings settings;
  private final Tally tally;
  private final Root root;
  private final Witness witness;
  private final Searcher first;
  private final List<Searcher> searchers = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private @Nullable ExecutorService executor;
  private long countedNodes;
  private long countedIterations;

  Tree(Settings settings, Tally tally, Root root, Searcher first, Witness witness) {
    this.settings = settings;
    this.tally = tally;
    this.root = root;
    this.first = first;
    this.witness = witness;
    searchers.add(first);
    countedIterations = first.evaluator.iterations();
    first.open.add(Node.root(root.objective));
  }

  /** Returns true if the search is complete, and false at a limit or when a test says to leave. */
  boolean run(BooleanSupplier leave) {
    try {
      for (int round = 0; searchers.stream().anyMatch(each -> !each.open.isEmpty()); round++) {
        if (tally.isWithin(settings.relativeGap)) {
          break;
        }
        if (tally.nodes >= settings.nodeLimit
            || tally.iterations >= settings.iterationLimit
            || first.evaluator.meter.work() >= settings.workLimit
            || leave.getAsBoolean()) {
          return false;
        }
        if (round >= ROUNDS_ALONE && searchers.size() < settings.threads && first.open.size() > 1) {
          addSearcher();
        }
        dealNodes();
        runRound();
        share();
        tally.raiseBound(first.evaluator.incumbent.roundUp(leastObjective()));
      }
      return true;
    } finally {
      endThreads();
      share();
    }
  }

  /** Whether a node that rounding errors left undecided stands in the way of a proof. */
  boolean isInDoubt() {
    return searchers.stream().anyMatch(each -> each.gaveUp)
        && !tally.isWithin(settings.relativeGap);
  }

  private void addSearcher() {
    Evaluator model = first.evaluator;
    WorkMeter meter = new WorkMeter(settings.monitor);
    Domain domain =
        new Domain(model.program, model.domain.globalLowers, model.domain.globalUppers, meter);
    Relaxation relaxation = model.relaxation.copy(meter);
    for (int column = 0; column < domain.lowers.length; column++) {
      relaxation.setBounds(column, domain.lowers[column], domain.uppers[column]);
    }
    Evaluator evaluator =
        new Evaluator(model.program, domain, relaxation, model.incumbent.copy(meter), meter);
    PseudoCosts pseudoCosts = first.pseudoCosts.select(domain.lowers.length, column -> column);
    Heuristics heuristics = new Heuristics(settings, evaluator, pseudoCosts);
    searchers.add(new Searcher(settings, evaluator, root, null, pseudoCosts, heuristics, witness));
  }

  /** Deals the best nodes of all in turn, so that no searcher is left with poor ones. */
  private void dealNodes() {
    if (searchers.size() == 1) {
      return;
    }
    OpenNodes best = new OpenNodes(Integer.MAX_VALUE, false);
    for (Searcher searcher : searchers) {
      for (int taken = 0; taken < DEALT_PER_SEARCHER; taken++) {
        Node node = searcher.open.takeBest();
        node = node == null && taken == 0 ? searcher.open.takeShallowest() : node;
        if (node != null) {
          best.add(node);
        }
      }
    }
    int turn = 0;
    for (Node node = best.takeBest(); node != null; node = best.takeBest()) {
      searchers.get(searchers.size() - 1 - turn++ % searchers.size()).open.add(node);
    }
  }

  private void runRound() {
    long nodesLeft = settings.nodeLimit - tally.nodes;
    long nodesEach = nodesLeft / searchers.size();
    long iterationsEach = (settings.iterationLimit - tally.iterations) / searchers.size();
    searchers.forEach(searcher -> searcher.evaluator.allowIterations(iterationsEach));
    long work = Math.min(ROUND_WORK, settings.workLimit - first.evaluator.meter.work());
    // The remainder goes to a searcher that can use it, or the last few nodes would never be spent.
    Searcher busy =
        searchers.stream().filter(each -> !each.open.isEmpty()).findFirst().orElse(first);
    long remainder = nodesLeft % searchers.size();
    Consumer<Searcher> explore =
        each -> each.explore(work, nodesEach + (each.equals(busy) ? remainder : 0));
    List<Future<?>> others = new ArrayList<>();
    for (Searcher searcher : searchers.subList(1, searchers.size())) {
      others.add(executor().submit(() -> explore.accept(searcher)));
    }
    explore.accept(first);
    for (Future<?> other : others) {
      try {
        Uninterruptibles.getUninterruptibly(other);
      } catch (ExecutionException failure) {
        Throwables.throwIfUnchecked(failure.getCause() == null ? failure : failure.getCause());
        throw new IllegalStateException(failure);
      }
    }
  }

  private void share() {
    long nodes = 0;
    long iterations = 0;
    for (Searcher searcher : searchers) {
      nodes += searcher.nodes;
      iterations += searcher.evaluator.iterations();
    }
    tally.nodes += nodes - countedNodes;
    tally.iterations += iterations - countedIterations;
    countedNodes = nodes;
    countedIterations = iterations;
    searchers.forEach(searcher -> first.evaluator.incumbent.share(searcher.evaluator.incumbent));
    searchers.forEach(searcher -> searcher.evaluator.incumbent.share(first.evaluator.incumbent));
  }

  private double leastObjective() {
    double least = Double.POSITIVE_INFINITY;
    for (Searcher searcher : searchers) {
      least = Math.min(least, Math.min(searcher.leastAbandoned, searcher.open.leastObjective()));
    }
    return least;
  }

  private ExecutorService executor() {
    if (executor == null) {
      executor =
          Executors.newFixedThreadPool(
              settings.threads - 1,
              task -> {
                Thread thread = new Thread(task, "modeler-search");
                thread.setDaemon(true);
                threads.add(thread);
                return thread;
              });
    }
    return executor;
  }

  private void endThreads() {
    if (executor != null) {
      executor.shutdown();
      threads.forEach(Uninterruptibles::joinUninterruptibly);
    }
  }
}
