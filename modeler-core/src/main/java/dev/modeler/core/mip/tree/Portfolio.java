package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.heuristics.HeuristicTurns;
import dev.modeler.core.mip.heuristics.StartRepair;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The heuristics that run beside the tree. It is the monitor of the tree's meters, and so hears of
 * the work of presolve, of every solve and of every round of cuts. Whenever that work has earned
 * the heuristics a turn, they take it there and then, however deep in a solve the tree is. This is
 * safe because they have a domain and an incumbent of their own.
 *
 * <p>With a second thread a turn runs there, and its result is taken in once the tree has done as
 * much work. So the timing of threads changes nothing. Until the tree has several workers, the
 * heuristics have that thread all the time.
 */
final class Portfolio implements WorkMeter.WorkListener, AutoCloseable {
  /** The tree goes first for a millisecond or so, in which it solves most small programs. */
  private static final long HEAD_START = 1_000_000;

  /** A larger value in a start stands for none, since sums of it would lose all else. */
  private static final double LARGEST_START = 1e15;

  // The work of the look for a first solution before the root.
  private static final long OPENING_PER_ENTRY = 100;
  private static final long MOST_OPENING = 50_000_000;

  /**
   * A unit of the heuristics' work often takes longer, and a free turn should not delay the tree.
   */
  private static final double FREE_PACE = 0.75;

  /** The meter for the tree's own thread. */
  final WorkMeter treeMeter;

  /** The incumbent of the caller's program. */
  final Incumbent incumbent;

  /** The meter of a search that this one serves, whose heuristics must not wait for it. */
  @Nullable WorkMeter enclosing;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final PortfolioShare share;
  private final TurnProgress progress;
  private final WorkMeter meter;
  private final double @Nullable [] start;
  private PortfolioStage stage;
  private long treeWork;

  /** The work that the heuristics have earned and not spent. */
  private double credit = -HEAD_START;

  private @Nullable Future<?> running;
  private long workAtTurn;
  private long treeWorkAtTurn;
  private long treeWorkToAwait;

  /** Whether the turn under way has a thread that the tree could not have used. */
  private boolean isFree;

  private boolean held;
  private boolean finished;
  private volatile boolean closing;

  /** One program to work on: first the caller's, then the presolved one. */
  private final class PortfolioStage {
    final IntegerProgram program;
    final Incumbent shared;

    /** The tree on this same program, while there is one. */
    @Nullable NodeSolver tree;

    double[] relaxed = {};
    @Nullable HeuristicHost host;
    @Nullable HeuristicTurns<PrimalView> turns;

    PortfolioStage(IntegerProgram program, Incumbent shared) {
      this.program = program;
      this.shared = shared;
    }

    /** Returns the heuristics' view, brought up to date with the tree. */
    HeuristicHost host() {
      if (host == null) {
        Domain domain = new Domain(program, program.lowers, program.uppers, meter);
        host =
            new HeuristicHost(
                settings,
                new PseudoCosts(program.columnCount()),
                program,
                domain,
                shared.copy(meter),
                meter);
        if (start != null) {
          host.addGuide(shared.project(start));
        }
      }
      shared.refresh();
      host.incumbent.share(shared);
      for (int column = 0; tree != null && column < program.columnCount(); column++) {
        host.domain.tighten(column, false, tree.domain.global.lowers[column]);
        host.domain.tighten(column, true, tree.domain.global.uppers[column]);
      }
      return host;
    }

    HeuristicTurns<PrimalView> turns() {
      HeuristicHost view = host();
      turns = turns != null ? turns : HeuristicTurns.besideTree(view, settings.techniques);
      return turns;
    }

    long size() {
      return (long) program.source.entryCount() + program.columnCount();
    }
  }

  Portfolio(
      SearchSettings settings,
      SearchStatistics statistics,
      IntegerProgram program,
      Function<WorkMeter, Incumbent> incumbents,
      double @Nullable [] start) {
    this.settings = settings;
    this.statistics = statistics;
    this.start =
        start == null
            ? null
            : Arrays.stream(start)
                .map(value -> Math.abs(value) < LARGEST_START ? value : Double.NaN)
                .toArray();
    share = new PortfolioShare(statistics);
    progress = new TurnProgress(() -> closing || settings.monitor.shouldStop());
    meter = new WorkMeter(progress);
    treeMeter = new WorkMeter(this);
    incumbent = incumbents.apply(treeMeter);
    stage = new PortfolioStage(program, incumbent);
  }

  /** Mends the user's start, which is not feasible as it is. */
  void repairStart() {
    await();
    if (start != null) {
      HeuristicHost host = stage.host();
      host.workAs("the repair of the start");
      runHere(() -> StartRepair.run(host, start));
    }
  }

  /** Moves on to the presolved program, and looks briefly for a first solution. */
  void enter(IntegerProgram program, Incumbent shared, @Nullable NodeSolver tree) {
    await();
    stage = new PortfolioStage(program, shared);
    stage.tree = tree;
    shared.refresh();
    if (shared.plan() == null) {
      HeuristicTurns<PrimalView> turns = stage.turns();
      long allowed = Math.min(MOST_OPENING, OPENING_PER_ENTRY * stage.size());
      while (turns.isOpening()) {
        runHere(() -> turns.runNext(new double[0], allowed));
      }
    }
  }

  /** Takes the last bounds of a tree that restarts. The next one has other columns. */
  void leaveTree() {
    await();
    if (stage.host != null) {
      stage.host();
    }
    stage.tree = null;
  }

  /** Takes a solution of the root's relaxation, and keeps the array. */
  void noteRelaxed(double[] values) {
    stage.relaxed = values;
  }

  /** Starts no turn until {@link #release}, and returns whether one is under way. */
  boolean hold() {
    held = true;
    return running != null;
  }

  /** Ends a round in which each of some workers did about this work, of which it hears only now. */
  void release(long units, int workers) {
    held = false;
    advance(units, workers, false);
  }

  @Override
  public void worked(long units) {
    advance(units, 1, settings.threads > 1 && treeWork >= SearchThreads.WORK_ALONE);
  }

  /** While the tree has no use for a second thread, a turn there costs the heuristics nothing. */
  private void advance(long units, int workers, boolean threadIsSpare) {
    if (held || finished || closing) {
      return;
    }
    treeWork += units;
    if (enclosing != null) {
      enclosing.add(units);
      enclosing.poll();
    }
    credit +=
        (double) units
            * workers
            * share.ratio(
                treeWork + (running == null ? meter.work() : workAtTurn), stage.relaxed.length > 0);
    if (running != null && treeWork >= treeWorkToAwait) {
      if (progress.endsWithin(
          running, (long) ((isFree ? FREE_PACE : 1) * (treeWork - treeWorkAtTurn)))) {
        await();
      } else {
        treeWorkToAwait = treeWork + (treeWork - treeWorkAtTurn) / 8;
      }
    }
    while (running == null
        && (credit > 0 || (threadIsSpare && Double.isFinite(credit)))
        && !finished) {
      HeuristicTurns<PrimalView> turns = stage.turns();
      double[] relaxed = stage.relaxed;
      long allowed = share.turn(stage.size());
      if (turns.isEmpty()) {
        credit = Double.NEGATIVE_INFINITY;
      } else if (settings.threads == 1 || treeWork < SearchThreads.WORK_ALONE) {
        runHere(() -> turns.runNext(relaxed, allowed));
      } else {
        workAtTurn = meter.work();
        // One thread is all that they can get, so they save nothing up.
        credit = threadIsSpare ? Math.min(credit, 0) : 0;
        isFree = threadIsSpare;
        treeWorkAtTurn = treeWork;
        treeWorkToAwait = treeWork + allowed;
        progress.reset();
        long endWork = workAtTurn + allowed;
        running =
            settings.pool.submit(
                () -> {
                  while (meter.work() < endWork - allowed / 4) {
                    turns.runNext(relaxed, allowed);
                    meter.poll();
                  }
                });
      }
    }
  }

  /** True also once a solution of the heuristics is good enough, however far the tree has come. */
  @Override
  public boolean shouldStop() {
    return finished || settings.monitor.shouldStop();
  }

  private void runHere(Runnable turn) {
    workAtTurn = meter.work();
    try {
      turn.run();
      meter.poll();
    } finally {
      takeIn();
    }
  }

  /** Takes in the turn that is under way, if any. Until then, what it uses must not change. */
  void await() {
    Future<?> turn = running;
    if (turn != null) {
      running = null;
      try {
        SearchThreads.await(turn);
      } finally {
        takeIn();
      }
    }
  }

  private void takeIn() {
    credit = isFree ? Math.min(credit, 0) : credit - (meter.work() - workAtTurn);
    isFree = false;
    HeuristicHost host = stage.host;
    if (host != null) {
      stage.shared.share(host.incumbent);
      if (host.provenBound > statistics.bound()) {
        statistics.raiseBound(host.provenBound);
      }
      if (stage.tree != null) {
        stage.tree.lessons.addAll(host.taught);
        if (settings.threads > 1) {
          stage.tree.taught.addAll(host.taught);
        }
      }
      host.taught.clear();
    }
    finished = statistics.meets(settings.stoppingRule);
  }

  /** Gives up a turn that is under way, since what it has reached depends on timing. */
  @Override
  public void close() {
    closing = true;
    settings.pool.close();
  }
}
