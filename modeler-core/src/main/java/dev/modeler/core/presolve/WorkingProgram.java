package dev.modeler.core.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.domain.Locks;
import dev.modeler.core.domain.Probe;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The program as the rules have left it so far, under its original indices.
 *
 * <p>Rules read the arrays but edit only through the methods, which keep the activities up to date
 * and queue every row and column that deserves another look.
 */
final class WorkingProgram {
  /** The limit on the work of all rules, which keeps the time linear on any input. */
  private static final int WORK_PER_ENTRY = 400;

  final WorkMeter meter;
  final EditableMatrix matrix;
  final MatrixLines rows;
  final MatrixLines columns;
  final double[] cost;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;
  final boolean[] rowRemoved;
  final boolean[] columnRemoved;
  final boolean[] integer;

  /** Whether this is the integer presolve, from which no duals or basis need to come back. */
  final boolean mixed;

  /**
   * The columns in the quadratic part of the objective. Their costs are only part of their slopes,
   * so no rule may judge them by those, and they go only by being fixed.
   */
  final BitSet curved = new BitSet();

  final RowActivities activities;
  final Locks locks;
  final Tolerances tolerances;
  final long workLimit;

  /** The latest probe of each literal, and the columns that have since come to stand for a sum. */
  final Map<Integer, Probe> probes = new TreeMap<>();

  final BitSet redefined = new BitSet();

  /** Whether {@link Propagation} may bound continuous columns yet. */
  boolean tightensContinuous;

  final IndexQueue changedRows;
  final IndexQueue changedColumns;

  private final List<Undo> undos = new ArrayList<>();
  private double offset;
  private int rowsLeft;
  private int columnsLeft;
  private long edits;
  private long boundChanges;

  WorkingProgram(LinearProgram program, WorkMeter meter) {
    this(program, meter, program.hasIntegers());
  }

  WorkingProgram(LinearProgram program, WorkMeter meter, boolean mixed) {
    this.mixed = mixed;
    this.meter = meter;
    matrix = EditableMatrix.of(program, meter);
    rows = matrix.rows;
    columns = matrix.columns;
    offset = program.offset();
    rowsLeft = program.rowCount();
    columnsLeft = program.columnCount();
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    for (int term = 0; quadratic != null && term < quadratic.size(); term++) {
      curved.set(quadratic.first().get(term));
      curved.set(quadratic.second().get(term));
    }
    ProgramCopy stated = new ProgramCopy(program);
    meter.pollNow();
    cost = stated.costs;
    lower = Arrays.copyOf(stated.lowers, columnsLeft);
    upper = Arrays.copyOf(stated.uppers, columnsLeft);
    rowLower = Arrays.copyOfRange(stated.lowers, columnsLeft, columnsLeft + rowsLeft);
    rowUpper = Arrays.copyOfRange(stated.uppers, columnsLeft, columnsLeft + rowsLeft);
    rowRemoved = new boolean[rowsLeft];
    columnRemoved = new boolean[columnsLeft];
    integer = new boolean[columnsLeft];
    changedRows = new IndexQueue(rowsLeft);
    changedColumns = new IndexQueue(columnsLeft);
    meter.pollNow();
    tolerances = new Tolerances(rows, mixed, meter);
    activities = new RowActivities(rowsLeft, lower, upper);
    for (int column = 0; column < columnsLeft; column++) {
      meter.spend(columns.length(column));
      activities.countColumn(columns, column, 1);
      integer[column] = program.isInteger(column);
      changedColumns.add(column);
    }
    locks = new Locks(columnsLeft);
    for (int row = 0; row < rowsLeft; row++) {
      tolerances.requireModerate(row, rowLower[row]);
      tolerances.requireModerate(row, rowUpper[row]);
      // One big-M alone cancels with nothing.
      tolerances.requireModerate(row, mixed ? rows.secondLargest(row) : 0);
      changedRows.add(row);
      countLocks(row, 1);
      meter.pollAfter(rows.length(row));
    }
    workLimit = WORK_PER_ENTRY * size();
  }

  boolean hasWorkLeft() {
    return meter.work() < workLimit;
  }

  /** A copy of a row as it is now. */
  SparseRow row(int row) {
    return rows.copy(row, rowLower[row], rowUpper[row]);
  }

  /** The entry, among the columns, of a row that blocks a move of a column in this direction. */
  int lock(int column, int direction) {
    int entry = columns.start(column);
    while (!blocks(columns.index(entry), direction * columns.value(entry))) {
      entry++;
    }
    meter.spend(entry - columns.start(column));
    // The next search is then shorter, so a long column does not cost quadratic time.
    return entry - columns.start(column) > EditableMatrix.SHORT_SEARCH
        ? columns.promote(column, entry, rows)
        : entry;
  }

  int rowsLeft() {
    return rowsLeft;
  }

  int columnsLeft() {
    return columnsLeft;
  }

  /** The rows, columns and entries that are left. */
  long size() {
    return (long) rowsLeft + columnsLeft + matrix.entryCount();
  }

  /** Whether a row's bounds, an entry or a column's kind has been changed in place. */
  boolean isRewritten() {
    return edits > 0;
  }

  /** Grows with every reduction. */
  long changes() {
    return edits + boundChanges - rowsLeft - columnsLeft;
  }

  double offset() {
    return offset;
  }

  /** The steps that lead back to the original, in the order in which they were taken. */
  List<Undo> undos() {
    return undos;
  }

  void push(Undo undo) {
    undos.add(undo);
  }

  boolean isEquation(int row) {
    return rowLower[row] == rowUpper[row];
  }

  boolean hasInequality() {
    return IntStream.range(0, rows.count()).anyMatch(row -> !rowRemoved[row] && !isEquation(row));
  }

  boolean isBinary(int column) {
    return integer[column] && lower[column] == 0 && upper[column] == 1 && !columnRemoved[column];
  }

  /** 1 if a row has only an upper bound, −1 if only a lower one, else 0. */
  int onlySide(int row) {
    return (blocks(row, 1) ? 1 : 0) - (blocks(row, -1) ? 1 : 0);
  }

  /** A row's upper bound for a positive direction, else its lower bound. */
  double side(int row, double direction) {
    return direction > 0 ? rowUpper[row] : rowLower[row];
  }

  /** Whether a row limits a change of its activity that has the sign of {@code change}. */
  boolean blocks(int row, double change) {
    return change > 0 ? rowUpper[row] < POSITIVE_INFINITY : rowLower[row] > NEGATIVE_INFINITY;
  }

  /** A column's upper bound for a positive direction, else its lower bound. */
  double bound(int column, double direction) {
    return direction > 0 ? upper[column] : lower[column];
  }

  Bounds columnBounds(int column) {
    return new Bounds(lower[column], upper[column]);
  }

  Bounds rowBounds(int row) {
    return new Bounds(rowLower[row], rowUpper[row]);
  }

  /** Drops a row. Unless an undo says otherwise, it comes back basic with a dual of zero. */
  void removeRow(int row) {
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      changedColumns.add(rows.index(entry));
    }
    countLocks(row, -1);
    matrix.clearRow(row);
    rowRemoved[row] = true;
    rowsLeft--;
  }

  /** Drops a column as if its value were zero. */
  void removeColumn(int column) {
    activities.countColumn(columns, column, -1);
    queueRowsOf(column);
    matrix.clearColumn(column);
    columnRemoved[column] = true;
    columnsLeft--;
  }

  /** Subtracts an amount from both bounds of a row. */
  void shiftRow(int row, double amount) {
    if (amount != 0) {
      rowLower[row] = tolerances.subtract(row, rowLower[row], amount);
      rowUpper[row] = tolerances.subtract(row, rowUpper[row], amount);
    }
    changedRows.add(row);
  }

  void setRowBounds(int row, double newLower, double newUpper) {
    boolean unblocks =
        (newLower == NEGATIVE_INFINITY && blocks(row, -1))
            || (newUpper == POSITIVE_INFINITY && blocks(row, 1));
    boolean relocks =
        (newLower > NEGATIVE_INFINITY) != blocks(row, -1)
            || (newUpper < POSITIVE_INFINITY) != blocks(row, 1);
    if (relocks) {
      countLocks(row, -1);
    }
    rowLower[row] = newLower;
    rowUpper[row] = newUpper;
    if (relocks) {
      countLocks(row, 1);
    }
    edits++;
    changedRows.add(row);
    if (unblocks) {
      for (int entry = rows.start(row); entry < rows.end(row); entry++) {
        changedColumns.add(rows.index(entry));
      }
    }
  }

  /**
   * Sets narrower bounds. The activities follow at the next {@link #refresh}, so that many
   * tightenings of a long column cost one pass over it. The rules for integers need them at once.
   */
  void tightenColumn(int column, Bounds bounds) {
    lower[column] = bounds.lower();
    upper[column] = bounds.upper();
    boundChanges++;
    changedColumns.add(column);
    if (mixed) {
      refresh(column);
    }
  }

  /** Sets a column's upper bound for a positive direction, else its lower bound. */
  void setBound(int column, double direction, double bound) {
    setColumnBounds(
        column,
        direction > 0 ? new Bounds(lower[column], bound) : new Bounds(bound, upper[column]));
  }

  /**
   * Sets a bound as {@link #setBound} does, but queues nothing, for when no rule is left to run.
   */
  void setLastBound(int column, double direction, double bound) {
    (direction > 0 ? upper : lower)[column] = bound;
    boundChanges++;
    meter.spend(columns.length(column));
    activities.rebound(columns, column, lower[column], upper[column]);
  }

  void markInteger(int column) {
    integer[column] = true;
    edits++;
    changedColumns.add(column);
    queueRowsOf(column);
  }

  /** Sets any bounds. */
  void setColumnBounds(int column, Bounds bounds) {
    tightenColumn(column, bounds);
    refresh(column);
  }

  /** Brings the activities up to date with a column's bounds. */
  void refresh(int column) {
    if (!activities.uses(column, lower[column], upper[column])) {
      meter.spend(columns.length(column));
      activities.rebound(columns, column, lower[column], upper[column]);
      queueRowsOf(column);
    }
  }

  void addToEntry(int row, int column, double amount) {
    int entry = matrix.find(row, column);
    replace(entry, row, column, EditableMatrix.sum(matrix.valueAt(entry), amount));
  }

  /** Sets an entry, zero or not. This may reorder its row and its column. */
  void setEntry(int row, int column, double value) {
    replace(matrix.find(row, column), row, column, value);
    edits++;
    changedRows.add(row);
    changedColumns.add(column);
  }

  private void replace(int entry, int row, int column, double after) {
    double before = matrix.valueAt(entry);
    matrix.setAt(entry, row, column, after);
    if (before != 0) {
      activities.count(row, column, before, -1);
      locks.count(column, before, rowLower[row], rowUpper[row], -1);
    }
    if (after != 0) {
      activities.count(row, column, after, 1);
      locks.count(column, after, rowLower[row], rowUpper[row], 1);
    }
  }

  void addToOffset(double amount) {
    offset += amount;
  }

  /** Subtracts a multiple of (activity − right-hand side), which is zero, from the objective. */
  void priceOut(int equation, double multiple) {
    if (multiple == 0) {
      return;
    }
    offset += multiple * rowLower[equation];
    for (int entry = rows.start(equation); entry < rows.end(equation); entry++) {
      int column = rows.index(entry);
      cost[column] = EditableMatrix.sum(cost[column], -multiple * rows.value(entry));
      changedColumns.add(column);
    }
  }

  private void countLocks(int row, int sign) {
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      locks.count(rows.index(entry), rows.value(entry), rowLower[row], rowUpper[row], sign);
    }
  }

  private void queueRowsOf(int column) {
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      changedRows.add(columns.index(entry));
    }
  }
}
