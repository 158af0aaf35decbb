package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.EliminationRecord.NONE;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.CountBuckets;
import dev.modeler.core.support.WorkMeter;

/**
 * Eliminates the nucleus of a basis. Each pivot keeps the bound (row count − 1)(column count − 1)
 * on fill small (Markowitz, 1957), among the entries that reach a threshold share of their column's
 * largest. The search ends after a few lines (Zlatev, 1980). The active matrix has values by
 * columns and only its pattern by rows (Suhl and Suhl, 1990). A column with no usable pivot is left
 * without one.
 */
final class Markowitz {
  // A longer search finds hardly better pivots, and a fuller rest is quicker without indices.
  private static final int SEARCHED_LINES = 4;
  private static final double DENSE_SHARE = 0.35;
  private static final int LEAST_DENSE_SIZE = 12;

  private final SparseMatrix matrix;
  private final EliminationRecord record;
  private final WorkMeter meter;
  private final ActiveLines columns;
  private final ActiveLines rows;
  private final CountBuckets columnBuckets;
  private final CountBuckets rowBuckets;
  private final DenseKernel denseKernel;

  /** The largest magnitude in each column, or −1 if it must be computed again. */
  private final double[] largest;

  /** The pivot column divided by the pivot, by row; zero between pivots. */
  private final double[] multipliers;

  /** For each row, the stamp of the last column update that found an entry there. */
  private final int[] visits;

  private int stamp;
  private double threshold;

  // Lines without entries do not count.
  private int activeRows;
  private int activeColumns;
  private long activeEntries;
  private int pivotRow;
  private int pivotColumn;
  private long pivotMerit;

  Markowitz(SparseMatrix matrix, EliminationRecord record, WorkMeter meter) {
    this.matrix = matrix;
    this.record = record;
    this.meter = meter;
    int size = matrix.rows;
    columns = new ActiveLines(size, 0, true);
    rows = new ActiveLines(size, 0, false);
    columnBuckets = new CountBuckets(size);
    rowBuckets = new CountBuckets(size);
    denseKernel = new DenseKernel(size, record, meter);
    largest = new double[size];
    multipliers = new double[size];
    visits = new int[size];
  }

  void eliminate(int[] heading, Singletons singletons, double pivotThreshold) {
    threshold = pivotThreshold;
    load(heading, singletons);
    while (activeColumns > 0) {
      meter.poll();
      if (activeColumns >= LEAST_DENSE_SIZE
          && activeEntries > DENSE_SHARE * activeRows * activeColumns) {
        denseKernel.eliminate(columns, rows);
        return;
      }
      if (!choosePivot()) {
        return;
      }
      pivot();
    }
  }

  private void load(int[] heading, Singletons singletons) {
    activeRows = 0;
    activeColumns = 0;
    activeEntries = 0;
    stamp = 0;
    columns.reset();
    rows.reset();
    columnBuckets.reset(matrix.rows - record.pivots);
    rowBuckets.reset(matrix.rows - record.pivots);
    for (int row = 0; row < matrix.rows; row++) {
      if (record.slotOfRow[row] == NONE) {
        rows.open(row, 2 * singletons.rowCount(row) + 2);
        rowBuckets.add(row, singletons.rowCount(row));
        activeRows += singletons.rowCount(row) > 0 ? 1 : 0;
        visits[row] = 0;
      }
    }
    for (int position = 0; position < matrix.rows; position++) {
      if (record.slotOfPosition[position] == NONE) {
        loadColumn(position, heading[position]);
      }
    }
    meter.add(10 * activeEntries);
  }

  private void loadColumn(int position, int column) {
    columns.open(position, 2 * matrix.length(column) + 2);
    for (int entry = matrix.starts[column], end = matrix.starts[column + 1]; entry < end; entry++) {
      int row = matrix.indices[entry];
      if (record.slotOfRow[row] == NONE) {
        columns.put(position, row, matrix.values[entry]);
        rows.append(row, position);
      } else {
        record.upper.add(row, position, matrix.values[entry]);
      }
    }
    largest[position] = -1;
    columnBuckets.add(position, columns.length(position));
    activeEntries += columns.length(position);
    activeColumns += columns.length(position) > 0 ? 1 : 0;
  }

  private boolean choosePivot() {
    pivotMerit = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count <= Math.max(activeRows, activeColumns); count++) {
      long leastPossible = (long) (count - 1) * (count - 1);
      for (int column = columnBuckets.first(count), next;
          columnBuckets.isItem(column);
          column = next) {
        next = columnBuckets.next(column);
        searchColumn(column, count);
        if (largest[column] < record.leastPivot) {
          // It is dependent, and no search need see it again unless it changes.
          columnBuckets.remove(column);
          columnBuckets.add(column, 0);
        }
        if (isGoodEnough(++searched, leastPossible)) {
          return true;
        }
      }
      for (int row = rowBuckets.first(count), next; rowBuckets.isItem(row); row = next) {
        next = rowBuckets.next(row);
        searchRow(row, count);
        if (record.expectsDependence && pivotMerit == Long.MAX_VALUE) {
          // Such rows pile up. The columns still lead to any pivot that a change gives this one.
          rowBuckets.remove(row);
          rowBuckets.add(row, 0);
        }
        if (isGoodEnough(++searched, leastPossible + count - 1)) {
          return true;
        }
      }
    }
    return pivotMerit != Long.MAX_VALUE;
  }

  private boolean isGoodEnough(int searched, long leastPossible) {
    return pivotMerit <= leastPossible
        || (searched >= SEARCHED_LINES && pivotMerit != Long.MAX_VALUE);
  }

  private void searchColumn(int column, int count) {
    double least = leastPivotIn(column);
    for (int entry = columns.starts[column], end = columns.ends[column]; entry < end; entry++) {
      int row = columns.indices[entry];
      long merit = (long) (count - 1) * (rows.length(row) - 1);
      if (merit < pivotMerit && Math.abs(columns.values[entry]) >= least) {
        propose(row, column, merit);
      }
    }
    meter.add(10 + 2L * count);
  }

  private void searchRow(int row, int count) {
    for (int entry = rows.starts[row], end = rows.ends[row]; entry < end; entry++) {
      int column = rows.indices[entry];
      long merit = (long) (count - 1) * (columns.length(column) - 1);
      if (merit < pivotMerit
          && Math.abs(columns.values[columns.find(column, row)]) >= leastPivotIn(column)) {
        propose(row, column, merit);
      }
    }
    meter.add(10 + 6L * count);
  }

  private void propose(int row, int column, long merit) {
    pivotRow = row;
    pivotColumn = column;
    pivotMerit = merit;
  }

  private double leastPivotIn(int column) {
    if (largest[column] < 0) {
      double most = 0;
      for (int entry = columns.starts[column], end = columns.ends[column]; entry < end; entry++) {
        double magnitude = Math.abs(columns.values[entry]);
        most = magnitude > most ? magnitude : most;
      }
      largest[column] = most;
    }
    return Math.max(record.leastPivot, threshold * largest[column]);
  }

  private void pivot() {
    int pivotEntry = columns.find(pivotColumn, pivotRow);
    double pivot = columns.values[pivotEntry];
    activeEntries -= columns.length(pivotColumn);
    activeRows--;
    activeColumns--;
    columns.remove(pivotColumn, pivotEntry);
    rows.remove(pivotRow, rows.find(pivotRow, pivotColumn));
    columnBuckets.remove(pivotColumn);
    rowBuckets.remove(pivotRow);
    record.pivot(pivotRow, pivotColumn, pivot);

    int start = columns.starts[pivotColumn];
    int end = columns.ends[pivotColumn];
    for (int entry = start; entry < end; entry++) {
      int row = columns.indices[entry];
      multipliers[row] = columns.values[entry] / pivot;
      record.lower.add(row, pivotColumn, columns.values[entry]);
      rows.remove(row, rows.find(row, pivotColumn));
      meter.add(12 + (rows.length(row) >> 2));
    }
    for (int entry = rows.starts[pivotRow]; entry < rows.ends[pivotRow]; entry++) {
      updateColumn(rows.indices[entry], start, end);
    }
    for (int entry = start; entry < end; entry++) {
      int row = columns.indices[entry];
      multipliers[row] = 0;
      rowBuckets.remove(row);
      rowBuckets.add(row, rows.length(row));
      activeRows -= rows.length(row) == 0 ? 1 : 0;
    }
  }

  /** Subtracts from a column its multiple of the pivot column, whose entries are from..to. */
  private void updateColumn(int column, int from, int to) {
    int before = columns.length(column);
    int inPivotRow = columns.find(column, pivotRow);
    double factor = columns.values[inPivotRow];
    columns.remove(column, inPivotRow);
    // Cancelled entries stay in the pattern until now, since finding them in their rows costs more.
    if (Math.abs(factor) > SolveWorkspace.TINY) {
      record.upper.add(pivotRow, column, factor);
      if (from < to) {
        subtract(column, factor, from, to);
      }
    }
    largest[column] = -1;
    columnBuckets.remove(column);
    columnBuckets.add(column, columns.length(column));
    activeEntries += columns.length(column) - before;
    activeColumns -= columns.length(column) == 0 ? 1 : 0;
    meter.add(20 + 2L * before + to - from);
  }

  private void subtract(int column, double factor, int from, int to) {
    columns.reserve(column, to - from);
    int[] indices = columns.indices;
    double[] values = columns.values;
    int visit = ++stamp;
    for (int entry = columns.starts[column], end = columns.ends[column]; entry < end; entry++) {
      int row = indices[entry];
      values[entry] -= factor * multipliers[row];
      visits[row] = visit;
    }
    for (int entry = from; entry < to; entry++) {
      int row = indices[entry];
      if (visits[row] != visit) {
        columns.put(column, row, -factor * multipliers[row]);
        rows.append(row, column);
      }
    }
  }
}
