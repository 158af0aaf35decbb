package dev.modeler.core.mip.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches the independent parts of a program apart, so that their nodes add up and do not multiply
 * (Gamrath, Koch, Martin, Miltenberger and Weninger, 2015). They take turns. A first turn holds a
 * whole root, so those that wait for theirs get a brief search for a solution and a bound. Only the
 * joined solution counts, once it has passed the check on the caller's program. If that bears the
 * parts out badly, the program is searched as a whole after all.
 */
final class PartsSearch implements SearchStage {
  /** What the benchmark counts this under, and switches it off by. */
  static final String NAME = "independent-parts";

  /** Some tens of milliseconds. */
  private static final long TURN = 20_000_000;

  /** Joining and checking the solutions may take this share of the work. */
  private static final double JOINING_SHARE = 0.1;

  /** The share of the parts' objectives by which the joined one may be off through rounding. */
  private static final double ROUNDING = 1e-9;

  private final SearchSettings settings;
  private final SearchStatistics statistics;
  private final IntegerProgram program;
  private final Incumbent incumbent;
  private final PseudoCosts pseudoCosts;
  private final DebugSolution debugSolution;
  private final WorkMeter meter;
  private final Supplier<SearchStage> joint;
  private final List<PartRun> runs;
  private final ArrayDeque<PartRun> open;

  /** The parts that have had neither a turn nor a brief search. */
  private final ArrayDeque<PartRun> untouched;

  /** Parts that are all solved by this count of work need no brief search. */
  private final long endOfFirstTurn;

  /** What has taken over: the search of the last part, or that of the whole. */
  private @Nullable SearchStage next;

  /** The gap that each open part may leave. It is zero until every part has had a turn. */
  private double gapOfPart;

  private long nextJoining;

  /** The search of one part. */
  private final class PartRun {
    final ProgramPart part;
    final IntegerProgram own;
    final SearchSettings ownSettings;
    final SearchStatistics ownStatistics = new SearchStatistics(settings.monitor);
    final Incumbent best;
    @Nullable SearchStage stage;
    boolean finished;

    PartRun(ProgramPart part, int count) {
      this.part = part;
      own = new IntegerProgram(part.program(0));
      ownSettings = settings.ofPart(count);
      IncumbentCheck check =
          new IncumbentCheck(own, null, settings.monitor, requireNonNull(settings.solver), null);
      best =
          new Incumbent(
              own, check::solutionAt, (plan, point) -> ownStatistics.improve(plan), meter);
      ownStatistics.raiseBound(own.leastObjective(Domain.bySide(own.lowers, own.uppers)));
    }

    End takeTurn() {
      ownSettings.nodeLimit =
          LongMath.saturatedAdd(ownStatistics.nodes, settings.nodeLimit - statistics.nodes);
      ownSettings.iterationLimit = iterationLimit();
      ownSettings.stoppingRule = new StoppingRule(0, gapOfPart, Double.NaN);
      return counted(
          () -> {
            if (ownStatistics.meets(ownSettings.stoppingRule)) {
              return End.COMPLETE;
            }
            stage = stage == null ? prepare(ownSettings) : stage;
            return stage.advance(meter.work() + TURN);
          });
    }

    /** The relaxation and its first dives. Whatever their end, a turn finds it again. */
    void searchBriefly() {
      SearchSettings brief = ownSettings.nested(settings.lazyRows, 0, iterationLimit());
      brief.presolve = false;
      brief.cuts = false;
      counted(() -> prepare(brief).advance(Long.MAX_VALUE));
    }

    private SearchStage prepare(SearchSettings chosen) {
      DebugSolution known = debugSolution.ofPart(own, part::project, incumbent.cutoff());
      return SearchRun.prepare(own.source, best, chosen, ownStatistics, experience(), known, meter);
    }

    private long iterationLimit() {
      return LongMath.saturatedAdd(
          ownStatistics.iterations, settings.iterationLimit - statistics.iterations);
    }

    private End counted(Supplier<End> search) {
      long nodes = ownStatistics.nodes;
      long iterations = ownStatistics.iterations;
      untouched.remove(this);
      try {
        return search.get();
      } finally {
        statistics.nodes += ownStatistics.nodes - nodes;
        statistics.iterations += ownStatistics.iterations - iterations;
      }
    }

    Experience experience() {
      return new Experience(
          pseudoCosts.select(part.origins.length, column -> part.origins[column]));
    }
  }

  PartsSearch(
      SearchSettings settings,
      SearchStatistics statistics,
      IntegerProgram program,
      Incumbent incumbent,
      List<ProgramPart> parts,
      PseudoCosts pseudoCosts,
      DebugSolution debugSolution,
      WorkMeter meter,
      Supplier<SearchStage> joint) {
    this.settings = settings;
    this.statistics = statistics;
    this.program = program;
    this.incumbent = incumbent;
    this.pseudoCosts = pseudoCosts;
    this.debugSolution = debugSolution;
    this.meter = meter;
    this.joint = joint;
    runs = parts.stream().map(part -> new PartRun(part, parts.size())).toList();
    open = new ArrayDeque<>(runs);
    untouched = new ArrayDeque<>(runs);
    endOfFirstTurn = meter.work() + TURN;
    statistics.log.note("Independent parts", parts.size());
    settings.techniques.count(NAME, 1, 0, 1);
    if (settings.portfolio != null && !statistics.restarted && !settings.isPart) {
      settings.portfolio.enter(program, incumbent, null);
    }
  }

  @Override
  public End advance(long endWork) {
    while (next == null) {
      if (meter.work() >= nextJoining || open.isEmpty()) {
        join();
      }
      if (statistics.meets(settings.stoppingRule)) {
        return End.COMPLETE;
      } else if (open.isEmpty()) {
        next = settlesAll() ? unused -> End.COMPLETE : joint.get();
      } else if (meter.work() >= endWork) {
        return End.PAUSED;
      } else if (open.size() == 1 && open.element().stage == null) {
        next = searchOfLast(open.remove());
      } else if (meter.work() >= endOfFirstTurn && someWait()) {
        untouched.element().searchBriefly();
      } else {
        next = afterTurnOf(open.remove());
      }
    }
    return next.advance(endWork);
  }

  /** Whether a part that is untouched is not the next to take a turn. */
  private boolean someWait() {
    return !untouched.isEmpty() && !untouched.getLast().equals(open.element());
  }

  /** Returns what takes over after a turn, if anything does. */
  private @Nullable SearchStage afterTurnOf(PartRun run) {
    End end = run.takeTurn();
    if (end == End.PAUSED) {
      open.add(run);
      return null;
    } else if (end == End.COMPLETE && run.best.plan() != null) {
      run.finished = true;
      run.stage = null;
      return null;
    } else if (end == End.FAILED) {
      return joint.get();
    }
    // A node limit leaves every part its relaxation.
    while (end == End.LIMITED
        && statistics.iterations < settings.iterationLimit
        && !untouched.isEmpty()) {
      untouched.element().searchBriefly();
    }
    join();
    return unused -> end;
  }

  /**
   * Shares solutions between the whole and the parts, adds up their bounds, and shares out the gap.
   */
  private void join() {
    long before = meter.work();
    incumbent.refresh();
    double[] known = incumbent.point();
    for (PartRun run : open) {
      if (known != null) {
        run.best.offer(run.part.project(known));
      }
    }
    if (runs.stream().allMatch(run -> run.best.plan() != null)) {
      String source = incumbent.source;
      incumbent.source = "the parts";
      incumbent.offer(joined());
      incumbent.source = source;
    }
    double bound = program.source.offset() + sum(run -> run.ownStatistics.bound());
    // NaN stands for an empty part beside one without a bound.
    statistics.raiseBound(
        Double.isNaN(bound) || bound > incumbent.cutoff()
            ? Double.POSITIVE_INFINITY
            : incumbent.roundUp(bound));
    double objective = statistics.objective();
    if (Double.isFinite(objective - bound) && open.stream().allMatch(run -> run.stage != null)) {
      // The optimum is between the two, so this much is allowed whatever it is.
      double allowed = settings.stoppingRule.allowedGap(Math.max(0, Math.max(bound, -objective)));
      double spent =
          sum(run -> run.finished ? run.best.objective() - run.ownStatistics.bound() : 0);
      gapOfPart = Math.max(gapOfPart, (allowed - spent) / (open.size() + 0.01));
    }
    meter.add(10L * program.columnCount());
    nextJoining = before + (long) ((meter.work() - before) / JOINING_SHARE);
  }

  private double[] joined() {
    double[] point = new double[program.columnCount()];
    for (PartRun run : runs) {
      MipSolution plan = run.best.plan();
      if (plan != null) {
        run.part.insert(plan.values, point);
      }
    }
    return point;
  }

  /** Whether the incumbent is as good as the parts' solutions together, but for rounding. */
  private boolean settlesAll() {
    double excess =
        incumbent.objective() - program.source.offset() - sum(run -> run.best.objective());
    boolean settled =
        excess
            <= ROUNDING
                * (Math.abs(program.source.offset()) + sum(run -> Math.abs(run.best.objective())));
    if (settled) {
      statistics.raiseBound(
          incumbent.objective() - sum(run -> run.best.objective() - run.ownStatistics.bound()));
    }
    return settled;
  }

  /** The largest part, with all others at their optima, is searched as a whole program would be. */
  private SearchStage searchOfLast(PartRun last) {
    double[] others = joined();
    double offset =
        program.source.offset() + sum(run -> run.equals(last) ? 0 : run.best.objective());
    IntegerProgram rest = new IntegerProgram(last.part.program(offset));
    Incumbent inner =
        incumbent.within(
            rest, values -> last.part.insert(values, others.clone()), last.part::project);
    double[] known = inner.point();
    if (known != null) {
      inner.offer(known);
    }
    DebugSolution solution = debugSolution.into(rest, last.part::project, incumbent.cutoff());
    return new SearchRun(settings, statistics, rest, inner, last.experience(), solution, meter);
  }

  private double sum(ToDoubleFunction<PartRun> term) {
    return runs.stream().mapToDouble(term).sum();
  }
}
