package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.ResourcePropagator;
import dev.modeler.core.domain.Task;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The clause search on a minimisation with resources, which it propagates instead of their rows.
 *
 * <p>It decides the binaries and the orders of tasks by their activity, and the start times too
 * where orders do not settle a resource. The {@link Dispatcher} does the rest, and builds the first
 * schedule alone.
 */
public final class ScheduleSolver extends ClauseSolver {
  /** Bounds that push each other round a cycle, or a very long queue, must not fill the heap. */
  private static final int MOST_CHANGES = 4_000_000;

  /** Objectives that differ by less than this share are the same but for rounding. */
  private static final double LEAST_GAIN = 1e-10;

  private final ScheduleProgram schedule;
  private final LinearProgram given;
  private final StoppingRule rule;
  private final Dispatcher dispatcher;

  /** The columns that are left when the tasks have started, those with a cost first. */
  private final int[] followers;

  /** The columns with a cost, the dearest first. */
  private final int[] costly;

  private final boolean discrete;

  /** The side that the objective is a positive multiple of, or −1. */
  private final int objectiveSide;

  /** Otherwise the orders settle every resource, and the costs alone choose the times. */
  private final boolean decidesTimes;

  private double leap;
  private int aimedRestart;
  private double aimedCutoff = Double.POSITIVE_INFINITY;
  private boolean hasSchedule;
  private boolean abandoned;

  /** Prepares a search of a program without declarations. */
  public ScheduleSolver(
      LinearProgram given, List<Task.Group> groups, StoppingRule rule, WorkMeter meter, long seed) {
    this(new ScheduleProgram(given, groups), given, rule, meter, seed);
  }

  private ScheduleSolver(
      ScheduleProgram schedule,
      LinearProgram given,
      StoppingRule rule,
      WorkMeter meter,
      long seed) {
    super(schedule.grid, decisions(schedule), meter, new SplittableRandom(seed));
    this.schedule = schedule;
    this.given = given;
    this.rule = rule;
    decidesTimes = leading.intersects(schedule.times);
    ResourcePropagator propagator = new ResourcePropagator(domain, schedule.resources.size());
    schedule.resources.forEach(
        each -> propagator.add(each.group(), each.pairs(), each.firstBinary()));
    dispatcher =
        new Dispatcher(
            domain,
            schedule.resources.stream().map(ScheduleProgram.Stepped::group).toList(),
            meter);
    double[] costs = grid.program.costs;
    costly =
        IntStream.range(0, costs.length)
            .filter(column -> costs[column] != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -Math.abs(costs[column])))
            .mapToInt(Integer::intValue)
            .toArray();
    discrete = grid.hasDiscreteObjective();
    objectiveSide =
        costly.length == 1 && step > 0 ? Domain.sideOf(costly[0], costs[costly[0]]) : -1;
    if (costly.length > 1) {
      dispatcher.weigh(grid.program, costly);
    }
    followers =
        IntStream.concat(
                Arrays.stream(costly),
                IntStream.range(0, costs.length).filter(column -> !isBinary(schedule, column)))
            .toArray();
  }

  private static BitSet decisions(ScheduleProgram schedule) {
    BitSet decisions = new BitSet();
    IntStream.range(0, schedule.source.columnCount())
        .filter(column -> isBinary(schedule, column))
        .forEach(decisions::set);
    for (ScheduleProgram.Stepped resource : schedule.resources) {
      if (resource.pairs().length < 2 * resource.group().pairs()) {
        resource.group().tasks().forEach(task -> decisions.set(task.start().column(0)));
      }
    }
    return decisions;
  }

  private static boolean isBinary(ScheduleProgram schedule, int column) {
    LinearProgram source = schedule.source;
    return source.isInteger(column) && source.columnUpper(column) - source.columnLower(column) <= 1;
  }

  /**
   * Takes values to try first, in which NaN is a gap.
   *
   * @param objective theirs if they are a solution, and otherwise +∞
   */
  public void startFrom(double[] values, double objective) {
    hasSchedule |= objective < Double.POSITIVE_INFINITY;
    follow(schedule.extend(values), cutoffBelow(objective));
  }

  /** {@return a better solution than all before it, or null at a limit} */
  public double @Nullable [] next(long endWork, long mostConflicts) {
    conflictLimit = conflictCount + Math.min(mostConflicts, Integer.MAX_VALUE);
    double[] point = solve(endWork, true).point();
    hasSchedule |= point != null;
    meter.add(point == null ? 0 : 50_000 + 100L * point.length); // For its check.
    return point == null ? null : Arrays.copyOf(point, given.columnCount());
  }

  /** {@return the number of conflicts so far} */
  public long conflictCount() {
    return conflictCount;
  }

  /** {@return whether it has nothing left to search} */
  public boolean isFinished() {
    return exhausted;
  }

  /**
   * {@return an objective that no solution is below, perhaps −∞}
   *
   * @param best that of the best solution or +∞, which is returned if only rounding lies between
   */
  public double bound(double best) {
    double bound = bound();
    double rounding = step > 0 ? Math.min(step / 2, 10 * leastGain(best)) : leastGain(best);
    return Double.isFinite(best) && best - bound <= rounding ? best : bound;
  }

  private double leastGain(double objective) {
    return LEAST_GAIN * Math.max(1, Math.abs(objective - given.offset()));
  }

  private double bound() {
    IntegerProgram stated = grid.scaledSource();
    Domain rows = new Domain(stated, stated.lowers, stated.uppers, meter);
    rows.setCutoff(horizon(cutoff));
    if (!rows.propagate()) {
      return horizon(cutoff);
    }
    double plain = Math.min(stated.leastObjective(rows.bounds), horizon(cutoff));
    boolean mayBeUnbounded = plain == Double.NEGATIVE_INFINITY && Double.isFinite(cutoff);
    return abandoned || mayBeUnbounded || !Horizon.suffices(schedule, stated, rows)
        ? Math.min(plain, cutoff)
        : Math.max(plain, boundOnGrid());
  }

  /** The first objective that propagation does not refute, which bisection finds. */
  private double boundOnGrid() {
    backtrack(0);
    exhausted = exhausted || !domain.propagate();
    if (exhausted || !domain.mayGoOn()) {
      return exhausted ? horizon(cutoff) : Double.NEGATIVE_INFINITY;
    }
    // Without a cutoff, the objective may be unbounded beyond the grid.
    if (Double.isInfinite(cutoff)) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound = grid.program.leastObjective(domain.bounds);
    double possible = cutoff;
    for (int round = 0;
        round < 20 && Double.isFinite(possible - bound) && bound < possible;
        round++) {
      double trial = (bound + possible) / 2;
      domain.push();
      domain.setCutoff(trial);
      if (domain.propagate()) {
        possible = horizon(trial) - 1.01 * step;
      } else {
        bound = horizon(trial);
      }
      domain.setCutoff(cutoff);
      backtrack(0);
    }
    return Math.min(bound, horizon(cutoff));
  }

  @Override
  double cutoffBelow(double objective) {
    if (Double.isInfinite(objective) || !discrete) {
      return super.cutoffBelow(objective);
    }
    double least = step > 0 ? step : leastGain(objective);
    return objective - 0.99 * Math.max(least, rule.allowedGap(objective));
  }

  @Override
  boolean decide() {
    abandoned = domain.changes() > MOST_CHANGES;
    if (abandoned || !domain.mayGoOn()) {
      exhausted |= abandoned;
      return true;
    }
    if (domain.level() == 0 && hasSchedule && aimedRestart != restarts && aim()) {
      return true;
    }
    if (!hasSchedule && restarts % 2 == 0 && dispatcher.decide()) {
      return true;
    }
    // In every other restart it tries to pay nothing, so that conflicts show which penalties are
    // needed.
    if (hasSchedule && costly.length > 1 && restarts % 2 == 1 && cheapen(costly)) {
      return true;
    }
    for (; !open.isEmpty(); open.remove()) {
      int column = open.top();
      meter.add(40);
      if (leading.get(column) && !domain.isFixed(column) && split(column)) {
        return true;
      }
    }
    return (decidesTimes && dispatcher.decide()) || cheapen(followers);
  }

  /** Fixes the first column that is still open at its cheaper bound, if there is one. */
  private boolean cheapen(int[] columns) {
    meter.add(columns.length / 4);
    for (int column : columns) {
      if (!domain.isFixed(column)) {
        domain.push();
        return domain.tighten(column, grid.program.costs[column] >= 0, cheaperBound(column));
      }
    }
    return false;
  }

  /**
   * Demands more than the least gain of an objective that is one column, as a decision. The leap
   * doubles while solutions come, and halves with each restart that had none.
   */
  private boolean aim() {
    leap = cutoff < aimedCutoff ? Math.max(1, 2 * leap) : Math.floor(leap / 2);
    aimedRestart = restarts;
    aimedCutoff = cutoff;
    if (objectiveSide < 0) {
      return false;
    }
    double least = domain.bounds[objectiveSide ^ 1];
    leap = Math.min(leap, Math.floor((-domain.bounds[objectiveSide] - least) / 2));
    if (leap < 1) {
      return false;
    }
    domain.push();
    domain.raise(objectiveSide ^ 1, least + leap, null);
    return true;
  }

  /** A start is only kept from being later than it was, which leaves room for a better schedule. */
  private boolean split(int column) {
    double value = Math.max(domain.lowers[column], Math.min(domain.uppers[column], phases[column]));
    boolean upper = value < domain.uppers[column];
    if (!upper && schedule.times.get(column)) {
      return false;
    }
    domain.push();
    return domain.tighten(column, upper, value);
  }
}
