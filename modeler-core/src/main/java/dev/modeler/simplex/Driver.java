package dev.modeler.simplex;

import dev.modeler.lu.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/**
 * One solve: rounds of the dual and the primal simplex until the true problem is optimal.
 *
 * <p>Each method keeps its own kind of feasibility by altering the problem: the dual simplex the
 * costs, the primal simplex the bounds. So each round starts by undoing that and looking afresh.
 * The first round works to a loose tolerance, which allows larger pivots; later ones polish to the
 * requested tolerance, and give ground if rounding errors keep them from it.
 */
final class Driver {
  private static final double WORKING_TOLERANCE = 1e-7;
  private static final double LOOSEST_TOLERANCE = 1e-6;
  private static final double CLEAR_VIOLATION = 1e-4;
  private static final int STRICT_ROUNDS = 8;
  private static final int MOST_ROUNDS = 40;
  private static final int MOST_SIFTINGS = 200;
  private static final int LEAST_ROWS_TO_CRASH = 20;

  /** A correction this far below the tolerance leaves nothing for a second one. */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /** With more, a solve that is told to stop has no time to hand back its basis. */
  private static final int MOST_VARIABLES_TO_TIDY = 100_000;

  private final Problem problem;
  private final Budget budget;
  private final Vertex vertex;
  private final int patience;
  private final boolean warm;
  private final boolean crashed;
  private @Nullable DualSimplex dual;
  private @Nullable PrimalSimplex primal;
  private double tolerance;

  /** An endless improving edge, which proves unboundedness once a feasible point is known. */
  private double @Nullable [] improvingRay;

  Driver(Problem problem, @Nullable Basis start, double tolerance, Budget budget, int patience) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.budget = budget;
    this.patience = patience;
    warm = start != null;
    budget.pollAfterPass(problem);
    Variables variables = new Variables(problem);
    budget.pollAfterPass(problem);
    if (start != null) {
      variables.load(start);
    }
    crashed = !warm && problem.rows >= LEAST_ROWS_TO_CRASH && Crash.apply(problem, variables);
    budget.pollAfterPass(problem);
    vertex = new Vertex(problem, variables, budget);
  }

  Result solve() {
    Result result;
    try {
      result = runRounds();
    } catch (WorkMeter.Stopped stopped) {
      if (problem.variables > MOST_VARIABLES_TO_TIDY && !budget.isOutOfIterations()) {
        boolean feasible = vertex.values.largestViolation() <= LOOSEST_TOLERANCE;
        result = feasible ? withValues(Outcome.STOPPED) : Result.of(Outcome.STOPPED);
        return result.withIterations(budget.iterations());
      }
      result = withValues(Outcome.STOPPED);
    }
    vertex.variables.restoreBounds();
    return result.withBasis(vertex.variables.toBasis()).withIterations(budget.iterations());
  }

  private Result runRounds() {
    budget.pollAfterPass(problem);
    vertex.factorize();
    budget.pollAfterPass(problem);
    vertex.reducedCosts.compute();
    budget.pollAfterPass(problem);
    vertex.values.compute();
    // A start that is clearly infeasible needs no more digits before its pivots.
    if (warm && !(vertex.values.largestViolation() > CLEAR_VIOLATION)) {
      lookAfresh();
    }
    budget.report(vertex);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      budget.pollAfterPass(problem);
      double violation = vertex.values.largestViolation();
      double gain = vertex.reducedCosts.largestGain();
      if (Double.isNaN(violation + gain)) {
        break;
      }
      if (round >= STRICT_ROUNDS && round % 2 == 0) {
        tolerance = Math.max(tolerance, Math.min(10 * tolerance, LOOSEST_TOLERANCE));
      }
      if (violation <= tolerance && improvingRay != null) {
        return withValues(Outcome.UNBOUNDED).withRay(improvingRay);
      }
      if (violation <= tolerance && gain <= tolerance) {
        return withValues(Outcome.OPTIMAL).withDuals(vertex.reducedCosts.duals);
      }
      boolean rough = round < 2 && Math.max(violation, gain) > WORKING_TOLERANCE;
      double working = rough ? Math.max(tolerance, WORKING_TOLERANCE) : tolerance;
      Ending dualEnding = Ending.OPTIMAL;
      if (round == 0 && !warm) {
        dualEnding = runCold(working);
      } else if (violation <= working && improvingRay == null) {
        runPrimal(working);
      } else {
        dualEnding = dual().run(working);
      }
      if (dualEnding == Ending.RAY && isBeyondRounding()) {
        return Result.of(Outcome.INFEASIBLE).withRay(dual().ray());
      }
      lookAfresh();
    }
    return withValues(Outcome.FAILED);
  }

  private void runPrimal(double working) {
    if (primal == null) {
      primal = new PrimalSimplex(vertex, budget, patience);
    }
    if (primal.run(working) == Ending.RAY) {
      improvingRay = primal.ray();
    }
  }

  /** The bulk of a cold solve: one run of the dual simplex, or sifting if the problem is wide. */
  private Ending runCold(double working) {
    if (crashed) {
      dual().measureEdges();
    }
    budget.pollAfterPass(problem);
    dual().perturbCosts();
    budget.pollAfterPass(problem);
    if (Sifting.suits(problem)) {
      if (sift(working)) {
        return Ending.OPTIMAL;
      }
      lookAfresh();
      dual().perturbCosts();
    }
    dual().seekDualFeasibility(working);
    budget.pollAfterPass(problem);
    return dual().run(working);
  }

  /**
   * Finds a feasible vertex among few columns, then improves it with the primal simplex. Returns
   * false if few columns are not enough.
   */
  private boolean sift(double working) {
    Sifting sifting = new Sifting(vertex, budget.meter);
    sifting.park();
    while (dual().run(working) == Ending.RAY) {
      if (!sifting.widen()) {
        return false;
      }
      lookAfresh();
      dual().perturbCosts();
      sifting.park();
    }
    for (int round = 0; round < MOST_SIFTINGS && improvingRay == null; round++) {
      lookAfresh();
      if (vertex.reducedCosts.largestGain() <= working) {
        break;
      }
      sifting.park();
      runPrimal(working);
    }
    return true;
  }

  /**
   * Whether the violation behind the dual ray is more than the rounding error of its sum. If not,
   * the tolerance grows to allow it.
   */
  private boolean isBeyondRounding() {
    double size = 0;
    for (int variable = 0; variable < problem.variables; variable++) {
      double value = Math.abs(vertex.values.valueOf(variable));
      for (int entry = problem.matrix.starts[variable];
          entry < problem.matrix.starts[variable + 1];
          entry++) {
        double multiplier = vertex.inverseRow.values[problem.matrix.indices[entry]];
        size += Math.abs(multiplier * problem.matrix.values[entry]) * value;
      }
    }
    double violation = dual().rayViolation();
    if (violation > 1e-13 * size) {
      return true;
    }
    tolerance = Math.max(tolerance, 2 * violation);
    return false;
  }

  /** Returns to the true problem and computes its values and reduced costs to full accuracy. */
  private void lookAfresh() {
    if (vertex.variables.restoreBounds()) {
      vertex.pivotRow.reviewAll();
    }
    budget.pollAfterPass(problem);
    vertex.reducedCosts.restoreCosts();
    double error = vertex.values.refine();
    if (error > NEGLIGIBLE_SHARE * tolerance) {
      error = vertex.values.refine();
    }
    budget.pollAfterPass(problem);
    error = Math.max(error, vertex.reducedCosts.computeAccurately());
    budget.pollAfterPass(problem);
    if (!(error <= tolerance) && !vertex.inverse.isFresh()) {
      vertex.factorize();
      vertex.values.compute();
      vertex.values.refine();
      vertex.reducedCosts.computeAccurately();
    }
  }

  private DualSimplex dual() {
    if (dual == null) {
      dual = new DualSimplex(vertex, budget, patience);
    }
    return dual;
  }

  private Result withValues(Outcome outcome) {
    double[] point = new double[problem.structurals];
    for (int variable = 0; variable < point.length; variable++) {
      point[variable] = vertex.values.valueOf(variable);
    }
    return Result.of(outcome).withValues(point);
  }
}
