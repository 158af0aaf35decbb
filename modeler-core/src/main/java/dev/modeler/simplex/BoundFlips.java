package dev.modeler.simplex;

import dev.modeler.lu.Solver;
import dev.modeler.lu.SparseVector;
import dev.modeler.simplex.SecondThread.Lane;

/** Moves the variables that a ratio test passed to their other bounds, with one solve for all. */
final class BoundFlips implements Runnable {
  /** B⁻¹ times the sum of the moves' columns. */
  final SparseVector column;

  private final Vertex vertex;
  private final Variables variables;
  private final DualRatioTest ratioTest;
  private final SecondThread secondThread;
  private final Solver solver;
  private long usualWork;

  BoundFlips(Vertex vertex, DualRatioTest ratioTest, SecondThread secondThread) {
    this.vertex = vertex;
    this.ratioTest = ratioTest;
    this.secondThread = secondThread;
    variables = vertex.variables;
    solver = vertex.inverse.spareSolver;
    column = new SparseVector(vertex.problem.rows);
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
      vertex.inverse.charge(work, solver.takeUpdateWork());
    }
  }

  @Override
  public void run() {
    for (int index = 0; index < ratioTest.flipCount(); index++) {
      solver.addColumn(ratioTest.flip(index), move(ratioTest.flip(index)));
    }
    solver.forward(column);
  }

  /** Makes the moves, and returns the change of the objective. */
  double apply() {
    double change = 0;
    for (int index = 0; index < ratioTest.flipCount(); index++) {
      int variable = ratioTest.flip(index);
      change += move(variable) * vertex.reducedCosts.values[variable];
      variables.flip(variable);
    }
    vertex.values.step(column, 1);
    return change;
  }

  private double move(int variable) {
    return variables.moves[variable] * variables.range(variable);
  }
}
