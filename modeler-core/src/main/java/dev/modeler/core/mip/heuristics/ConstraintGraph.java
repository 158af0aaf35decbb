package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IndexHeap;
import dev.modeler.core.support.IntList;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Finds the columns nearest to some others, along the rows that they share. The lengths are drawn
 * anew each time, one for each shape of row, so one search follows a machine through time and the
 * next goes across all machines at once.
 */
final class ConstraintGraph {
  /** What besides their shape makes rows and columns near. */
  enum Metric {
    PLAIN,
    /** A row is as long as its slack at the centre, which in a schedule is the time in between. */
    TIGHT,
    /**
     * A column that is not in use is as far as it is dear, so routes meet their near neighbours.
     */
    CHEAP
  }

  /** Eight lengths, by whether a row is an equation, has continuous columns, and has weights. */
  private static final int SHAPES = 64;

  /** The logarithms of the shapes' lengths have this standard deviation. */
  private static final double SPREAD = 1.5;

  private final PrimalView view;
  private final IntegerProgram program;
  private final int columns;

  /** The columns and then the rows, by their negated distance. */
  private final IndexHeap nearest;

  private final int[] shapes;
  private final double[] largest;
  private final double[] lengths = new double[SHAPES];
  private final double meanCost;

  ConstraintGraph(PrimalView view) {
    this.view = view;
    program = view.program();
    columns = program.columnCount();
    shapes = new int[program.rows.size()];
    largest = new double[shapes.length];
    nearest = new IndexHeap(columns + shapes.length);
    for (int index = 0; index < shapes.length; index++) {
      SparseRow row = program.rows.get(index);
      int kinds = row.lower == row.upper ? 1 : 0;
      for (int entry = 0; entry < row.columns.length; entry++) {
        largest[index] = Math.max(largest[index], Math.abs(row.values[entry]));
        kinds |=
            !program.integer[row.columns[entry]] ? 2 : Math.abs(row.values[entry]) != 1 ? 4 : 0;
      }
      shapes[index] =
          8 * Math.min(7, Math.max(0, Math.getExponent(row.columns.length + 0.5) - 1)) + kinds;
    }
    meanCost =
        Arrays.stream(program.costs).map(Math::abs).filter(cost -> cost > 0).average().orElse(1);
    view.meter().add(5L * program.source.entryCount());
  }

  /**
   * Frees more columns by Dijkstra's method.
   *
   * @param seeds where to start; if they lead to too few, a random column is next
   * @param wanted how many columns to free, of those that are eligible and not free yet
   */
  void grow(
      BitSet free,
      IntList seeds,
      int wanted,
      IntPredicate eligible,
      Metric metric,
      double[] centre) {
    SplittableRandom random = view.random();
    double power = random.nextDouble();
    for (int shape = 0; shape < SHAPES; shape++) {
      lengths[shape] = StrictMath.exp(SPREAD * random.nextGaussian() + power * 0.7 * (shape >> 3));
    }
    nearest.reset(Double.NEGATIVE_INFINITY);
    for (int place = 0; place < seeds.size(); place++) {
      reach(seeds.get(place), 0);
    }
    long work = 2L * (columns + shapes.length);
    int first = random.nextInt(columns);
    for (int added = 0, next = 0; added < wanted && (next < columns || !nearest.isEmpty()); ) {
      if (nearest.isEmpty()) {
        int column = (first + next++) % columns;
        if (nearest.key(column) == Double.NEGATIVE_INFINITY && eligible.test(column)) {
          reach(column, 0);
        }
        continue;
      }
      int node = nearest.remove();
      double distance = -nearest.key(node);
      nearest.raise(node, Double.POSITIVE_INFINITY);
      if (node >= columns) {
        work += 60 + leaveRow(node - columns, distance, metric, centre);
      } else {
        work += 60 + leaveColumn(node, distance, metric, centre);
        if (eligible.test(node) && !free.get(node)) {
          free.set(node);
          added++;
        }
      }
    }
    view.meter().add(work);
  }

  private long leaveRow(int index, double distance, Metric metric, double[] centre) {
    SparseRow row = program.rows.get(index);
    double length = metric == Metric.TIGHT ? 0.01 : lengths[shapes[index]];
    for (int column : row.columns) {
      double toll = view.random().nextDouble();
      if (metric == Metric.CHEAP && centre[column] == program.lowers[column]) {
        double cost = program.costs[column] / meanCost;
        toll += 20 * cost * Math.max(0, cost);
      }
      reach(column, distance + length * toll);
    }
    return 15L * row.columns.length;
  }

  private long leaveColumn(int column, double distance, Metric metric, double[] centre) {
    LinearProgram source = program.source;
    long work = 0;
    for (int entry = source.columnStart(column); entry < source.columnEnd(column); entry++) {
      int row = source.entryRow(entry);
      if (nearest.key(columns + row) == Double.NEGATIVE_INFINITY) {
        double length = lengths[shapes[row]];
        if (metric == Metric.TIGHT) {
          double slack = -program.rows.get(row).violation(centre) / largest[row];
          length = 0.01 + (slack > 0 ? slack : 0);
          work += program.rows.get(row).columns.length;
        }
        reach(columns + row, distance + length * view.random().nextDouble(0.5, 1.5));
      }
      work += 15;
    }
    return work;
  }

  private void reach(int node, double distance) {
    if (-distance > nearest.key(node)) {
      nearest.raise(node, -distance);
      nearest.add(node);
    }
  }
}
