package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A point that moves one column at a time, with the weighted violation of the rows at it. The last
 * row is the objective, whose upper bound is the cutoff.
 */
final class WeightedPoint {
  /** What a violation costs besides its size, in units of the row's largest entry. */
  private static final double STEP = 0.5;

  private static final double TOLERANCE = 1e-7;

  // The cells of a row lie side by side, so that a row costs one trip to memory.
  private static final int LOWER = 1;
  private static final int UPPER = 2;
  private static final int WEIGHT = 3;
  private static final int WIDTH = 4;

  final double[] values;
  final int objectiveRow;

  /** The rows as columns, each divided by a power of two near its largest entry. */
  final SparseMatrix byRows;

  final IntList violated = new IntList();

  /** The columns that have moved since the point was last copied. */
  private final IndexQueue moved;

  private final SparseMatrix byColumns;
  private final double[] cells;
  private final double[] scales;

  /** By row: its place among the violated ones, or −1. */
  private final int[] places;

  private final double offset;
  private final WorkMeter meter;

  WeightedPoint(IntegerProgram program, List<SparseRow> own, WorkMeter meter) {
    this.meter = meter;
    offset = program.source.offset();
    Inequality costs = Inequality.ofDense(program.costs, 0, true);
    List<SparseRow> rows = new ArrayList<>(own);
    rows.add(
        new SparseRow(
            costs.columns, costs.values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    objectiveRow = own.size();
    values = new double[program.columnCount()];
    moved = new IndexQueue(values.length);
    int entries = rows.stream().mapToInt(row -> row.columns.length).sum();
    byRows =
        new SparseMatrix(
            values.length, new int[rows.size() + 1], new int[entries], new double[entries]);
    cells = new double[WIDTH * rows.size()];
    scales = new double[rows.size()];
    places = new int[rows.size()];
    for (int index = 0, next = 0; index < rows.size(); index++) {
      SparseRow row = rows.get(index);
      double largest = Double.MIN_NORMAL;
      for (double value : row.values) {
        largest = Math.max(largest, Math.abs(value));
      }
      double scale = row.values.length == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
      for (int entry = 0; entry < row.columns.length; entry++, next++) {
        byRows.indices[next] = row.columns[entry];
        byRows.values[next] = scale * row.values[entry];
      }
      byRows.starts[index + 1] = next;
      scales[index] = scale;
      cells[WIDTH * index + LOWER] = scale * (row.lower - TOLERANCE);
      cells[WIDTH * index + UPPER] = scale * (row.upper + TOLERANCE);
    }
    byColumns = byRows.transpose();
    resetWeights();
    meter.add(20L * entries);
  }

  void resetWeights() {
    for (int row = 0; row < places.length; row++) {
      cells[WIDTH * row + WEIGHT] = 1;
    }
  }

  /** Goes to a point, and sums the rows afresh. */
  void moveTo(double[] point) {
    System.arraycopy(point, 0, values, 0, values.length);
    violated.truncate(0);
    Arrays.fill(places, -1);
    for (int row = 0; row < places.length; row++) {
      cells[WIDTH * row] = byRows.dot(row, values);
      review(row);
    }
    meter.add(2L * byRows.indices.length + 5L * places.length);
  }

  /** Brings an earlier copy of the point up to date, in time for the columns that have moved. */
  void copyInto(double[] copy) {
    while (!moved.isEmpty()) {
      int column = moved.remove();
      copy[column] = values[column];
    }
  }

  double objective() {
    return cells[WIDTH * objectiveRow] / scales[objectiveRow] + offset;
  }

  void setCutoff(double cutoff) {
    cells[WIDTH * objectiveRow + UPPER] = (cutoff - offset) * scales[objectiveRow];
    review(objectiveRow);
  }

  boolean isViolated(int row) {
    return places[row] >= 0;
  }

  /** Returns the change of a violated row's sum that just satisfies it. */
  double shortfall(int row) {
    int cell = WIDTH * row;
    double margin = TOLERANCE * scales[row];
    return cells[cell] < cells[cell + LOWER]
        ? cells[cell + LOWER] + margin - cells[cell]
        : cells[cell + UPPER] - margin - cells[cell];
  }

  /** Returns by how much a step of a column would lower the weighted violation. */
  double gain(int column, double step) {
    double gain = 0;
    int end = byColumns.starts[column + 1];
    for (int entry = byColumns.starts[column]; entry < end; entry++) {
      int cell = WIDTH * byColumns.indices[entry];
      double sum = cells[cell];
      double after = sum + step * byColumns.values[entry];
      double lower = cells[cell + LOWER];
      double upper = cells[cell + UPPER];
      if (sum < lower || sum > upper || after < lower || after > upper) {
        gain += cells[cell + WEIGHT] * (penalty(sum, lower, upper) - penalty(after, lower, upper));
      }
    }
    meter.add(10 + 4L * byColumns.length(column));
    return gain;
  }

  /** Concave, so that one row with large numbers does not outweigh all others. */
  private static double penalty(double sum, double lower, double upper) {
    double excess = sum < lower ? lower - sum : sum - upper;
    return excess <= 0 ? 0 : STEP + Math.sqrt(excess);
  }

  /** Returns as much of a step as breaks no row that holds. */
  double harmless(int column, double step) {
    double share = 1;
    for (int entry = byColumns.starts[column]; entry < byColumns.starts[column + 1]; entry++) {
      int row = byColumns.indices[entry];
      double change = step * byColumns.values[entry];
      if (places[row] < 0) {
        double side = cells[WIDTH * row + (change > 0 ? UPPER : LOWER)];
        double room = Math.abs(side - cells[WIDTH * row]) - TOLERANCE * scales[row];
        share = Math.min(share, Math.max(0, room) / Math.abs(change));
      }
    }
    meter.add(10 + 4L * byColumns.length(column));
    return share * step;
  }

  /** Sets a column, and lists the rows that this breaks. */
  void move(int column, double value, IntList broken) {
    double step = value - values[column];
    values[column] = value;
    moved.add(column);
    for (int entry = byColumns.starts[column]; entry < byColumns.starts[column + 1]; entry++) {
      int row = byColumns.indices[entry];
      cells[WIDTH * row] += step * byColumns.values[entry];
      if (review(row)) {
        broken.add(row);
      }
    }
    meter.add(10 + 6L * byColumns.length(column));
  }

  double weight(int row) {
    return cells[WIDTH * row + WEIGHT];
  }

  void addWeight(int row, double amount) {
    cells[WIDTH * row + WEIGHT] += amount;
  }

  /**
   * Brings the list of violated rows up to date for one, and returns whether it has just joined.
   */
  private boolean review(int row) {
    int cell = WIDTH * row;
    boolean broken = cells[cell] < cells[cell + LOWER] || cells[cell] > cells[cell + UPPER];
    if (broken == places[row] >= 0) {
      return false;
    }
    if (broken) {
      places[row] = violated.size();
      violated.add(row);
    } else {
      int last = violated.removeLast();
      if (last != row) {
        violated.set(places[row], last);
        places[last] = places[row];
      }
      places[row] = -1;
    }
    return broken;
  }
}
