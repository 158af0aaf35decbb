package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.EliminationRecord.NONE;

import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Finishes an elimination whose active matrix has filled in, with partial pivoting. Each column is
 * an array of its own, so the inner loop has one index for both operands, which the JIT vectorises.
 * It is left-looking: one column stays in the cache while all earlier pivots are applied to it.
 */
final class DenseKernel {
  private final EliminationRecord record;
  private final WorkMeter meter;
  private final int[] denseRowOf;
  private final int[] rowOf;
  private final long[] order;
  private double[][] multipliers = new double[0][];

  DenseKernel(int size, EliminationRecord record, WorkMeter meter) {
    this.record = record;
    this.meter = meter;
    denseRowOf = new int[size];
    rowOf = new int[size];
    order = new long[size];
  }

  void eliminate(ActiveLines columns, ActiveLines rows) {
    record.firstDense = record.pivots;
    int size = 0;
    int columnCount = 0;
    for (int index = 0; index < rowOf.length; index++) {
      if (record.slotOfRow[index] == NONE && rows.length(index) > 0) {
        denseRowOf[index] = size;
        rowOf[size++] = index;
      }
      if (record.slotOfPosition[index] == NONE && columns.length(index) > 0) {
        order[columnCount++] = (long) columns.length(index) << 32 | index;
      }
    }
    // Short columns first keeps what sparsity is left.
    Arrays.sort(order, 0, columnCount);
    int width = Math.min(size, columnCount);
    if (width > multipliers.length || size > multipliers[0].length) {
      multipliers = new double[width + (width >> 2)][size + (size >> 2)];
    }
    int rank = 0;
    for (int next = 0; next < columnCount && rank < size; next++) {
      meter.poll();
      int position = (int) order[next];
      double[] column = multipliers[rank];
      Arrays.fill(column, 0, size, 0);
      for (int entry = columns.starts[position]; entry < columns.ends[position]; entry++) {
        column[denseRowOf[columns.indices[entry]]] = columns.values[entry];
      }
      applyPivots(column, position, rank, size);
      if (pivot(column, position, rank, size)) {
        rank++;
      }
    }
  }

  private void applyPivots(double[] column, int position, int rank, int size) {
    for (int step = 0; step < rank; step++) {
      double factor = column[step];
      if (Math.abs(factor) > SolveWorkspace.TINY) {
        record.upper.add(rowOf[step], position, factor);
        subtract(column, factor, multipliers[step], step + 1, size);
        meter.add(10 + ((size - step) >> 2));
      }
    }
  }

  static void subtract(double[] target, double factor, double[] source, int from, int to) {
    for (int index = from; index < to; index++) {
      target[index] -= factor * source[index];
    }
  }

  private boolean pivot(double[] column, int position, int rank, int size) {
    int best = rank;
    for (int index = rank + 1; index < size; index++) {
      if (Math.abs(column[index]) > Math.abs(column[best])) {
        best = index;
      }
    }
    double pivot = column[best];
    if (!(Math.abs(pivot) >= record.leastPivot)) {
      return false;
    }
    swapRows(rank, best);
    record.pivot(rowOf[rank], position, pivot);
    for (int index = rank + 1; index < size; index++) {
      if (Math.abs(column[index]) > SolveWorkspace.TINY) {
        record.lower.add(rowOf[index], position, column[index]);
        column[index] /= pivot;
      } else {
        column[index] = 0;
      }
    }
    meter.add(4L * size);
    return true;
  }

  private void swapRows(int rank, int other) {
    for (int step = 0; step <= rank; step++) {
      double[] column = multipliers[step];
      double value = column[rank];
      column[rank] = column[other];
      column[other] = value;
    }
    int row = rowOf[other];
    rowOf[other] = rowOf[rank];
    rowOf[rank] = row;
    denseRowOf[row] = rank;
    denseRowOf[rowOf[other]] = other;
  }
}
