package dev.modeler.core.mip.heuristics;

import com.google.common.math.IntMath;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.SplittableRandom;

/**
 * Lowers the weighted violation of a point (Luteberget and Sartor, 2023; Lin, Zou and Cai, 2024). A
 * move takes one column just far enough to satisfy a violated row. Where none gains, a chain of
 * moves is tried in which each mends a row that those before it broke, so that an item changes its
 * place in an assignment, or a flow its path (Davies, Didier and Perron, 2024). Where that fails
 * too, the violated rows gain weight.
 */
final class WeightedWalk {
  // A sample keeps a step cheap.
  private static final int SAMPLED_ROWS = 2;
  private static final int SAMPLED_COLUMNS = 20;
  private static final int MOST_WEIGHTED = 50;

  /** Enough to exchange two items between their places, and to mend what that breaks. */
  private static final int LONGEST_CHAIN = 6;

  /** A column does not move back for a random number of steps, up to about this. */
  private static final int TENURE = 10;

  private static final double LEAST_GAIN = 1e-9;

  final WeightedPoint point;

  /**
   * Whether the best part of a chain that gains nothing is kept, or undone. Each suits some
   * programs.
   */
  boolean wanders = true;

  private final IntegerProgram program;
  private final SplittableRandom random;
  private final WorkMeter meter;

  /** By side: the step until which the column may not move that way. */
  private final long[] tabu;

  /** By column: the last step in whose chain it moved. */
  private final long[] chained;

  private final int[] chainColumns = new int[LONGEST_CHAIN];
  private final double[] chainValues = new double[LONGEST_CHAIN];
  private final IntList broken = new IntList();
  private long steps;

  // The best of the moves that were sampled; the column is −1 if there was none.
  private int column;
  private double value;
  private double gain;

  WeightedWalk(PrimalView view) {
    program = view.program();
    random = view.random();
    meter = view.meter();
    point = new WeightedPoint(program, view.rows(), meter);
    tabu = new long[2 * program.columnCount()];
    chained = new long[program.columnCount()];
  }

  /**
   * Starts again from a point. A NaN stands for the value nearest zero: doing nothing is often
   * feasible.
   */
  void startFrom(double[] start) {
    double[] values = new double[start.length];
    for (int each = 0; each < values.length; each++) {

      double given = program.integer[each] ? Math.rint(start[each]) : start[each];
      values[each] = clamp(each, Double.isNaN(given) ? 0 : given);
    }
    point.moveTo(values);
  }

  /** Walks until no row is violated or the meter reaches a count, and returns whether none is. */
  boolean walk(long endWork) {
    while (point.violated.size() > 0 && meter.work() < endWork) {

      step();
      meter.add(50);
      meter.poll();
    }
    return point.violated.size() == 0;
  }

  private void step() {
    steps++;
    column = -1;
    int count = point.violated.size();
    int first = random.nextInt(count);
    for (int sample = 0; sample < Math.min(count, SAMPLED_ROWS); sample++) {
      sample(point.violated.get(count <= SAMPLED_ROWS ? sample : random.nextInt(count)));
    }
    if (column >= 0 && chain()) {
      return;
    }
    count = point.violated.size();
    for (int place = 0; place < Math.min(count, MOST_WEIGHTED); place++) {
      point.addWeight(point.violated.get((first + place) % count), 1);
    }
    meter.add(4L * Math.min(count, MOST_WEIGHTED));
  }

  /** Makes the chosen move and those that follow from it, and returns whether they gain. */
  private boolean chain() {
    broken.truncate(0);
    double total = 0;
    double most = Double.NEGATIVE_INFINITY;
    int length = 0;
    int kept = 0;
    while (column >= 0) {
      chainColumns[length] = column;
      chainValues[length++] = point.values[column];
      chained[column] = steps;
      point.move(column, value, broken);
      total += gain;
      if (total > most) {
        most = total;
        kept = length;
      }
      column = -1;
      while (column < 0 && total <= LEAST_GAIN && length < LONGEST_CHAIN && broken.size() > 0) {
        int row = takeHeaviest();
        if (point.isViolated(row)) {
          sample(row);
        }
      }
    }
    boolean gains = most > LEAST_GAIN;
    if (!gains && !wanders) {
      int head = chainColumns[0];
      tabu[Domain.sideOf(head, point.values[head] - chainValues[0])] =
          steps + 2 + random.nextInt(TENURE);
      kept = 0;
    }
    for (int link = length - 1; link >= 0; link--) {
      int moved = chainColumns[link];
      if (link >= kept) {
        point.move(moved, chainValues[link], broken);
      } else {
        tabu[Domain.sideOf(moved, chainValues[link] - point.values[moved])] =
            steps + 3 + random.nextInt(TENURE);
      }
    }
    return gains;
  }

  private int takeHeaviest() {
    int heaviest = broken.size() - 1;
    for (int place = heaviest - 1; place >= Math.max(0, broken.size() - SAMPLED_COLUMNS); place--) {
      heaviest =
          point.weight(broken.get(place)) > point.weight(broken.get(heaviest)) ? place : heaviest;
    }
    int row = broken.get(heaviest);
    broken.set(heaviest, broken.get(broken.size() - 1));
    broken.removeLast();
    return row;
  }

  /** Tries some of the moves that mend a violated row. */
  private void sample(int row) {
    SparseMatrix rows = point.byRows;
    int start = rows.starts[row];
    int length = rows.length(row);
    double shortfall = point.shortfall(row);
    int place = length == 0 ? 0 : random.nextInt(length);
    // A stride spreads the sample over a long row, whose neighbouring columns are much alike.
    int stride = length > 2 * SAMPLED_COLUMNS ? strideFor(length) : 1;
    int tried = 0;
    int seen = 0;
    for (; seen < length && tried < SAMPLED_COLUMNS; seen++) {
      place += place + stride < length ? stride : stride - length;
      int candidate = rows.indices[start + place];
      double coefficient = rows.values[start + place];
      double from = point.values[candidate];
      boolean up = shortfall > 0 == coefficient > 0;
      if (from == (up ? program.uppers : program.lowers)[candidate]
          || tabu[2 * candidate + (up ? 0 : 1)] > steps
          || chained[candidate] == steps) {
        continue;
      }
      tried++;
      double step = shortfall / coefficient;
      boolean whole = program.integer[candidate];
      step = whole ? Math.copySign(Math.max(1, Math.ceil(Math.abs(step) - 1e-9)), step) : step;
      double target = clamp(candidate, from + step);
      consider(candidate, target);
      if (!whole || program.uppers[candidate] - program.lowers[candidate] > 1) {
        // The objective takes all that is free, and another row as much of it as it needs.
        double far = row == point.objectiveRow ? clamp(candidate, from + 1e3 * step) : target;
        double free = point.harmless(candidate, far - from);
        free = whole ? Math.copySign(Math.floor(Math.abs(free) + 1e-9), free) : free;
        if (Math.abs(free) > 1e-6 && from + free != target) {
          consider(candidate, clamp(candidate, from + free));
        }
      }
    }
    meter.add(20 + 4L * seen);
  }

  private int strideFor(int length) {
    int stride = 1 + random.nextInt(length - 1);
    while (IntMath.gcd(stride, length) > 1) {
      stride--;
    }
    return stride;
  }

  private void consider(int candidate, double target) {
    double own = point.gain(candidate, target - point.values[candidate]);
    if (Math.abs(target) < 1e15
        && (column < 0 || own > gain || (own == gain && chained[candidate] < chained[column]))) {
      column = candidate;
      value = target;
      gain = own;
    }
  }

  private double clamp(int each, double number) {
    return Math.max(program.lowers[each], Math.min(program.uppers[each], number));
  }
}
