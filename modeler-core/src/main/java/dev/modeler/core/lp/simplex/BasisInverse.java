package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.Factorization;
import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.lu.PartialFtran;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The factorised basis, and the decision of when to factorise again.
 *
 * <p>Each update makes later solves dearer by about the same amount. The mean cost of an iteration
 * is then least if the basis is factorised when the extra work so far equals that of a fresh start.
 */
final class BasisInverse {
  final LuSolver solver;

  /** For the steps that may run on a second thread; the same solver if there can be none. */
  final LuSolver spareSolver;

  private final Factorization factors;
  private final VariableStatuses variables;
  private final WorkMeter meter;

  /** The work of computing values and reduced costs afresh, which follows a factorisation. */
  private final long refreshWork;

  private long updateWork;
  private boolean suspect;

  /** The updates at the last {@link #mark}, or −1 if the factors have been replaced since. */
  private int markedUpdates = -1;

  private long markedWork;

  /**
   * The rows that have been emptied since the factorisation. Each has a basic and free logical, so
   * what the factors still hold of it affects no other variable.
   */
  private final BitSet emptied = new BitSet();

  BasisInverse(ComputationalForm form, VariableStatuses variables, SimplexBudget budget) {
    this.variables = variables;
    meter = budget.meter;
    factors = new Factorization(form.matrix, meter);
    solver = new LuSolver(factors);
    spareSolver = budget.large ? new LuSolver(factors) : solver;
    refreshWork = 2L * form.matrix.values.length + 15L * form.variables + 2000;
  }

  /** Factorises, and returns whether the basis was singular and has been repaired. */
  boolean factorize() {
    markedUpdates = -1;
    emptied.clear();
    boolean repaired = factors.factorize(variables.heading) > 0;
    if (repaired) {
      variables.adoptHeading();
    }
    meter.add(refreshWork);
    updateWork = 0;
    suspect = false;
    return repaired;
  }

  void update(int position, double pivot) {
    solver.update(position, pivot);
    charge(solver.takeWork(), solver.takeUpdateWork());
  }

  /** Counts the work of solves, of which a part went into the updates' entries. */
  void charge(long work, long onUpdates) {
    meter.add(work);
    updateWork += onUpdates;
  }

  /** Notes a change of rows, and returns whether the factors can follow it by updates. */
  boolean followsRows(int[] emptiedRows, int[] filledRows) {
    markedUpdates = -1;
    Arrays.stream(emptiedRows).forEach(emptied::set);
    return 2 * filledRows.length <= factors.room()
        && Arrays.stream(filledRows).noneMatch(emptied::get);
  }

  PartialFtran probe(SparseVector right) {
    return new PartialFtran(factors, right);
  }

  void mark() {
    markedUpdates = factors.updates();
    markedWork = updateWork;
  }

  /** Returns to the factors of the last {@link #mark}; false if they are gone. */
  boolean returnToMark() {
    if (markedUpdates < 0 || suspect) {
      return false;
    }
    factors.rollBack(markedUpdates);
    updateWork = markedWork;
    return true;
  }

  boolean isFresh() {
    return factors.updates() == 0;
  }

  boolean isSuspect() {
    return suspect;
  }

  boolean isDue() {
    return suspect || factors.room() == 0 || updateWork > factors.factorWork() + refreshWork;
  }

  /** Asks for a factorisation before the next iteration. */
  void distrust() {
    suspect = true;
  }

  /**
   * Compares the pivot as the column gives it with the same number from the row. If they differ,
   * the factors have lost accuracy, and are made afresh or more strictly where that can help.
   */
  boolean confirms(double fromColumn, double fromRow) {
    double error = Math.abs(fromColumn - fromRow);
    if (error <= 1e-7 * Math.abs(fromColumn)) {
      return true;
    }
    boolean tightened = factors.updates() < 10 && factors.tightenThreshold();
    suspect = tightened || !isFresh();
    return !suspect && error <= 1e-3 * Math.abs(fromColumn);
  }
}
