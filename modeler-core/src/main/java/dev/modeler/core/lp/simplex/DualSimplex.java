package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.Seeds;
import java.util.SplittableRandom;

/**
 * The dual simplex (Lemke, 1954), in the form of Koberstein (2005). The reduced costs keep their
 * right signs, by flipping boxed variables and shifting costs, while each iteration takes a
 * violated basic variable to its bound.
 */
final class DualSimplex {
  // A few times the working tolerance, so that it breaks ties and is cheap to undo.
  private static final double PERTURBATION = 5e-7;
  private static final double LOGICAL_SHARE = 1e-3;

  private static final double LEAST_PIVOT = 1e-9;

  /** The rounding error in a pivot row, relative to the norm of its row of B⁻¹. */
  private static final double NOISE = 1e-14;

  /** In phase one, a wide box sends free variables into the basis first. */
  private static final double FREE_BOX = 1000;

  private final SimplexState state;
  private final VariableStatuses variables;
  private final BasicValues values;
  private final ReducedCosts reducedCosts;
  private final LuSolver solver;
  private final SimplexBudget budget;
  private final AntiCycling antiCycling;
  private final DualEdgeWeights edges;
  private final DualRatioTest ratioTest;
  private final PricingCandidates violations;
  private final BoundFlips flips;
  private final SplittableRandom random;
  private double tolerance;

  /** The objective, for a run with a cutoff; each move adds its length times its reduced cost. */
  private double objective;

  private double raySign;
  private double rayViolation;

  DualSimplex(SimplexState state, SimplexBudget budget, int patience) {
    this.state = state;
    this.budget = budget;
    random = Seeds.stream(budget.seed, 1);
    variables = state.variables;
    values = state.values;
    reducedCosts = state.reducedCosts;
    solver = state.inverse.solver;
    antiCycling = new AntiCycling(patience);
    edges = new DualEdgeWeights(state, budget.secondThread);
    ratioTest = new DualRatioTest(variables, reducedCosts, state.pivotRow);
    violations = new PricingCandidates(state.form.rows);
    flips = new BoundFlips(state, ratioTest, budget.secondThread);
  }

  /**
   * Phase one: minimises the sum of the dual violations that no flip removes, by solving the
   * problem with each infinite bound replaced by ±1 and each finite one by 0 (Fourer, 1994).
   */
  void seekDualFeasibility(double newTolerance) {
    boolean needed = false;
    for (int variable = 0; variable < variables.moves.length && !needed; variable++) {
      needed = reducedCosts.gain(variable) > newTolerance && !variables.isBoxed(variable);
    }
    if (!needed) {
      return;
    }
    for (int variable = 0; variable < variables.moves.length; variable++) {
      double width = variables.isFree(variable) ? FREE_BOX : 1;
      variables.setBounds(
          variable,
          variables.lowers[variable] == Double.NEGATIVE_INFINITY ? -width : 0,
          variables.uppers[variable] == Double.POSITIVE_INFINITY ? width : 0);
    }
    variables.adoptHeading();
    state.pivotRow.reviewAll();
    values.compute();
    run(newTolerance);
    variables.restoreBounds();
    state.pivotRow.reviewAll();
    state.compute();
  }

  /** Iterates from current values and reduced costs until no bound is violated, or one must be. */
  Ending run(double newTolerance) {
    return run(newTolerance, Double.POSITIVE_INFINITY, Long.MAX_VALUE, true);
  }

  /**
   * Runs with two more ways to end.
   *
   * @param cutoff the objective, which only rises, past which to halt
   * @param lastIteration the count of iterations at which to halt
   * @param confirmRay whether a ray must come from fresh factors; not if the caller checks it
   */
  Ending run(double newTolerance, double cutoff, long lastIteration, boolean confirmRay) {
    tolerance = newTolerance;
    antiCycling.startRun();
    if (restoreDualFeasibility()) {
      values.compute();
    }
    rateAll();
    objective = cutoff < Double.POSITIVE_INFINITY ? values.objective(reducedCosts.costs) : 0;
    while (!antiCycling.isHopeless()) {
      budget.meter.poll();
      if (state.inverse.isDue()) {
        rebuild();
      }
      if (antiCycling.callsForPerturbation()) {
        perturbCosts();
      }
      if (objective > cutoff || budget.iterations() >= lastIteration) {
        return Ending.HALTED;
      }
      int position = chooseLeaving();
      if (position == PricingCandidates.NONE) {
        return Ending.OPTIMAL;
      }
      if (!iterate(position)) {
        if (!confirmRay || state.inverse.isFresh()) {
          return Ending.RAY;
        }
        state.inverse.distrust();
      }
    }
    return Ending.STUCK;
  }

  /** After {@link Ending#RAY}: the multipliers of the rows that prove infeasibility. */
  double[] ray() {
    double[] ray = new double[state.form.rows];
    for (int row = 0; row < ray.length; row++) {
      ray[row] = raySign * state.inverseRow.values[row];
    }
    return ray;
  }

  /** After {@link Ending#RAY}: the violation that could not be removed. */
  double rayViolation() {
    return rayViolation;
  }

  /** The edge weights by position, for a caller that saves and restores them. */
  double[] weights() {
    return edges.weights;
  }

  /** Makes the edge weights exact, at one solve for each row. */
  void measureEdges() {
    for (int position = 0; position < variables.heading.length; position++) {
      measureEdge(position);
    }
  }

  void measureEdge(int position) {
    solver.leavingRow(position, state.inverseRow);
    edges.correct(position);
    budget.meter.add(solver.takeWork());
    budget.meter.poll();
  }

  /** Breaks ties in the ratio test, by moving each reduced cost a little further from zero. */
  void perturbCosts() {
    double[] costs = state.form.costs;
    double typical = typicalCost();
    for (int variable = 0; variable < costs.length; variable++) {
      double size =
          PERTURBATION * (typical + Math.abs(costs[variable])) * (1 + random.nextDouble());
      if (variable >= state.form.structurals) {
        size *= LOGICAL_SHARE;
      }
      reducedCosts.shiftTo(
          variable, reducedCosts.values[variable] + variables.moves[variable] * size);
    }
  }

  private double typicalCost() {
    double sum = 0;
    for (double cost : state.form.costs) {
      sum += Math.abs(cost);
    }
    return Math.max(1, Math.min(100, sum / Math.max(1, state.form.structurals)));
  }

  /** Returns false if the row proves infeasibility. */
  private boolean iterate(int position) {
    PivotRow row = state.pivotRow;
    if (row.halved) {
      row.compute();
      edges.begin();
    } else {
      edges.begin();
      row.compute();
    }
    double excess = values.excess(position);
    int place = chooseEntering(position, excess);
    if (state.inverse.isSuspect()) {
      edges.end();
      return true;
    }
    if (place == DualRatioTest.NONE) {
      edges.end();
      raySign = Math.signum(excess);
      rayViolation = Math.abs(excess);
      return false;
    }
    int entering = row.indices[place];
    budget.spendIteration(100 + 3L * row.count + 8L * state.column.count + violations.takeWork());
    if (ratioTest.flipCount() > 0) {
      objective += flips.apply();
      rate(flips.column);
    }
    double step = dualStep(entering, row.values[place], excess);
    antiCycling.record(entering, variables.heading[position], Math.abs(step) > 1e-12);
    objective +=
        step * (values.values[position] - (excess > 0 ? values.uppers : values.lowers)[position]);
    state.pivot(entering, position, excess > 0, step);
    edges.end();
    edges.update(position, state.column);
    state.inverse.update(position, state.column.values[position]);
    rate(state.column);
    return true;
  }

  /** Chooses the steepest edge, and leaves its row of B⁻¹ in the vertex. */
  private int chooseLeaving() {
    while (true) {
      boolean bland = antiCycling.callsForBland();
      int position = bland ? smallestViolatedVariable() : violations.best();
      if (position == PricingCandidates.NONE) {
        return position;
      }
      solver.leavingRow(position, state.inverseRow);
      if (edges.correct(position) || bland) {
        return position;
      }
      rate(position);
      budget.meter.add(solver.takeWork());
      budget.meter.poll();
    }
  }

  /**
   * Returns a place in the pivot row, and leaves its column in the vertex. An entry that the column
   * of the best factors we can make does not confirm is rounding noise, and is struck out.
   */
  private int chooseEntering(int position, double excess) {
    PivotRow row = state.pivotRow;
    double leastPivot = Math.max(LEAST_PIVOT, NOISE * Math.sqrt(edges.weights[position]));
    while (true) {
      int place =
          antiCycling.callsForBland()
              ? ratioTest.chooseSmallestIndex(excess, leastPivot)
              : ratioTest.choose(excess, leastPivot, tolerance);
      if (place == DualRatioTest.NONE) {
        return place;
      }
      flips.begin();
      solver.enteringColumn(row.indices[place], state.column);
      flips.end();
      if (state.inverse.confirms(state.column.values[position], row.values[place])
          || state.inverse.isSuspect()) {
        return place;
      }
      row.values[place] = 0;
    }
  }

  private int smallestViolatedVariable() {
    for (int position : variables.positions) {
      if (position != VariableStatuses.NON_BASIC && violations.isEligible(position)) {
        return position;
      }
    }
    return PricingCandidates.NONE;
  }

  /**
   * A reduced cost of the wrong sign would step backwards, so its cost is shifted to stand still.
   */
  private double dualStep(int entering, double pivot, double excess) {
    double step = reducedCosts.values[entering] / pivot;
    if (step * excess <= 0) {
      reducedCosts.shiftTo(entering, 0);
      step = 0;
    }
    return step;
  }

  private void rebuild() {
    if (budget.large) {
      edges.reconsider(budget.meter.work());
    }
    state.factorize();
    state.compute();
    if (restoreDualFeasibility()) {
      values.compute();
    }
    rateAll();
    budget.report(state);
  }

  /** Returns whether a variable was flipped, which makes the values stale. */
  private boolean restoreDualFeasibility() {
    boolean flipped = false;
    for (int variable = 0; variable < variables.moves.length; variable++) {
      if (reducedCosts.gain(variable) > tolerance) {
        if (variables.isBoxed(variable)) {
          variables.flip(variable);
          flipped = true;
        } else {
          double margin = tolerance * (1 + random.nextDouble());
          reducedCosts.shiftTo(variable, variables.moves[variable] * margin);
        }
      }
    }
    return flipped;
  }

  private void rateAll() {
    for (int position = 0; position < variables.heading.length; position++) {
      rate(position);
    }
  }

  private void rate(SparseVector changed) {
    for (int place = 0; place < changed.count; place++) {
      rate(changed.indices[place]);
    }
  }

  /** The merit of a position is its squared violation over the squared length of its edge. */
  private void rate(int position) {
    double value = values.values[position];
    double below = values.lowers[position] - value;
    double above = value - values.uppers[position];
    double violation = Math.max(below, above);
    violations.set(
        position, violation > tolerance ? violation * violation / edges.weights[position] : 0);
  }
}
