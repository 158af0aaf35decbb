package dev.modeler.lu;

/**
 * Solves with a factorised basis B, forwards (Bx = b, from rows to basis positions) and backwards
 * (Bᵀy = c, from positions to rows). Several solvers may read one factorisation at the same time.
 */
public final class Solver {
  private final Factorization factors;
  private final Workspace space;
  private final PackedVector spike;
  private final PackedVector inverseRow;

  /** Creates a solver with a workspace of its own. */
  public Solver(Factorization factors) {
    this.factors = factors;
    space = new Workspace(factors.capacity());
    spike = new PackedVector(factors.capacity());
    inverseRow = new PackedVector(factors.capacity());
  }

  /**
   * Adds a multiple of a column to the right-hand side of the next {@link #forward(SparseVector)}.
   */
  public void addColumn(int column, double multiple) {
    ColumnMatrix matrix = factors.matrix;
    for (int entry = matrix.starts[column], end = matrix.starts[column + 1]; entry < end; entry++) {
      space.add(factors.slotOfRow[matrix.indices[entry]], multiple * matrix.values[entry]);
    }
    space.work += 2L * matrix.length(column);
  }

  /** Solves for the columns that were added. */
  public void forward(SparseVector result) {
    factors.lowerByColumn.ascend(space, factors.slots);
    finishForward(result);
  }

  /** Solves Bx = b. The result may be b itself. */
  public void forward(SparseVector byRow, SparseVector result) {
    for (int place = 0; place < byRow.count; place++) {
      int row = byRow.indices[place];
      space.add(factors.slotOfRow[row], byRow.values[row]);
    }
    space.work += 2L * byRow.count;
    forward(result);
  }

  /** Solves for the column that is about to enter the basis, and keeps its spike. */
  public void enteringColumn(int column, SparseVector result) {
    addColumn(column, 1);
    factors.lowerByColumn.ascend(space, factors.slots);
    space.prune(factors.slots, factors.inversePivots, spike);
    finishForward(result);
  }

  /** Solves Bᵀy = c. The result may be c itself. It spoils what {@link #leavingRow} kept. */
  public void backward(SparseVector byPosition, SparseVector result) {
    for (int place = 0; place < byPosition.count; place++) {
      int position = byPosition.indices[place];
      int slot = factors.slotOfPosition[position];
      space.add(slot, byPosition.values[position] * factors.inversePivots[slot]);
    }
    space.work += 2L * byPosition.count;
    factors.upperByRow.ascend(space, factors.slots);
    space.prune(factors.slots, factors.inversePivots, inverseRow);
    finishBackward(result);
  }

  /** Computes the row of B⁻¹ for the position that is about to leave, and keeps its row of U⁻¹. */
  public void leavingRow(int position, SparseVector result) {
    int slot = factors.slotOfPosition[position];
    space.add(slot, 1);
    factors.upperByRow.ascend(space, factors.slots);
    space.prune(factors.slots, factors.inversePivots, inverseRow);
    double scale = factors.inversePivots[slot];
    for (int place = 0; place < inverseRow.count; place++) {
      space.values[inverseRow.indices[place]] *= scale;
    }
    finishBackward(result);
  }

  /**
   * Puts the last {@link #enteringColumn} at the position of the last {@link #leavingRow}.
   *
   * @param pivot the entering column's solution at that position
   */
  public void update(int position, double pivot) {
    factors.update(position, spike, inverseRow, pivot);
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

  private void finishForward(SparseVector result) {
    factors.upperByColumn.descend(space, factors.slots);
    result.clear();
    space.drain(factors.slots, factors.positionOfSlot, factors.inversePivots, result);
  }

  private void finishBackward(SparseVector result) {
    factors.lowerByRow.descend(space, factors.slots);
    result.clear();
    space.drain(factors.slots, factors.rowOfSlot, factors.rowScales, result);
  }
}
