package dev.modeler.core.mip.tree;

import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.heuristics.HeuristicScheduler;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The search below the root, in rounds. In a round each worker does a fixed amount of counted work
 * on its own nodes; between rounds they share solutions and nodes in a fixed order. So the timing
 * of threads changes nothing.
 */
final class Tree {
  /** A few milliseconds. */
  private static final long ROUND_WORK = 4_000_000;

  /** A round grows to this many times the work for which a worker has lately waited at its end. */
  private static final int ROUND_PER_WAIT = 10;

  private static final long MOST_ROUND_WORK = 200_000_000;

  /** A search that is over sooner starts no thread. */
  private static final int ROUNDS_ALONE = 10;

  private static final int DEALT_PER_WORKER = 32;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final RootRelaxation root;
  private final DebugSolution debugSolution;
  private final TreeWorker first;
  private final List<TreeWorker> workers = new ArrayList<>();

  /** The pseudo-costs that all workers had at the start of the round, once there are several. */
  private @Nullable PseudoCosts pooled;

  private long roundWork = ROUND_WORK;
  private long round;
  private long countedNodes;

  Tree(
      SearchSettings settings,
      SearchStatistics statistics,
      RootRelaxation root,
      TreeWorker first,
      DebugSolution debugSolution) {
    this.settings = settings;
    this.statistics = statistics;
    this.root = root;
    this.first = first;
    this.debugSolution = debugSolution;
    workers.add(first);

    first.open.add(Node.root(root.objective));
  }

  /** Returns true if the search is complete, and false at a limit or when a test says to leave. */
  boolean run(BooleanSupplier leave) {
    try {
      for (; workers.stream().anyMatch(each -> !each.open.isEmpty()); round++) {
        if (statistics.meets(settings.stoppingRule)) {
          break;
        }
        if (statistics.nodes >= settings.nodeLimit
            || statistics.iterations >= settings.iterationLimit
            || leave.getAsBoolean()) {
          return false;
        }
        if (round >= ROUNDS_ALONE && workers.size() < settings.threads && first.open.size() > 1) {
          addWorker();
        }
        // A turn of the portfolio that is under way has one of the threads.
        Portfolio portfolio = workers.size() > 1 ? settings.portfolio : null;
        int threads = settings.threads - (portfolio != null && portfolio.hold() ? 1 : 0);
        List<TreeWorker> active = workers.subList(0, Math.min(threads, workers.size()));
        dealNodes(active);
        long work = runRound(active);
        share();
        shareLessons();
        if (portfolio != null) {
          portfolio.release(work, active.size());
        }
        statistics.raiseBound(first.nodeSolver.incumbent.roundUp(leastObjective()));
      }
      return true;
    } finally {

      share();
    }
  }

  /** Whether a node that rounding errors left undecided stands in the way of a proof. */
  boolean isInDoubt() {
    return workers.stream().anyMatch(each -> each.gaveUp)
        && !statistics.meets(settings.stoppingRule);
  }

  private void addWorker() {
    NodeSolver model = first.nodeSolver;
    WorkMeter meter = new WorkMeter(settings.monitor);
    Domain domain =
        new Domain(model.program, model.domain.global.lowers, model.domain.global.uppers, meter);
    Relaxation relaxation = model.relaxation.copy(meter);
    for (int column = 0; column < domain.lowers.length; column++) {
      relaxation.setBounds(column, domain.lowers[column], domain.uppers[column]);
    }
    pooled = first.pseudoCosts.select(domain.lowers.length, column -> column);
    PseudoCosts pseudoCosts = pooled.select(domain.lowers.length, column -> column);
    NodeSolver nodeSolver =
        new NodeSolver(
            settings,
            pseudoCosts,
            model.program,
            domain,
            relaxation,
            model.incumbent.copy(meter),
            meter);
    HeuristicScheduler heuristics =
        new HeuristicScheduler(nodeSolver, settings.nesting > 0, settings.techniques);
    workers.add(
        new TreeWorker(
            settings, nodeSolver, root, null, first.symmetry, heuristics, debugSolution));
  }

  /** Deals the best nodes of all in turn, so that no worker is left with poor ones. */
  private void dealNodes(List<TreeWorker> active) {
    if (workers.size() == 1) {
      return;
    }
    OpenNodes best = new OpenNodes(Integer.MAX_VALUE, false);
    for (TreeWorker worker : workers) {
      for (int taken = 0; taken < DEALT_PER_WORKER; taken++) {
        Node node = worker.open.takeBest();
        node = node == null && taken == 0 ? worker.open.takeShallowest() : node;
        if (node != null) {
          best.add(node);
        }
      }
    }
    // In a small tree, the only spare node must go to the worker that has none.
    List<TreeWorker> neediest = new ArrayList<>(Lists.reverse(active));
    neediest.sort(Comparator.comparingInt(worker -> worker.open.size()));
    int turn = 0;
    for (Node node = best.takeBest(); node != null; node = best.takeBest()) {
      neediest.get(turn++ % neediest.size()).open.add(node);
    }
  }

  /** Returns its length in work. An idle round has one too, or a turn beside it would not end. */
  private long runRound(List<TreeWorker> active) {
    long nodesLeft = settings.nodeLimit - statistics.nodes;
    long nodesEach = nodesLeft / active.size();
    long iterationsEach = (settings.iterationLimit - statistics.iterations) / active.size();
    active.forEach(worker -> worker.nodeSolver.allowIterations(iterationsEach));
    // The remainder goes to a worker that can use it, or the last few nodes would never be spent.
    TreeWorker busy =
        active.stream().filter(each -> !each.open.isEmpty()).findFirst().orElse(first);
    long remainder = nodesLeft % active.size();
    long[] works = active.stream().mapToLong(each -> each.nodeSolver.meter.work()).toArray();
    long allowed = active.size() > 1 ? roundWork : ROUND_WORK;
    // Only the first worker separates. Without its cuts the others would search larger trees.
    List<SparseRow> rows = first.nodeSolver.relaxation.rows();
    List<Runnable> tasks = new ArrayList<>();
    for (TreeWorker worker : active) {
      tasks.add(
          () -> {
            if (!worker.equals(first)) {
              worker.adoptCuts(rows);
            }
            worker.explore(allowed, nodesEach + (worker.equals(busy) ? remainder : 0));
          });
    }
    settings.pool.runAll(tasks);
    Arrays.setAll(works, index -> active.get(index).nodeSolver.meter.work() - works[index]);
    long most = Longs.max(works);
    if (active.size() > 1) {
      // A worker that ran out of nodes needs the next round sooner, not later.
      long wanted = Longs.min(works) < allowed ? 0 : ROUND_PER_WAIT * (most - Longs.min(works));
      roundWork = Longs.constrainToRange((3 * roundWork + wanted) / 4, ROUND_WORK, MOST_ROUND_WORK);
    }
    return Math.max(most, allowed);
  }

  private void share() {
    long nodes = 0;

    for (TreeWorker worker : workers) {
      nodes += worker.nodes;
      statistics.iterations += worker.nodeSolver.takeIterations();
    }
    statistics.nodes += nodes - countedNodes;

    countedNodes = nodes;

    first.nodeSolver.incumbent.refresh();
    workers.forEach(worker -> first.nodeSolver.incumbent.share(worker.nodeSolver.incumbent));
    workers.forEach(worker -> worker.nodeSolver.incumbent.share(first.nodeSolver.incumbent));
  }

  private void shareLessons() {
    if (pooled == null) {
      return;
    }
    pooled.pool(workers.stream().map(each -> each.pseudoCosts).toList());
    for (TreeWorker worker : workers) {
      NodeSolver teacher = worker.nodeSolver;
      teacher.taught.addAll(teacher.conflicts.takeLessons());
      for (TreeWorker other : workers) {
        if (!other.nodeSolver.equals(teacher)) {
          other.nodeSolver.lessons.addAll(teacher.taught);
        }
      }
      teacher.taught.clear();
    }
  }

  /** The bound of the tree, not yet rounded up. */
  double leastObjective() {
    double least = Double.POSITIVE_INFINITY;
    for (TreeWorker worker : workers) {
      least = Math.min(least, Math.min(worker.leastAbandoned, worker.open.leastObjective()));
    }
    return least;
  }
}
