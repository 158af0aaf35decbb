package dev.modeler.core.mip.cuts;

import com.google.common.collect.Iterables;
import dev.modeler.core.domain.Implications;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Finds, keeps and selects the cutting planes of one search. For one thread at a time. */
public final class Separation {
  /** How hard a round looks. */
  public enum Depth {
    /** Only in the pool. */
    POOL(0, 20, 0.3, 0),
    /** Briefly for new cuts too. */
    NODE(0.5, 20, 0.3, 40),
    /** For the first rounds. */
    ROOT(1, 500, 0.3, 40),
    /** For a root that has proven to matter. */
    THOROUGH(8, 500, 0.6, 400);

    /** The multiple of the usual budget. */
    final double effort;

    // Every cut slows all later solves, and a nearly parallel one adds little to the bound.
    final int mostCuts;
    final double largestCosine;

    /** A cut may have this many terms and a tenth of the columns. Longer ones slow every node. */
    final int shortCut;

    Depth(double effort, int mostCuts, double largestCosine, int shortCut) {
      this.shortCut = shortCut;
      this.effort = effort;
      this.mostCuts = mostCuts;
      this.largestCosine = largestCosine;
    }
  }

  // The work that one family may do in a round.
  private static final long LEAST_BUDGET = 100_000;
  private static final long BUDGET_PER_ENTRY = 10;
  // Or else this share of what the last solve took beyond some milliseconds.
  private static final double BUDGET_OF_SOLVE = 0.2;
  private static final long QUICK_SOLVE = 3_000_000;

  // Every cut slows all later solves, so rounds and the pool grow only with the program.

  private static final long LEAST_ROUND_ENTRIES = 2000;
  private static final long LEAST_POOL_ENTRIES = 20_000;
  private static final long MOST_POOL_ENTRIES = 2_000_000;

  private final IntegerProgram program;
  private final WorkMeter meter;
  private final Techniques techniques;
  private final CutLane main;
  private final CutLane aside;
  private final CutPool pool;
  private final CutSelection selection;

  /** The number of entries, rows and columns: the measure of all limits on effort. */
  private final long size;

  private Consumer<SparseRow> observer = cut -> {};
  private Consumer<List<Runnable>> runner = lanes -> lanes.forEach(Runnable::run);
  private boolean rowsRead;
  private long solveWork;

  /**
   * Starts with an empty pool.
   *
   * @param implications what is known so far. The caller may add to it, and tighten its bounds.
   */
  public Separation(
      IntegerProgram program,
      Implications implications,
      WorkMeter meter,
      long seed,
      Techniques techniques) {
    this.program = program;
    this.meter = meter;
    this.techniques = techniques;
    size = (long) program.source.entryCount() + program.rows.size() + program.columnCount();
    pool = new CutPool(Math.min(LEAST_POOL_ENTRIES + 2 * size, MOST_POOL_ENTRIES), meter);
    selection = new CutSelection(implications.domain, meter);
    SlackForm slackForm = new SlackForm(implications.domain, implications, meter);
    main =
        new CutLane(
            false,
            receiver -> CutContext.of(program, implications, slackForm, receiver, meter, seed),
            techniques);
    // The monitor may act on the work that it hears of, so it hears of this lane's only afterwards.
    WorkMeter own = new WorkMeter(() -> meter.monitor().shouldStop());
    aside =
        new CutLane(
            true,
            receiver -> CutContext.of(program, implications, slackForm, receiver, own, seed),
            techniques);
  }

  /** Gives it a way to run two tasks to their ends, side by side if a thread is free. */
  public void runLanesWith(Consumer<List<Runnable>> otherRunner) {
    runner = otherRunner;
  }

  /** Notes what the last solve took. Where that is much, a round can afford to look longer. */
  public void noteSolve(long work) {
    solveWork = work;
  }

  /** Runs one round, and returns the violated cuts to add, none of which is in the relaxation. */
  public List<SparseRow> separate(SolvedRelaxation relaxation, Depth depth) {
    if (depth.effort > 0) {
      generate(relaxation, depth);
    }
    double[] point = relaxation.values();
    List<PooledCut> violated = pool.violated(point);
    if (violated.isEmpty()) {
      return List.of();
    }

    List<SparseRow> cuts = new ArrayList<>();
    for (PooledCut cut : selection.select(violated, point, depth, LEAST_ROUND_ENTRIES + size / 2)) {
      pool.remove(cut);
      if (cut.family != null) {
        cut.family.reward();
        techniques.count(cut.family.entry.name(), 0, 0, 1);
      }
      if (!holds(relaxation, cut.row)) {
        cuts.add(cut.row);
      }
    }
    return cuts;
  }

  /** Keeps for a while a cut or a conflict row that has left the relaxation. */
  public void retire(SparseRow cut) {
    pool.add(new PooledCut(cut, null));
  }

  /** Shows every cut that is generated from now on to an observer, in place of any earlier one. */
  public void watch(Consumer<SparseRow> observer) {
    this.observer = observer;
  }

  private void generate(SolvedRelaxation relaxation, Depth depth) {
    if (!rowsRead) {
      for (SparseRow row : program.rows) {
        main.context.implications().read(row);
        meter.add(8L * row.columns.length);
        meter.poll();
      }
      rowsRead = true;
    }
    main.context.slackForm().load(relaxation);
    double budget =
        Math.max(
            depth.effort * (LEAST_BUDGET + BUDGET_PER_ENTRY * size),
            BUDGET_OF_SOLVE * (solveWork - QUICK_SOLVE));
    solveWork = 0;
    double[] point = relaxation.values();
    long before = aside.context.meter().work();
    runner.accept(
        List.of(
            () -> main.run(relaxation, point, depth, budget),
            () -> aside.run(relaxation, point, depth, budget)));
    meter.add(aside.context.meter().work() - before);
    for (PooledCut cut : Iterables.concat(main.found, aside.found)) {
      observer.accept(cut.row);
      pool.add(cut);
    }
  }

  /** A relaxation that is solved in other units may leave one of its own cuts slightly violated. */
  private boolean holds(SolvedRelaxation relaxation, SparseRow cut) {
    List<SparseRow> rows = relaxation.rows();
    return rows.subList(program.rows.size(), rows.size()).stream().anyMatch(cut::saysTheSameAs);
  }
}
