package dev.modeler.core.rational.lifting;

import dev.modeler.core.support.IntList;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Gaussian elimination modulo a prime, on part of a matrix of any shape and rank. Nothing is
 * rounded, so any non-zero pivot will do, and it is chosen for sparsity alone: the best by
 * Markowitz's count (1957) in the shortest row and the shortest column.
 *
 * <p>In the order of their pivots, the rows and columns that have one equal L·D·U.
 */
final class ModularElimination {
  final int prime;

  /** The turn at which each row and column had its pivot, or −1. */
  final int[] rowTurns;

  final int[] columnTurns;

  /** D⁻¹, by turn. */
  final int[] inversePivots;

  int rank;

  /** L by original row and turn, and U by turn and original column. */
  private final ResidueTriplets lower = new ResidueTriplets();

  private final ResidueTriplets upper = new ResidueTriplets();
  private final ResidueRow[] rows;

  /** For each column, the rows that have or had an entry in it. */
  private final IntList[] holders;

  private final EntryCounts byRow;
  private final EntryCounts byColumn;

  ModularElimination(
      IntegerMatrix matrix,
      IntPredicate takesRow,
      IntPredicate takesColumn,
      int prime,
      Monitor monitor) {
    this.prime = prime;
    rowTurns = new int[matrix.height];
    columnTurns = new int[matrix.width];
    Arrays.fill(rowTurns, -1);
    Arrays.fill(columnTurns, -1);
    inversePivots = new int[matrix.height];
    rows = new ResidueRow[matrix.height];
    Arrays.setAll(rows, row -> new ResidueRow());
    holders = new IntList[matrix.width];
    Arrays.setAll(holders, column -> new IntList());
    byRow = new EntryCounts(matrix.height);
    byColumn = new EntryCounts(matrix.width);
    BigInteger modulus = BigInteger.valueOf(prime);
    for (int column = 0; column < matrix.width; column++) {
      Stopped.poll(monitor, column);
      if (takesColumn.test(column)) {
        for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
          if (takesRow.test(matrix.rows[entry])) {
            add(matrix.rows[entry], column, matrix.values[entry].mod(modulus).intValue());
          }
        }
        byColumn.review(column);
      }
    }
    for (int row = 0; row < matrix.height; row++) {
      byRow.review(row);
    }
    while (byColumn.shortest() >= 0) {
      Stopped.poll(monitor);
      pivotOnBest();
    }
  }

  /** Returns the entries of L below its diagonal, by turns. */
  ResidueTriplets lower() {
    ResidueTriplets kept = new ResidueTriplets();
    for (int entry = 0; entry < lower.size; entry++) {
      if (rowTurns[lower.rows[entry]] >= 0) {
        kept.add(rowTurns[lower.rows[entry]], lower.columns[entry], lower.values[entry]);
      }
    }
    return kept;
  }

  /** Returns the entries of U above its diagonal, by turns. */
  ResidueTriplets upper() {
    ResidueTriplets kept = new ResidueTriplets();
    for (int entry = 0; entry < upper.size; entry++) {
      if (columnTurns[upper.columns[entry]] >= 0) {
        kept.add(upper.rows[entry], columnTurns[upper.columns[entry]], upper.values[entry]);
      }
    }
    return kept;
  }

  private void pivotOnBest() {
    int shortColumn = byColumn.shortest();
    int itsRow = -1;
    for (int holder = 0; holder < holders[shortColumn].size(); holder++) {
      int row = holders[shortColumn].get(holder);
      if (isActive(row, shortColumn) && (itsRow < 0 || byRow.counts[row] < byRow.counts[itsRow])) {
        itsRow = row;
      }
    }
    if (fill(itsRow, shortColumn) == 0) {
      pivot(itsRow, shortColumn);
      return;
    }
    int shortRow = byRow.shortest();
    int itsColumn = -1;
    for (int slot = 0; slot < rows[shortRow].slotCount(); slot++) {
      int column = rows[shortRow].column(slot);
      if (rows[shortRow].value(slot) != 0
          && (itsColumn < 0 || byColumn.counts[column] < byColumn.counts[itsColumn])) {
        itsColumn = column;
      }
    }
    if (fill(shortRow, itsColumn) < fill(itsRow, shortColumn)) {
      pivot(shortRow, itsColumn);
    } else {
      pivot(itsRow, shortColumn);
    }
  }

  private boolean isActive(int row, int column) {
    return rowTurns[row] < 0 && rows[row].get(column) != 0;
  }

  private long fill(int row, int column) {
    return (byRow.counts[row] - 1L) * (byColumn.counts[column] - 1);
  }

  private void pivot(int pivotRow, int pivotColumn) {
    ResidueRow source = rows[pivotRow];
    long inverse =
        BigInteger.valueOf(source.get(pivotColumn))
            .modInverse(BigInteger.valueOf(prime))
            .longValue();
    int first = upper.size;
    for (int slot = 0; slot < source.slotCount(); slot++) {
      if (source.value(slot) != 0 && source.column(slot) != pivotColumn) {
        upper.add(rank, source.column(slot), (int) (source.value(slot) * inverse % prime));
        byColumn.counts[source.column(slot)]--;
      }
    }
    rowTurns[pivotRow] = rank;
    columnTurns[pivotColumn] = rank;
    for (int holder = 0; holder < holders[pivotColumn].size(); holder++) {
      int row = holders[pivotColumn].get(holder);
      if (isActive(row, pivotColumn)) {
        long entry = rows[row].get(pivotColumn);
        lower.add(row, rank, (int) (entry * inverse % prime));
        add(row, pivotColumn, prime - entry);
        for (int term = first; term < upper.size; term++) {
          add(row, upper.columns[term], (prime - entry) * upper.values[term]);
        }
        byRow.review(row);
      }
    }
    for (int term = first; term < upper.size; term++) {
      byColumn.review(upper.columns[term]);
    }
    byRow.counts[pivotRow] = 0;
    byRow.review(pivotRow);
    byColumn.counts[pivotColumn] = 0;
    byColumn.review(pivotColumn);
    inversePivots[rank++] = (int) inverse;
  }

  private void add(int row, int column, long term) {
    ResidueRow target = rows[row];
    int used = target.used();
    int slot = target.claim(column);
    if (target.used() > used) {
      holders[column].add(row);
    }
    int before = target.value(slot);
    int after = (int) ((before + term) % prime);
    target.set(slot, after);
    if (before == 0 || after == 0) {
      int change = Integer.signum(after) - Integer.signum(before);
      byRow.counts[row] += change;
      byColumn.counts[column] += change;
    }
  }
}
