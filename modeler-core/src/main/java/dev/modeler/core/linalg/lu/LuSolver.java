package dev.modeler.core.linalg.lu;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseVector;

/**
 * Solves with a factorised basis B, by FTRAN (Bx = b, from rows to basis positions) and by BTRAN
 * (Bᵀy = c, from positions to rows).
 */
public final class LuSolver {
  private final Factorization factors;
  private final SolveWorkspace space;
  private final PackedVector spike;
  private final PackedVector inverseRow;

  /** Creates a solver with a workspace of its own. */
  public LuSolver(Factorization factors) {
    this.factors = factors;
    space = new SolveWorkspace(factors.capacity());
    spike = new PackedVector(factors.capacity());
    inverseRow = new PackedVector(factors.capacity());
  }

  /**
   * Adds a multiple of a column to the right-hand side of the next {@link #ftran(SparseVector)}.
   */
  public void addColumn(int column, double multiple) {
    SparseMatrix matrix = factors.matrix;
    for (int entry = matrix.starts[column], end = matrix.starts[column + 1]; entry < end; entry++) {
      space.add(factors.slotOfRow[matrix.indices[entry]], multiple * matrix.values[entry]);
    }
    space.work += 2L * matrix.length(column);
  }

  /** Solves for the columns that were added. */
  public void ftran(SparseVector result) {
    factors.applyInverseLower(space);
    finishFtran(result);
  }

  /** Solves Bx = b. The result may be b itself. */
  public void ftran(SparseVector byRow, SparseVector result) {
    space.load(byRow, factors.slotOfRow);
    ftran(result);
  }

  /** Solves for the column that is about to enter the basis, and keeps its spike. */
  public void enteringColumn(int column, SparseVector result) {
    addColumn(column, 1);
    factors.applyInverseLower(space);
    space.prune(factors.slots, factors.inversePivots, spike);
    finishFtran(result);
  }

  /** Solves Bᵀy = c. The result may be c itself. It spoils what {@link #leavingRow} kept. */
  public void btran(SparseVector byPosition, SparseVector result) {
    space.load(byPosition, factors.slotOfPosition);
    for (int place = 0; place < byPosition.count; place++) {
      int slot = factors.slotOfPosition[byPosition.indices[place]];
      space.values[slot] *= factors.inversePivots[slot];
    }
    startBtran();
    finishBtran(result);
  }

  /** Computes the row of B⁻¹ for the position that is about to leave, and keeps its row of U⁻¹. */
  public void leavingRow(int position, SparseVector result) {
    int slot = factors.slotOfPosition[position];
    space.add(slot, 1);
    startBtran();
    double scale = factors.inversePivots[slot];
    for (int place = 0; place < inverseRow.count; place++) {
      space.values[inverseRow.indices[place]] *= scale;
    }
    finishBtran(result);
  }

  /**
   * Keeps what {@link #leavingRow} keeps, for a caller that has no use for the row. Returns the
   * pivot of the last {@link #enteringColumn} as that row gives it, which saves the solve with L.
   */
  public double leavingPivot(int position) {
    int slot = factors.slotOfPosition[position];
    space.add(slot, 1);
    startBtran();
    double sum = 0;
    for (int place = 0; place < spike.count; place++) {
      sum += spike.values[place] * space.values[spike.indices[place]];
    }
    space.work += spike.count;
    space.clear(factors.slots);
    return sum * factors.inversePivots[slot];
  }

  /**
   * Puts the last {@link #enteringColumn} at the position of the last {@link #leavingRow}, where
   * its solution is the pivot.
   */
  public void update(int position, double pivot) {
    factors.update(position, spike, inverseRow, pivot);
  }

  /**
   * Borders the factors with a row that was empty when they were made, and whose logical is at a
   * position. With a as its entries in the basic columns, the row goes last and L gets the line
   * aᵀ(UD)⁻¹.
   *
   * @param negated −a by position. It becomes the new row of B⁻¹, without the 1 of the row itself.
   */
  public void fillRow(int row, int position, SparseVector negated) {
    btran(negated, negated);
    spike.count = 0;
    update(position, 1);
    factors.moveToNewestSlot(row);
  }

  /** Returns the work since the last call. */
  public long takeWork() {
    long work = space.work;
    space.work = 0;
    return work;
  }

  /** Returns the work that was spent on updates' entries since the last call. */
  public long takeUpdateWork() {
    long work = space.updateWork;
    space.updateWork = 0;
    return work;
  }

  private void startBtran() {
    factors.applyInverseUpperTransposed(space);
    space.prune(factors.slots, factors.inversePivots, inverseRow);
  }

  private void finishFtran(SparseVector result) {
    factors.applyInverseUpper(space);
    result.clear();
    space.drain(factors.slots, factors.positionOfSlot, factors.inversePivots, result);
  }

  private void finishBtran(SparseVector result) {
    factors.applyInverseLowerTransposed(space);
    result.clear();
    space.drain(factors.slots, factors.rowOfSlot, factors.rowScales, result);
  }
}
