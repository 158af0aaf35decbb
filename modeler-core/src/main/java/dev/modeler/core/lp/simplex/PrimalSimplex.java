package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The primal simplex (Dantzig, 1963). The basic values stay within their bounds, which are shifted
 * where rounding breaks them, while each iteration moves along an edge that lowers the objective.
 */
final class PrimalSimplex {
  // A few times the working tolerance, so that it breaks ties and is cheap to undo.
  private static final double PERTURBATION = 5e-7;

  private static final double LEAST_PIVOT = 1e-9;
  private static final double NOISE = 1e-12;
  private static final double TINY_PIVOT = 1e-6;

  private final SimplexState state;
  private final VariableStatuses variables;
  private final BasicValues values;
  private final ReducedCosts reducedCosts;
  private final LuSolver solver;
  private final SimplexBudget budget;
  private final AntiCycling antiCycling;
  private final PrimalEdgeWeights edges;
  private final PrimalRatioTest ratioTest;
  private final PricingCandidates gains;
  private final SplittableRandom random;
  private double tolerance;

  /** The share by which {@link #levelEdge} may still change the costs. */
  private double costAllowance;

  private boolean inPhaseOne;
  private int entering;
  private double direction;

  PrimalSimplex(SimplexState state, SimplexBudget budget, int patience, double costAllowance) {
    this.costAllowance = costAllowance;
    this.state = state;
    this.budget = budget;
    random = Seeds.stream(budget.seed, 2);
    variables = state.variables;
    values = state.values;
    reducedCosts = state.reducedCosts;
    solver = state.inverse.solver;
    antiCycling = new AntiCycling(patience);
    edges = new PrimalEdgeWeights(state.form.matrix, variables, solver);
    ratioTest = new PrimalRatioTest(values, variables.heading, LEAST_PIVOT);
    gains = new PricingCandidates(state.form.variables);
  }

  /**
   * Phase one: minimises the sum of the violations (Wolfe, 1965). A variable below its lower bound
   * gets the cost −1 and that bound as its only and upper one, and likewise above. When it arrives
   * there it leaves the basis, and has its own bounds and no cost again. The caller restores the
   * costs, and the bounds of any that remain.
   */
  void seekFeasibility(double newTolerance) {
    Arrays.fill(reducedCosts.costs, 0);
    for (int position = 0; position < variables.heading.length; position++) {
      double excess = values.excess(position);
      if (Math.abs(excess) > newTolerance) {
        reducedCosts.costs[variables.heading[position]] = Math.signum(excess);
        values.shiftBounds(
            position,
            excess > 0 ? values.uppers[position] : Double.NEGATIVE_INFINITY,
            excess > 0 ? Double.POSITIVE_INFINITY : values.lowers[position]);
      }
    }
    reducedCosts.compute();
    inPhaseOne = true;
    run(newTolerance);
    inPhaseOne = false;
  }

  /** Gives a variable that has just left the basis its own range, from where it stands. */
  private void release(int variable) {
    boolean wasAbove = reducedCosts.costs[variable] > 0;
    reducedCosts.values[variable] -= reducedCosts.costs[variable];
    reducedCosts.costs[variable] = 0;
    double value = variables.nonBasicValue(variable);
    double range = state.form.uppers[variable] - state.form.lowers[variable];
    variables.setBounds(
        variable, wasAbove ? value - range : value, wasAbove ? value : value + range);
    variables.moves[variable] = (byte) (range == 0 ? 0 : wasAbove ? -1 : 1);
    state.pivotRow.review(variable);
  }

  /** Iterates from current values and reduced costs until no edge improves, or one has no end. */
  Ending run(double newTolerance) {
    tolerance = newTolerance;
    antiCycling.startRun();
    edges.reset();
    restorePrimalFeasibility();
    rateAll();
    while (!antiCycling.isHopeless()) {
      budget.meter.poll();
      if (state.inverse.isDue()) {
        rebuild();
      }
      if (antiCycling.callsForPerturbation()) {
        perturbBounds();
      }
      entering = antiCycling.callsForBland() ? smallestImprovingVariable() : gains.best();
      if (entering == PricingCandidates.NONE) {
        return Ending.OPTIMAL;
      }
      if (!iterate()) {
        return Ending.RAY;
      }
    }
    return Ending.STUCK;
  }

  /** After {@link Ending#RAY}: the endless edge, over the structural variables. */
  double[] ray() {
    double[] ray = new double[state.form.structurals];
    for (int variable = 0; variable < ray.length; variable++) {
      if (variables.isBasic(variable)) {
        ray[variable] = -direction * state.column.values[variables.positions[variable]];
      } else if (variable == entering) {
        ray[variable] = direction;
      }
    }
    return ray;
  }

  /** Returns false if the edge has no end. */
  private boolean iterate() {
    SparseVector column = state.column;
    direction = -Math.signum(reducedCosts.values[entering]);
    solver.enteringColumn(entering, column);
    budget.meter.add(solver.takeWork() + 8L * column.count + gains.takeWork());
    if (!confirmGain()) {
      return true;
    }
    double range = variables.range(entering);
    int position =
        ratioTest.choose(column, direction, range, tolerance, antiCycling.callsForBland());
    boolean endsBadly =
        position == PrimalRatioTest.NONE
            ? range == Double.POSITIVE_INFINITY
            : Math.abs(column.values[position]) < TINY_PIVOT;
    if (endsBadly && !inPhaseOne && levelEdge()) {
      return true;
    }
    if (position != PrimalRatioTest.NONE) {
      exchange(position);
    } else if (range < Double.POSITIVE_INFINITY) {
      budget.spendIteration(100);
      values.step(column, direction * range);
      variables.flip(entering);
      antiCycling.record(entering, VariableStatuses.NON_BASIC, true);
      rate(entering);
    } else {
      state.inverse.distrust();
      return !state.inverse.isFresh();
    }
    return true;
  }

  /**
   * Data that are rounded to nine digits turn a level ray into an edge that gains next to nothing
   * and ends far away at a tiny pivot, which would ruin the basis. If a change in the last of those
   * digits of its costs makes the edge level, this makes that change for good and returns true.
   */
  private boolean levelEdge() {
    SparseVector column = state.column;
    double[] costs = state.form.costs;
    boolean ends = false;
    double terms = 0;
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      double entry = direction * column.values[position];
      ends |= Math.abs(entry) > NOISE && Double.isFinite(ratioTest.room(position, entry));
      terms += Math.abs(entry * costs[variables.heading[position]]);
    }
    double share = Math.abs(reducedCosts.values[entering]) / terms;
    if (!ends || !(share <= costAllowance)) {
      return false;
    }
    costAllowance -= Math.max(share, costAllowance / 100);
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      int variable = variables.heading[position];
      double change = Math.copySign(share * costs[variable], direction * column.values[position]);
      costs[variable] -= change;
      reducedCosts.costs[variable] -= change;
    }
    reducedCosts.compute();
    rateAll();
    return true;
  }

  /**
   * Computes the entering reduced cost again from its column, and checks that it still improves.
   */
  private boolean confirmGain() {
    SparseVector column = state.column;
    double reducedCost = reducedCosts.costs[entering];
    for (int place = 0; place < column.count; place++) {
      int position = column.indices[place];
      reducedCost -= reducedCosts.costs[variables.heading[position]] * column.values[position];
    }
    reducedCosts.values[entering] = reducedCost;
    if (-direction * reducedCost > tolerance) {
      return true;
    }
    gains.set(entering, 0);
    return false;
  }

  private void exchange(int position) {
    PivotRow row = state.pivotRow;
    double pivot = state.column.values[position];
    edges.prepare(entering, state.column);
    solver.leavingRow(position, state.inverseRow);
    row.compute();
    if (!state.inverse.confirms(pivot, row.valueOf(entering))) {
      gains.set(entering, 0);
      return;
    }
    budget.spendIteration(100 + 6L * row.count);
    int leaving = variables.heading[position];
    boolean leavesAtUpper = direction * pivot < 0;
    double room = ratioTest.room(position, direction * pivot);
    if (room < 0) {
      // Going to the bound would step backwards, so the bound comes to the value.
      double shift = leavesAtUpper ? -room : room;
      values.shiftBounds(
          position, values.lowers[position] + shift, values.uppers[position] + shift);
    }
    antiCycling.record(entering, leaving, room > 1e-12);
    budget.meter.add(edges.update(entering, leaving, row, pivot));
    state.pivot(entering, position, leavesAtUpper, reducedCosts.values[entering] / pivot);
    state.inverse.update(position, pivot);
    if (inPhaseOne && reducedCosts.costs[leaving] != 0) {
      release(leaving);
    }
    for (int place = 0; place < row.count; place++) {
      rate(row.indices[place]);
    }
    rate(leaving);
  }

  private int smallestImprovingVariable() {
    for (int variable = 0; variable < variables.moves.length; variable++) {
      if (gains.isEligible(variable)) {
        return variable;
      }
    }
    return PricingCandidates.NONE;
  }

  private void rebuild() {
    state.factorize();
    state.compute();
    restorePrimalFeasibility();
    rateAll();
    budget.report(state);
  }

  private void restorePrimalFeasibility() {
    for (int position = 0; position < variables.heading.length; position++) {
      double excess = values.excess(position);
      if (Math.abs(excess) > tolerance) {
        double shift = excess + Math.signum(excess) * tolerance * (1 + random.nextDouble());
        values.shiftBounds(
            position,
            values.lowers[position] + Math.min(shift, 0),
            values.uppers[position] + Math.max(shift, 0));
      }
    }
  }

  /** Breaks ties in the ratio test, by widening the bounds of the basic variables a little. */
  private void perturbBounds() {
    for (int position = 0; position < variables.heading.length; position++) {
      double lower = values.lowers[position];
      double upper = values.uppers[position];
      if (lower < upper) {
        double size = PERTURBATION * (1 + random.nextDouble());
        values.shiftBounds(
            position, lower - size * (1 + Math.abs(lower)), upper + size * (1 + Math.abs(upper)));
      }
    }
  }

  private void rateAll() {
    for (int variable = 0; variable < variables.moves.length; variable++) {
      rate(variable);
    }
  }

  /** The merit of a variable is its squared gain over the squared length of its edge. */
  private void rate(int variable) {
    double gain = reducedCosts.gain(variable);
    gains.set(variable, gain > tolerance ? gain * gain / edges.weights[variable] : 0);
  }
}
