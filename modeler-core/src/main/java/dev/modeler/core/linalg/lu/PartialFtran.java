package dev.modeler.core.linalg.lu;

import dev.modeler.core.linalg.sparse.SparseVector;

/**
 * Solves Bx = b for a caller that needs few entries of x: they are read in place. It has a
 * workspace of its own, so it may run while a {@link LuSolver} reads the same factors.
 */
public final class PartialFtran implements Runnable {
  private final Factorization factors;
  private final SparseVector right;
  private final SolveWorkspace space;
  private int usedSlots;

  /** Creates a probe that solves for whatever b holds when it runs. */
  public PartialFtran(Factorization factors, SparseVector right) {
    this.factors = factors;
    this.right = right;
    space = new SolveWorkspace(factors.capacity());
  }

  /** Solves. */
  @Override
  public void run() {
    space.clear(usedSlots);
    usedSlots = factors.slots;
    space.work = 0;
    space.updateWork = 0;
    space.load(right, factors.slotOfRow);
    factors.applyInverseLower(space);
    factors.applyInverseUpper(space);
  }

  /** Returns x at a basis position, until the factors change. */
  public double at(int position) {
    int slot = factors.slotOfPosition[position];
    return space.values[slot] * factors.inversePivots[slot];
  }

  /** Returns the work of the last solve. */
  public long work() {
    return space.work;
  }

  /** Returns the part of that work which was spent on updates' entries. */
  public long updateWork() {
    return space.updateWork;
  }
}
