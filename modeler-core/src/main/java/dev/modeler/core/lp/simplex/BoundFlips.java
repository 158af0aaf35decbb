package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.simplex.SecondThread.Lane;

/** Moves the variables that a ratio test passed to their other bounds, with one solve for all. */
final class BoundFlips implements Runnable {
  /** B⁻¹ times the sum of the moves' columns. */
  final SparseVector column;

  private final SimplexState state;
  private final VariableStatuses variables;
  private final DualRatioTest ratioTest;
  private final SecondThread secondThread;
  private final LuSolver solver;
  private long usualWork;

  BoundFlips(SimplexState state, DualRatioTest ratioTest, SecondThread secondThread) {
    this.state = state;
    this.ratioTest = ratioTest;
    this.secondThread = secondThread;
    variables = state.variables;
    solver = state.inverse.spareSolver;
    column = new SparseVector(state.form.rows);
  }

  /** Starts on the solve. Nothing may change until the end. */
  void begin() {
    if (ratioTest.flipCount() > 0) {
      secondThread.fork(Lane.FLIPS, this, usualWork);
    }
  }

  void end() {
    if (ratioTest.flipCount() > 0) {
      secondThread.join(Lane.FLIPS);
      long work = solver.takeWork();
      usualWork += (work - usualWork) / 8;
      state.inverse.charge(work, solver.takeUpdateWork());
    }
  }

  @Override
  public void run() {
    for (int index = 0; index < ratioTest.flipCount(); index++) {
      solver.addColumn(ratioTest.flip(index), move(ratioTest.flip(index)));
    }
    solver.ftran(column);
  }

  /** Makes the moves, and returns the change of the objective. */
  double apply() {
    double change = 0;
    for (int index = 0; index < ratioTest.flipCount(); index++) {
      int variable = ratioTest.flip(index);
      change += move(variable) * state.reducedCosts.values[variable];
      variables.flip(variable);
    }
    state.values.step(column, 1);
    return change;
  }

  private double move(int variable) {
    return variables.moves[variable] * variables.range(variable);
  }
}
