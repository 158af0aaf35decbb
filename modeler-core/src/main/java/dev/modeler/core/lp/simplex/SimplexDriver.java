package dev.modeler.core.lp.simplex;

import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.Stopped;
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
final class SimplexDriver {
  private static final double WORKING_TOLERANCE = 1e-7;
  private static final double LOOSEST_TOLERANCE = 1e-6;
  private static final double CLEAR_VIOLATION = 1e-4;

  // A solve takes two or three rounds; more mean that rounding errors are in the way.
  private static final int STRICT_ROUNDS = 8;
  private static final int MOST_ROUNDS = 40;
  private static final int MOST_SIFTINGS = 200;
  private static final int LEAST_ROWS_TO_CRASH = 20;
  private static final long PRIMAL_COLUMNS_PER_ROW = 5;
  private static final double PRIMAL_FEW_ROWS = 0.15;

  /** A correction this far below the tolerance leaves nothing for a second one. */
  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /** With more, a solve that is told to stop has no time to hand back its basis. */
  private static final int MOST_VARIABLES_TO_TIDY = 100_000;

  private final ComputationalForm form;
  private final SimplexBudget budget;
  private final SimplexState state;
  private final int patience;
  private final boolean warm;
  private final boolean crashed;
  private @Nullable DualSimplex dual;
  private @Nullable PrimalSimplex primal;
  private double tolerance;

  /** An endless improving edge, which proves unboundedness once a feasible point is known. */
  private double @Nullable [] improvingRay;

  SimplexDriver(
      ComputationalForm form,
      @Nullable Basis start,
      double tolerance,
      SimplexBudget budget,
      int patience) {
    this.form = form;
    this.tolerance = tolerance;
    this.budget = budget;
    this.patience = patience;
    warm = start != null;
    budget.pollAfterPass(form);
    VariableStatuses variables = new VariableStatuses(form);
    budget.pollAfterPass(form);
    if (start != null) {
      variables.load(start);
    }
    crashed = !warm && form.rows >= LEAST_ROWS_TO_CRASH && Crash.apply(form, variables);
    budget.pollAfterPass(form);
    state = new SimplexState(form, variables, budget);
  }

  Result solve() {
    Result result;
    try {
      result = runRounds();
    } catch (Stopped stopped) {
      if (form.variables > MOST_VARIABLES_TO_TIDY && !budget.isOutOfIterations()) {
        boolean feasible = state.values.largestViolation() <= LOOSEST_TOLERANCE;
        result = feasible ? withValues(Outcome.STOPPED) : Result.of(Outcome.STOPPED);
        return result.withIterations(budget.iterations());
      }
      result = withValues(Outcome.STOPPED);
    }
    state.variables.restoreBounds();
    return result.withBasis(state.variables.toBasis()).withIterations(budget.iterations());
  }

  private Result runRounds() {
    budget.pollAfterPass(form);
    state.factorize();
    budget.pollAfterPass(form);
    state.reducedCosts.compute();
    budget.pollAfterPass(form);
    state.values.compute();
    // A start that is clearly infeasible needs no more digits before its pivots.
    if (warm && !(state.values.largestViolation() > CLEAR_VIOLATION)) {
      lookAfresh();
    }
    budget.report(state);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      budget.pollAfterPass(form);
      double violation = state.values.largestViolation();
      double gain = state.reducedCosts.largestGain();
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
        return withValues(Outcome.OPTIMAL).withDuals(state.reducedCosts.duals);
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
        return withValues(Outcome.INFEASIBLE).withRay(dual().ray());
      }
      lookAfresh();
    }
    return withValues(Outcome.FAILED);
  }

  private void runPrimal(double working) {
    if (primal().run(working) == Ending.RAY) {
      improvingRay = primal().ray();
    }
  }

  private PrimalSimplex primal() {
    if (primal == null) {
      primal = new PrimalSimplex(state, budget, patience, 5 * tolerance);
    }
    return primal;
  }

  /**
   * Whether the problem is a wide system of equations with few right-hand sides, as in the layout
   * of a truss. Then feasibility is near, while the dual simplex has no bounds to flip and must
   * spread its prices over all rows in short steps.
   */
  private boolean suitsPrimal(double working) {
    int unboxed = 0;
    int inequalities = 0;
    for (int variable = 0; variable < form.variables; variable++) {
      inequalities += variable < form.structurals || form.isFixed(variable) ? 0 : 1;
      unboxed += state.variables.isBoxed(variable) ? 0 : 1;
    }
    return unboxed >= PRIMAL_COLUMNS_PER_ROW * form.rows
        && !Sifting.suits(form)
        && Math.max(inequalities, state.values.violations(working)) < PRIMAL_FEW_ROWS * form.rows;
  }

  /**
   * The bulk of a cold solve: mostly one run of the dual simplex, or sifting if it is very wide.
   */
  private Ending runCold(double working) {
    if (suitsPrimal(working)) {
      primal().seekFeasibility(working);
      lookAfresh();
      // If violations are left, the next round has the dual simplex prove that they must be.
      if (state.values.largestViolation() < CLEAR_VIOLATION) {
        runPrimal(working);
      }
      return Ending.OPTIMAL;
    }
    if (crashed) {
      dual().measureEdges();
    }
    budget.pollAfterPass(form);
    dual().perturbCosts();
    budget.pollAfterPass(form);
    if (Sifting.suits(form)) {
      if (sift(working)) {
        return Ending.OPTIMAL;
      }
      lookAfresh();
      dual().perturbCosts();
    }
    dual().seekDualFeasibility(working);
    budget.pollAfterPass(form);
    return dual().run(working);
  }

  /**
   * Finds a feasible vertex among few columns, then improves it with the primal simplex. Returns
   * false if few columns are not enough.
   */
  private boolean sift(double working) {
    Sifting sifting = new Sifting(state, budget.meter);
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
      if (state.reducedCosts.largestGain() <= working) {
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
    for (int variable = 0; variable < form.variables; variable++) {
      double value = Math.abs(state.values.valueOf(variable));
      for (int entry = form.matrix.starts[variable];
          entry < form.matrix.starts[variable + 1];
          entry++) {
        double multiplier = state.inverseRow.values[form.matrix.indices[entry]];
        size += Math.abs(multiplier * form.matrix.values[entry]) * value;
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
    if (state.variables.restoreBounds()) {
      state.pivotRow.reviewAll();
    }
    budget.pollAfterPass(form);
    state.reducedCosts.restoreCosts();
    double error = state.values.refine();
    if (error > NEGLIGIBLE_SHARE * tolerance) {
      error = state.values.refine();
    }
    budget.pollAfterPass(form);
    error = Math.max(error, state.reducedCosts.computeAccurately());
    budget.pollAfterPass(form);
    if (!(error <= tolerance) && !state.inverse.isFresh()) {
      state.factorize();
      state.values.compute();
      state.values.refine();
      state.reducedCosts.computeAccurately();
    }
  }

  private DualSimplex dual() {
    if (dual == null) {
      dual = new DualSimplex(state, budget, patience);
    }
    return dual;
  }

  private Result withValues(Outcome outcome) {
    double[] point = new double[form.structurals];
    for (int variable = 0; variable < point.length; variable++) {
      point[variable] = state.values.valueOf(variable);
    }
    return Result.of(outcome).withValues(point);
  }
}
