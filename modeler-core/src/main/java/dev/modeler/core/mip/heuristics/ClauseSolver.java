package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.ConflictPool;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Nogood;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IndexHeap;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A search without relaxations: it fixes a column, propagates, and learns a clause over bounds from
 * each conflict (Ohrimenko, Stuckey and Codish, 2009). The column that was in most of the recent
 * conflicts is next (Moskewicz et al., 2001), at the value that it had last (Pipatsrisawat and
 * Darwiche, 2007). A restart returns to the values of the best solution (Demirović, Chu and
 * Stuckey, 2018).
 *
 * <p>The row of a conditional constraint acts as that condition: it is silent until its binary is
 * set or its other terms rule that out, and no clause depends on the size of its big-M.
 */
sealed class ClauseSolver permits ScheduleSolver {

  /** What each conflict leaves of the activities. */
  private static final double ACTIVITY_DECAY = 0.95;

  /** The conflicts between restarts are this many times the terms of Luby's sequence. */
  private static final int RESTART_CONFLICTS = 30;

  /** The activity of a column that follows the others counts this little. */
  private static final double FOLLOWING = 1e-6;

  /** Keeps the chance of a greedy restart above a twentieth. */
  private static final int MOST_GREEDY_FAILURES = 20;

  private final LinearProgram source;
  final Grid grid;
  private final IntegerProgram program;
  final Domain domain;
  private final ConflictPool conflicts;
  final WorkMeter meter;
  private final SplittableRandom random;
  final double step;

  /** Holds every integer column of the source that is not fixed, by its activity. */
  final IndexHeap open;

  /** The columns to decide first. */
  final BitSet leading;

  private final int[] continuous;
  final double[] phases;
  private final IntConsumer bump = this::bump;
  private double @Nullable [] guide;
  double cutoff = Double.POSITIVE_INFINITY;
  private double increment = 1;
  private int nextContinuous;
  int restarts;
  private long conflictsLeft = RESTART_CONFLICTS;
  boolean exhausted;
  long conflictCount;
  long conflictLimit = Long.MAX_VALUE;

  /**
   * Whether the last restart tried the cheaper bounds first. The more that fails, the rarer it is.
   */
  private boolean greedy;

  private int greedyFailures;

  /** The last choice of the integers that only a relaxation can judge. */
  private double @Nullable [] undecided;

  ClauseSolver(LinearProgram source, WorkMeter meter, SplittableRandom random) {
    this(new Grid(source), Guides.decisions(source), meter, random);
  }

  ClauseSolver(Grid grid, BitSet leading, WorkMeter meter, SplittableRandom random) {
    this.grid = grid;
    this.leading = leading;
    this.meter = meter;
    this.random = random;
    source = grid.source;
    program = grid.program;
    meter.add(60L * source.entryCount() + 100L * source.columnCount());
    step = grid.objectiveStep();
    domain = new Domain(program, program.lowers, program.uppers, meter);
    conflicts = ConflictPool.forClauses(domain, source.entryCount());
    open = new IndexHeap(program.columnCount());
    phases = new double[program.columnCount()];
    continuous =
        IntStream.range(0, phases.length).filter(each -> !source.isInteger(each)).toArray();
    for (int column = 0; column < phases.length; column++) {
      exhausted |= program.lowers[column] > program.uppers[column];
      phases[column] = cheaperBound(column);
      if (source.isInteger(column) || leading.get(column)) {
        open.raise(column, 1e-3 * weight(column) * random.nextDouble());
        open.add(column);
      }
    }
  }

  /** Takes the values to try first, in which NaN is a gap, and the objective to reach. */
  void follow(double @Nullable [] values, double newCutoff) {
    guide = values;
    cutoff = Math.min(cutoff, newCutoff);
    restart();
    domain.setCutoff(cutoff);
  }

  /**
   * Searches until the meter reaches a count. Returns the best solution that it came upon, or else
   * a choice of the integers whose continuous columns it could not settle.
   *
   * @param firstOnly whether to return at the first solution
   */
  PrimalView.Finding solve(long endWork, boolean firstOnly) {
    double[] best = null;
    undecided = null;
    while (!exhausted
        && meter.work() < endWork
        && conflictCount < conflictLimit
        && !(firstOnly && (best != null || undecided != null))) {
      meter.spend(20);
      if (!domain.propagate()) {
        learn();
      } else if (conflictsLeft <= 0) {
        restart();
      } else if (!decide()) {
        double[] point = domain.lowers.clone();
        meter.add(2L * source.entryCount());
        // A propagation that would not end is cut short, so the rows may not all hold.
        if (program.rows.stream()
            .allMatch(row -> row.violation(point) <= IntegerProgram.TOLERANCE)) {
          best = inSourceUnits();
          greedyFailures = greedy ? 0 : greedyFailures;
          follow(best, cutoffBelow(program.objective(point)));
        } else {
          shuffle();
        }
      }
    }
    return new PrimalView.Finding(best != null ? best : undecided, exhausted);
  }

  /** Returns the objective below which its lessons hold for every point on the grid. */
  double horizon() {
    return horizon(cutoff);
  }

  /** Returns the least objective on the grid that a cutoff rules out. */
  double horizon(double limit) {
    double offset = source.offset();
    return step == 0 ? limit : offset + step * (Math.floor((limit - offset) / step) + 1);
  }

  /** Returns the objective that the next solution must reach after one with this objective. */
  double cutoffBelow(double objective) {
    return Guides.cutoffBelow(objective, step);
  }

  /** Returns the new bounds and short clauses that speak only of the source's integer columns. */
  List<Nogood> takeLessons() {
    return conflicts.takeLessons().stream().filter(each -> each.isOver(source::isInteger)).toList();
  }

  /** Lets restarts keep the values that were tried last. */
  void forgetGuide() {
    guide = null;
  }

  private void learn() {
    conflictsLeft--;
    conflictCount++;
    if (domain.level() == 0) {
      exhausted = true;
      return;
    }
    int level = conflicts.analyse();
    if (level < 0) {
      shuffle();
      return;
    }
    conflicts.forEachBlamed(bump);
    increment /= ACTIVITY_DECAY;
    if (increment > 1e100) {
      open.scale(1 / increment);
      increment = 1;
    }
    backtrack(level);
  }

  private void bump(int column) {
    open.raise(column, open.key(column) + weight(column) * increment);
    meter.add(10);
  }

  /** Splits the next column, and returns false if all are fixed. */
  boolean decide() {
    while (!open.isEmpty() && domain.isFixed(open.top())) {
      open.remove();
      meter.add(40);
    }
    if (!open.isEmpty()) {
      int column = open.top();
      double value =
          Math.max(domain.lowers[column], Math.min(domain.uppers[column], phases[column]));
      domain.push();
      return domain.tighten(column, value == domain.lowers[column], value);
    }
    if (nextContinuous == 0 && continuous.length > 0) {
      undecided = inSourceUnits();
    }
    for (; nextContinuous < continuous.length; nextContinuous++) {
      int column = continuous[nextContinuous];
      if (!domain.isFixed(column)) {
        nextContinuous++;
        domain.push();
        return domain.tighten(column, program.costs[column] >= 0, cheaperBound(column));
      }
    }
    return false;
  }

  private double weight(int column) {
    return leading.get(column) ? 1 : FOLLOWING;
  }

  double cheaperBound(int column) {
    return (program.costs[column] < 0 ? domain.uppers : domain.lowers)[column];
  }

  /** The point at the cheaper bounds, whose objective is within the cutoff. */
  private double[] inSourceUnits() {
    double[] point = new double[phases.length];
    for (int column = 0; column < point.length; column++) {
      point[column] = cheaperBound(column) * grid.units[column];
    }
    meter.add(2L * point.length);
    return point;
  }

  void backtrack(int level) {
    while (!domain.changed.isEmpty()) {
      int column = domain.changed.remove();
      phases[column] =
          Math.max(domain.lowers[column], Math.min(domain.uppers[column], phases[column]));
    }
    domain.backtrack(level);
    while (!domain.changed.isEmpty()) {
      int column = domain.changed.remove();
      if (source.isInteger(column) || leading.get(column)) {
        open.add(column);
      }
      meter.add(15);
    }
    nextContinuous = 0;
  }

  private void restart() {
    backtrack(0);
    conflictsLeft = RESTART_CONFLICTS * luby(++restarts);
    double[] values = guide;
    greedy = cutoff < Double.POSITIVE_INFINITY && random.nextInt(1 + greedyFailures) == 0;
    greedyFailures = Math.min(MOST_GREEDY_FAILURES, greedyFailures + (greedy ? 1 : 0));
    for (int column = 0; values != null && column < phases.length; column++) {
      double steps = Math.rint(values[column] / grid.units[column]);
      phases[column] = Double.isNaN(steps) ? phases[column] : steps;
      // The values of the best solution alone would lead to the least possible gain.
      if (greedy && (program.costs[column] != 0 || !leading.get(column))) {
        phases[column] = cheaperBound(column);
      }
    }
    meter.add(phases.length);
  }

  /** Leaves a place from which nothing could be learnt. */
  private void shuffle() {
    restart();
    for (int turn = 0; turn < 1 + phases.length / 50 && phases.length > 0; turn++) {
      int column = random.nextInt(phases.length);
      phases[column] += random.nextBoolean() ? 1 : -1;
      bump(column);
    }
  }

  /** 1, 1, 2, 1, 1, 2, 4 and so on (Luby, Sinclair and Zuckerman, 1993). */
  private static long luby(int index) {
    int power = Integer.highestOneBit(index);
    return index == 2 * power - 1 ? power : luby(index - power + 1);
  }
}
