package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;

/**
 * Dives for a solution that all but meets the bound, in programs whose integers are switches that
 * cost nothing themselves. It rounds only what the slack of the rows cannot absorb, the way that
 * breaks them least, and tries the other way if the objective suffers. The columns at which it
 * suffered go first in the next dive (Joslin and Clements, 1999).
 */
final class BlameDiving implements Heuristic {
  /** A step that loses less than this share of the objective is not worth a second try. */
  private static final double SMALL_LOSS = 3e-6;

  /** A dive is repeated if it had rounded half of its columns before it lost this share. */
  private static final double NEAR = 1e-4;

  /** The repeats take up to some tens of milliseconds. */
  private static final long REPEAT_WORK = 20_000_000;

  /** What each dive leaves of the blame, so that the newest culprit goes first. */
  private static final double DECAY = 0.1;

  /** Priorities vary by up to this factor, so that no dive repeats the last. */
  private static final double NOISE = 4;

  private final SearchView search;
  private final IntegerProgram program;
  private final Domain domain;
  private final int[] fractionals;

  private final double[] blames;

  BlameDiving(SearchView search) {
    this.search = search;
    program = search.program();
    domain = search.domain();
    fractionals = new int[program.integerColumns.length];

    blames = new double[program.columnCount()];
  }

  @Override
  public boolean run(double[] point, long endWork) {
    int count = search.fractionals(fractionals);
    if (2 * Arrays.stream(fractionals, 0, count).filter(each -> program.costs[each] == 0).count()
        <= count) {
      return false;
    }
    double bound = search.objective();
    long endOfRepeats = domain.level() == 0 ? search.meter().work() + REPEAT_WORK : 0;
    search.save();
    boolean near = dive(bound, endWork);
    while (near && search.meter().work() < endOfRepeats && !search.isSettledBy(bound)) {
      dive(bound, endOfRepeats);
    }
    return true;
  }

  /** Returns whether it came far while it was still near the bound. */
  private boolean dive(double bound, long endWork) {
    Arrays.setAll(blames, column -> DECAY * blames[column]);
    int level = domain.level();
    int count = search.fractionals(fractionals);
    int half = count / 2;
    boolean near = false;
    while (count > 0 && search.meter().work() < endWork && descend(count)) {
      count = search.fractionals(fractionals);
      near |= count <= half && search.objective() - bound < NEAR * Math.abs(bound);
    }
    if (count == 0) {
      search.offer(search.values());
    }
    search.returnTo(level);
    return near;
  }

  private boolean descend(int count) {
    double[] values = search.values();
    MovingPoint point = new MovingPoint(program, values, search.meter());
    int chosen = fractionals[0];
    double highest = 0;
    for (int place = 0; place < count; place++) {
      int column = fractionals[place];
      double breach = Math.min(breach(point, column, true), breach(point, column, false));
      double priority = breach == 0 ? 0 : 1 / (breach + 1e-9) + 1e9 * blames[column];
      priority *= search.random().nextDouble(1, NOISE);
      if (priority > highest) {
        highest = priority;
        chosen = column;
      }
    }
    double value = values[chosen];
    double before = search.objective();
    boolean down = goesDown(point, chosen);
    if (highest == 0 && roundAll(point, count)) {
      return true;
    }
    boolean alive = roundCheaply(chosen, value, down, before);
    double loss = (alive ? search.objective() : search.cutoff()) - before;
    if (loss > SMALL_LOSS * Math.abs(before)) {
      blames[chosen] += Math.min(1, loss / Math.abs(before));
    }
    return alive;
  }

  /** Each fits alone, but two may need the same slack. */
  private boolean roundAll(MovingPoint point, int count) {
    domain.push();
    for (int place = 0; place < count; place++) {
      int column = fractionals[place];
      Diving.tighten(domain, column, point.point[column], goesDown(point, column));
    }
    if (search.solve(Diving.MOST_PIVOTS) == NodeStatus.SOLVED) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }

  private boolean roundCheaply(int column, double value, boolean down, double before) {
    int level = domain.level();
    if (!Diving.round(search, column, value, down)) {
      return Diving.round(search, column, value, !down);
    }
    double reached = search.objective();
    if (reached - before <= SMALL_LOSS * Math.abs(before)) {
      return true;
    }
    domain.backtrack(level);
    if (Diving.round(search, column, value, !down) && search.objective() < reached) {
      return true;
    }
    domain.backtrack(level);
    return Diving.round(search, column, value, down);
  }

  private boolean goesDown(MovingPoint point, int column) {
    return breach(point, column, true) < breach(point, column, false);
  }

  /** By how much rounding a column alone would break its rows, in units of the column. */
  private double breach(MovingPoint point, int column, boolean down) {
    double value = point.point[column];
    LinearProgram source = program.source;
    double move = (down ? Math.floor(value) : Math.ceil(value)) - value;
    double sum = 0;
    for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
      double weight = source.entryValue(entry);
      sum += point.violation(source.entryRow(entry), move * weight) / Math.abs(weight);
    }
    search.meter().add(10 + 3L * (source.columnEnd(column) - source.columnStart(column)));
    return sum;
  }
}
