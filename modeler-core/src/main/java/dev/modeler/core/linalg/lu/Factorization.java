package dev.modeler.core.linalg.lu;

import static dev.modeler.core.linalg.lu.EliminationRecord.NONE;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The basis as B = L U D, up to permutations, with L and U unit triangular and D diagonal.
 *
 * <p>The factors are indexed by slot: the k-th pivot has slot k. An update (Forrest and Tomlin,
 * 1972) retires the slot of the leaving column and opens one after all others. The new slot's
 * column of U is the spike L⁻¹a. Its row of L is minus the retired row of U⁻¹, which is the
 * combination of rows that has nothing left in the remaining columns. So both factors stay
 * triangular, nothing is ever deleted, and the updates are as hypersparse in a solve as the rest.
 * Each factor is held by columns and by rows.
 */
public final class Factorization {
  // A pivot's least share of its column: low for sparsity, raised when accuracy is lost.
  private static final double USUAL_THRESHOLD = 0.1;
  private static final double STRICTEST_THRESHOLD = 0.9;

  /** A column with no pivot of this size is better left out of a basis that can do without it. */
  private static final double CLEAR_PIVOT = 1e-3;

  final SparseMatrix matrix;

  /** The matrix is [A I], and this is the first column of I. */
  private final int structurals;

  private final TriangularFactor lowerByColumn;
  private final TriangularFactor lowerByRow;
  private final TriangularFactor upperByColumn;
  private final TriangularFactor upperByRow;
  private final FactorUpdates lowerBorder;
  private final FactorUpdates upperBorder;
  final int[] slotOfRow;
  final int[] slotOfPosition;

  /** The row or position of each slot; the number of rows for a slot that has none. */
  final int[] rowOfSlot;

  final int[] positionOfSlot;

  /** 1 / D for each slot in use, and zero for a retired one. */
  final double[] inversePivots;

  /** One for each slot that stands for a row, and zero for the others. */
  final double[] rowScales;

  int slots;

  private final WorkMeter meter;
  private final EliminationRecord record;
  private @Nullable Singletons singletons;
  private @Nullable Markowitz markowitz;
  private double threshold = USUAL_THRESHOLD;
  private long factorWork;

  /** For each update, the inverse pivot of the slot that it retired. */
  private final double[] retiredPivots;

  /** Creates room for the bases of a matrix. */
  public Factorization(SparseMatrix matrix, WorkMeter meter) {
    this.matrix = matrix;
    structurals = matrix.columns() - matrix.rows;
    this.meter = meter;
    int size = matrix.rows;
    int capacity = size + Math.min(2 * size + 4, Math.min(200 + size / 8, 4000));
    record = new EliminationRecord(size, capacity);
    slotOfRow = record.slotOfRow;
    slotOfPosition = record.slotOfPosition;
    inversePivots = record.inversePivots;
    lowerByColumn = new TriangularFactor(size);
    lowerByRow = new TriangularFactor(size);
    upperByColumn = new TriangularFactor(size);
    upperByRow = new TriangularFactor(size);
    lowerBorder = new FactorUpdates(size, capacity);
    upperBorder = new FactorUpdates(size, capacity);
    rowOfSlot = new int[capacity];
    positionOfSlot = new int[capacity];
    retiredPivots = new double[capacity - size];
    rowScales = new double[capacity];
  }

  /**
   * Returns a basis of [A I] with as many of some columns as are clearly independent, and logical
   * columns for the rest.
   *
   * @param wanted at most one column for each row
   */
  public static int[] basisAmong(SparseMatrix matrix, int[] wanted, WorkMeter meter) {
    // An empty column, put in before the logicals, fills the list up.
    int empty = matrix.columns() - matrix.rows;
    int[] starts = new int[matrix.starts.length + 1];
    Arrays.setAll(starts, column -> matrix.starts[column > empty ? column - 1 : column]);
    int[] heading = new int[matrix.rows];
    Arrays.fill(heading, empty);
    for (int position = 0; position < wanted.length; position++) {
      heading[position] = wanted[position] + (wanted[position] < empty ? 0 : 1);
    }
    Factorization factors =
        new Factorization(
            new SparseMatrix(matrix.rows, starts, matrix.indices, matrix.values), meter);
    factors.record.leastPivot = CLEAR_PIVOT;
    factors.record.expectsDependence = true;
    factors.eliminate(heading);
    factors.completeWithLogicals(heading);
    return Arrays.stream(heading).map(column -> column > empty ? column - 1 : column).toArray();
  }

  /**
   * Factorises the basis whose columns are listed by position. If it is singular, logical columns
   * replace the dependent ones in the list.
   *
   * @return the number of columns replaced
   */
  public int factorize(int[] heading) {
    long before = meter.work();
    int size = matrix.rows;
    eliminate(heading);
    int rank = record.pivots;
    completeWithLogicals(heading);
    Arrays.fill(rowOfSlot, size, capacity(), size);
    Arrays.fill(rowScales, 0, size, 1);
    Arrays.fill(rowScales, size, capacity(), 0);
    for (int index = 0; index < size; index++) {
      rowOfSlot[slotOfRow[index]] = index;
      positionOfSlot[slotOfPosition[index]] = index;
    }
    load(record.lower, rank, lowerByColumn, lowerByRow);
    load(record.upper, rank, upperByColumn, upperByRow);
    lowerBorder.clear();
    upperBorder.clear();
    slots = size;
    meter.add(20L * size + 8L * (record.lower.count + record.upper.count));
    factorWork = meter.work() - before;
    return size - rank;
  }

  /** Returns the number of updates since the last factorisation. */
  public int updates() {
    return slots - matrix.rows;
  }

  /** Returns the number of updates that there is still room for. */
  public int room() {
    return capacity() - slots;
  }

  /** Returns the work that the last factorisation took. */
  public long factorWork() {
    return factorWork;
  }

  /** Trades sparsity for stability from now on, and returns false if it cannot any more. */
  public boolean tightenThreshold() {
    double before = threshold;
    threshold = Math.min(3 * threshold, STRICTEST_THRESHOLD);
    return threshold > before;
  }

  /** Undoes the latest updates, until as many are left as given. */
  public void rollBack(int updates) {
    while (updates() > updates) {
      int position = positionOfSlot[--slots];
      lowerBorder.removeLast();
      upperBorder.removeLast();
      int slot = upperBorder.reinstateLast();
      upperByColumn.reinstate(slot);
      upperByRow.reinstate(slot);
      inversePivots[slot] = retiredPivots[updates()];
      positionOfSlot[slot] = position;
      slotOfPosition[position] = slot;
    }
  }

  int capacity() {
    return inversePivots.length;
  }

  void applyInverseLower(SolveWorkspace space) {
    lowerByColumn.ascend(space);
    lowerBorder.gather(space);
  }

  void applyInverseUpper(SolveWorkspace space) {
    upperBorder.scatter(space);
    upperByColumn.descend(space);
  }

  void applyInverseUpperTransposed(SolveWorkspace space) {
    upperByRow.ascend(space);
    upperBorder.gather(space);
  }

  void applyInverseLowerTransposed(SolveWorkspace space) {
    lowerBorder.scatter(space);
    lowerByRow.descend(space);
  }

  void update(int position, PackedVector spike, PackedVector inverseRow, double pivot) {
    int retired = slotOfPosition[position];
    int slot = slots++;
    double inversePivot = inversePivots[retired] / pivot;
    lowerBorder.append(inverseRow, -1);
    upperBorder.retire(retired);
    upperBorder.append(spike, inversePivot);
    upperByColumn.retire(retired);
    upperByRow.retire(retired);
    retiredPivots[slot - matrix.rows] = inversePivots[retired];
    inversePivots[retired] = 0;
    positionOfSlot[retired] = matrix.rows;
    inversePivots[slot] = inversePivot;
    positionOfSlot[slot] = position;
    slotOfPosition[position] = slot;
    meter.add(8L * (spike.count + inverseRow.count));
  }

  /** Makes the newest slot stand for a row. That cannot be rolled back. */
  void moveToNewestSlot(int row) {
    rowOfSlot[slotOfRow[row]] = matrix.rows;
    rowScales[slotOfRow[row]] = 0;
    slotOfRow[row] = slots - 1;
    rowOfSlot[slots - 1] = row;
    rowScales[slots - 1] = 1;
  }

  private void eliminate(int[] heading) {
    record.reset();
    for (int position = 0; position < heading.length; position++) {
      if (heading[position] >= structurals) {
        record.pivot(heading[position] - structurals, position, 1);
      }
    }
    if (record.pivots == heading.length) {
      return;
    }
    if (singletons == null) {
      singletons = new Singletons(matrix, record);
    }
    meter.add(singletons.eliminate(heading));
    if (record.pivots < heading.length) {
      if (markowitz == null) {
        markowitz = new Markowitz(matrix, record, meter);
      }
      markowitz.eliminate(heading, singletons, threshold);
    }
  }

  /** L leaves the unit column of a row without a pivot as it is, so it is its own column of U. */
  private void completeWithLogicals(int[] heading) {
    int row = 0;
    for (int position = 0; record.pivots < heading.length; position++) {
      if (slotOfPosition[position] == NONE) {
        while (slotOfRow[row] != NONE) {
          row++;
        }
        heading[position] = structurals + row;
        record.pivot(row, position, 1);
      }
    }
  }

  private void load(
      FactorEntries factor, int rank, TriangularFactor byColumn, TriangularFactor byRow) {
    record.normalise(factor, rank);
    byColumn.load(record.firstDense, factor.count, factor.columns, factor.rows, factor.values);
    byRow.load(record.firstDense, factor.count, factor.rows, factor.columns, factor.values);
  }
}
