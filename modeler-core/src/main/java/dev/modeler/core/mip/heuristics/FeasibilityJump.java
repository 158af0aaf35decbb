package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.SearchView;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Looks for a first solution without a relaxation (Luteberget and Sartor, 2023). One column at a
 * time jumps so as to lower the weighted violation of the rows, and a row that no jump mends gains
 * weight. The jumps tried are those that just satisfy one violated row.
 */
final class FeasibilityJump implements Heuristic {
  // A sample keeps a jump cheap in a long row.
  private static final int SAMPLED_COLUMNS = 25;

  private final SearchView search;
  private final IntegerProgram program;
  private final LinearProgram source;
  private final MovingPoint activities;
  private final SplittableRandom random;

  /** The inverse of each row's largest entry, which is its first weight and each increase. */
  private final double[] units;

  private final double[] weights;

  /** Holds every violated row, and some that were mended since they were listed. */
  private final int[] suspects;

  private final boolean[] listed;
  private int suspectCount;

  /** Starts from the cheaper bound of each column, or from near zero if that is infinite. */
  FeasibilityJump(SearchView search) {
    this.search = search;
    program = search.program();
    source = program.source;
    random = search.random();
    double[] start = new double[program.columnCount()];
    for (int column = 0; column < start.length; column++) {
      double cost = program.costs[column];
      double bound = (cost < 0 ? search.domain().uppers : search.domain().lowers)[column];
      start[column] = clamp(column, cost != 0 && Double.isFinite(bound) ? bound : 0);
    }
    activities = new MovingPoint(program, start, search.meter());
    units = new double[source.rowCount()];
    suspects = new int[units.length];
    listed = new boolean[units.length];
    for (int row = 0; row < units.length; row++) {
      units[row] = 1 / Arrays.stream(program.rows.get(row).values).map(Math::abs).max().orElse(1);
      review(row);
    }
    weights = units.clone();
  }

  /** Jumps until no row is violated. It does not look at the point. */
  @Override
  public boolean run(double[] point, long endWork) {
    while (suspectCount > 0) {
      if (search.meter().work() >= endWork) {
        return true;
      }
      search.meter().add(20);
      search.meter().poll();
      int place = random.nextInt(suspectCount);
      int row = suspects[place];
      if (activities.violation(row, 0) == 0) {
        listed[row] = false;
        suspects[place] = suspects[--suspectCount];
      } else if (!mend(row)) {
        weights[row] += units[row] + 0.1 * weights[row];
      }
    }
    search.offer(activities.point);
    return true;
  }

  private boolean mend(int index) {
    SparseRow row = program.rows.get(index);
    double sum = activities.sums[index];
    double change = (sum < row.lower ? row.lower : row.upper) - sum;
    int length = row.columns.length;
    int chosen = -1;
    double target = 0;
    double most = 1e-9 * weights[index];
    for (int sample = 0; sample < Math.min(length, SAMPLED_COLUMNS); sample++) {
      int entry = length <= SAMPLED_COLUMNS ? sample : random.nextInt(length);
      int column = row.columns[entry];
      double step = change / row.values[entry];
      if (program.integer[column]) {
        step = Math.copySign(Math.ceil(Math.abs(step) - 1e-9), step);
      }
      double value = clamp(column, activities.point[column] + step);
      double gain = value == activities.point[column] ? 0 : gain(column, value);
      search.meter().add(10);
      if (gain > most) {
        most = gain;
        chosen = column;
        target = value;
      }
    }
    if (chosen < 0) {
      return false;
    }
    activities.move(chosen, target);
    for (int entry = source.columnStart(chosen); entry < source.columnEnd(chosen); entry++) {
      review(source.entryRow(entry));
    }
    return true;
  }

  private double gain(int column, double value) {
    double step = value - activities.point[column];
    double gain = 0;
    for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
      int row = source.entryRow(entry);
      double after = activities.violation(row, step * source.entryValue(entry));
      gain += weights[row] * (activities.violation(row, 0) - after);
    }
    search.meter().add(8L * (source.columnEnd(column) - source.columnStart(column)));
    return gain;
  }

  private void review(int row) {
    if (!listed[row] && activities.violation(row, 0) > 0) {
      listed[row] = true;
      suspects[suspectCount++] = row;
    }
  }

  private double clamp(int column, double value) {
    Domain domain = search.domain();
    return Math.max(domain.lowers[column], Math.min(domain.uppers[column], value));
  }
}
