package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.EliminationRecord.NONE;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Pivots on the triangular parts of a basis, which need no arithmetic and make no fill: logical
 * columns, then column singletons, then row singletons (Suhl and Suhl, 1990). What is left is the
 * nucleus.
 */
final class Singletons {
  private final SparseMatrix matrix;
  private final EliminationRecord record;

  /** The entries of each column and row that lie in rows and columns without a pivot. */
  private final int[] columnCounts;

  private final int[] rowCounts;
  private final int[] rowStarts;
  private final int[] queue;
  private int[] rowPositions = new int[0];

  Singletons(SparseMatrix matrix, EliminationRecord record) {
    this.matrix = matrix;
    this.record = record;
    columnCounts = new int[matrix.rows];
    rowCounts = new int[matrix.rows];
    rowStarts = new int[matrix.rows + 1];
    queue = new int[matrix.rows];
  }

  /** Eliminates after the logical columns have their pivots, and returns the work. */
  long eliminate(int[] heading) {
    long entries = indexRows(heading);
    eliminateColumns(heading);
    eliminateRows(heading);
    return 12 * entries;
  }

  /** The number of entries that the nucleus has in a row. */
  int rowCount(int row) {
    return rowCounts[row];
  }

  private int indexRows(int[] heading) {
    int[] starts = matrix.starts;
    int[] rows = matrix.indices;
    Arrays.fill(rowCounts, 0);
    for (int position = 0; position < heading.length; position++) {
      if (record.slotOfPosition[position] == NONE) {
        for (int entry = starts[heading[position]], end = starts[heading[position] + 1];
            entry < end;
            entry++) {
          rowCounts[rows[entry]]++;
        }
      }
    }
    int total = 0;
    for (int row = 0; row < heading.length; row++) {
      total += rowCounts[row];
      rowStarts[row] = total;
    }
    rowStarts[heading.length] = total;
    if (total > rowPositions.length) {
      rowPositions = new int[total + (total >> 1)];
    }
    for (int position = 0; position < heading.length; position++) {
      if (record.slotOfPosition[position] == NONE) {
        int count = 0;
        for (int entry = starts[heading[position]], end = starts[heading[position] + 1];
            entry < end;
            entry++) {
          rowPositions[--rowStarts[rows[entry]]] = position;
          count += record.slotOfRow[rows[entry]] >>> 31;
        }
        columnCounts[position] = count;
      }
    }
    return total;
  }

  private void eliminateColumns(int[] heading) {
    int queued = 0;
    for (int position = 0; position < heading.length; position++) {
      if (record.slotOfPosition[position] == NONE && columnCounts[position] == 1) {
        queue[queued++] = position;
      }
    }
    for (int next = 0; next < queued; next++) {
      int position = queue[next];
      if (columnCounts[position] != 1) {
        continue;
      }
      int entry = matrix.starts[heading[position]];
      while (record.slotOfRow[matrix.indices[entry]] != NONE) {
        entry++;
      }
      if (pivot(position, heading[position], entry)) {
        int row = matrix.indices[entry];
        for (int place = rowStarts[row], end = rowStarts[row + 1]; place < end; place++) {
          if (--columnCounts[rowPositions[place]] == 1) {
            queue[queued++] = rowPositions[place];
          }
        }
      }
    }
  }

  private void eliminateRows(int[] heading) {
    int queued = 0;
    for (int row = 0; row < heading.length; row++) {
      if (record.slotOfRow[row] == NONE && rowCounts[row] == 1) {
        queue[queued++] = row;
      }
    }
    for (int next = 0; next < queued; next++) {
      int row = queue[next];
      if (rowCounts[row] != 1) {
        continue;
      }
      int place = rowStarts[row];
      while (record.slotOfPosition[rowPositions[place]] != NONE) {
        place++;
      }
      int position = rowPositions[place];
      int start = matrix.starts[heading[position]];
      int pivotEntry = start;
      while (matrix.indices[pivotEntry] != row) {
        pivotEntry++;
      }
      if (pivot(position, heading[position], pivotEntry)) {
        for (int entry = start, end = matrix.starts[heading[position] + 1]; entry < end; entry++) {
          int other = matrix.indices[entry];
          if (record.slotOfRow[other] == NONE && --rowCounts[other] == 1) {
            queue[queued++] = other;
          }
        }
      }
    }
  }

  /** Records a pivot and the rest of its column, unless it is too small to be one. */
  private boolean pivot(int position, int column, int pivotEntry) {
    if (Math.abs(matrix.values[pivotEntry]) < record.leastPivot) {
      return false;
    }
    for (int entry = matrix.starts[column], end = matrix.starts[column + 1]; entry < end; entry++) {
      if (entry != pivotEntry) {
        int row = matrix.indices[entry];
        FactorEntries factor = record.slotOfRow[row] == NONE ? record.lower : record.upper;
        factor.add(row, position, matrix.values[entry]);
      }
    }
    record.pivot(matrix.indices[pivotEntry], position, matrix.values[pivotEntry]);
    return true;
  }
}
