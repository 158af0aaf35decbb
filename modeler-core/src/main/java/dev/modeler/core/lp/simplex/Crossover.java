package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.lu.Factorization;
import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.Seeds;
import dev.modeler.spi.Basis;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * From an optimal point to an optimal basis (Megiddo, 1991; Bixby and Saltzman, 1994). The first
 * basis holds as many of the variables between their bounds as it can. A dual push then takes the
 * reduced cost of each basic variable to zero, and a primal push takes each non-basic variable to a
 * bound. A push that is blocked ends in a pivot. The point stays complementary throughout, and is
 * only ever updated, so it does not matter that it is slightly infeasible: the simplex sees to
 * that.
 */
final class Crossover {
  private static final int NONE = -1;
  private static final double LEAST_PIVOT = 1e-5;
  private static final double TOLERANCE = 1e-8;

  /** The largest entry of B⁻¹ that the first basis may have. */
  private static final double MOST_INVERSE = 1e4;

  private final ComputationalForm form;
  private final SimplexBudget budget;
  private final SimplexState state;
  private final VariableStatuses variables;
  private final LuSolver solver;
  private final PrimalRatioTest ratioTest;

  /** Of the non-basic variables; the state has those of the basic ones. */
  private final double[] values;

  private final double[] reducedCosts;

  private Crossover(ComputationalForm form, NearOptimum near, SimplexBudget budget) {
    this.form = form;
    this.budget = budget;
    values = near.values();
    reducedCosts = near.reducedCosts();
    variables = new VariableStatuses(form);
    int[] heading = Factorization.basisAmong(form.matrix, innermost(), budget.meter);
    System.arraycopy(heading, 0, variables.heading, 0, form.rows);
    variables.adoptHeading();
    state = new SimplexState(form, variables, budget);
    solver = state.inverse.solver;
    ratioTest = new PrimalRatioTest(state.values, variables.heading, LEAST_PIVOT);
    factorize();
  }

  /** Returns a basis that is optimal or nearly so. The arrays of the point are used up. */
  static Basis run(ComputationalForm form, NearOptimum near, SimplexBudget budget) {
    Crossover crossover = new Crossover(form, near, budget);
    crossover.improveCondition();
    crossover.pushDuals();
    crossover.pushPrimals();
    return crossover.basis();
  }

  /** At most one for each row: logicals, which cost nothing, then short columns far from bounds. */
  private int[] innermost() {
    ScoreOrder order = new ScoreOrder();
    for (int variable = 0; variable < form.variables; variable++) {
      double room = room(variable);
      if (room > 0) {
        boolean logical = variable >= form.structurals;
        order.add(variable, logical ? Double.MAX_VALUE : room / (1 + form.matrix.length(variable)));
      }
    }
    order.sort();
    budget.pollAfterPass(form);
    return IntStream.range(0, Math.min(order.size(), form.rows)).map(order::get).toArray();
  }

  private double room(int variable) {
    return Math.min(
        values[variable] - form.lowers[variable], form.uppers[variable] - values[variable]);
  }

  /**
   * Columns can be nearly dependent without a small pivot. So a logical variable is exchanged in
   * wherever a search along rows and columns finds a huge entry of B⁻¹, which is then its pivot
   * (Schork and Gondzio, 2020).
   */
  private void improveCondition() {
    SplittableRandom random = Seeds.stream(budget.seed, 3);
    for (int repairs = 0; repairs < form.rows; repairs++) {
      prepare();
      state.column.clear();
      for (int row = 0; row < form.rows; row++) {
        state.column.append(row, random.nextDouble(-1, 1));
      }
      solver.ftran(state.column, state.column);
      int position = largestIn(state.column);
      solver.leavingRow(position, state.inverseRow);
      int row = largestIn(state.inverseRow);
      solver.enteringColumn(form.structurals + row, state.column);
      position = largestIn(state.column);
      budget.meter.add(solver.takeWork() + 10L * form.rows);
      if (!(Math.abs(state.column.values[position]) > MOST_INVERSE)
          || variables.isBasic(form.structurals + row)) {
        return;
      }
      solver.leavingRow(position, state.inverseRow);
      if (!state.inverse.confirms(state.column.values[position], state.inverseRow.values[row])) {
        state.inverse.distrust();
      }
      exchange(form.structurals + row, position, state.values.values[position]);
    }
  }

  private static int largestIn(SparseVector vector) {
    int largest = 0;
    for (int place = 0; place < vector.count; place++) {
      int index = vector.indices[place];
      largest = Math.abs(vector.values[index]) > Math.abs(vector.values[largest]) ? index : largest;
    }
    return largest;
  }

  /** The short pushes go first: they are the least often blocked, so the basis fills in late. */
  private void pushDuals() {
    ScoreOrder order = new ScoreOrder();
    for (int variable : variables.heading) {
      if (reducedCosts[variable] != 0) {
        order.add(variable, -Math.abs(reducedCosts[variable]));
      }
    }
    order.sort();
    for (int next = 0; next < order.size(); ) {
      prepare();
      int variable = order.get(next);
      next += !variables.isBasic(variable) || pushDual(variable) ? 1 : 0;
    }
  }

  /** Returns false if it must be tried again with fresh factors. */
  private boolean pushDual(int variable) {
    int position = variables.positions[variable];
    PivotRow row = state.pivotRow;
    solver.leavingRow(position, state.inverseRow);
    row.compute();
    budget.meter.add(solver.takeWork() + 6L * row.count);
    double step = reducedCosts[variable];
    int place = blockingPlace(step);
    if (place != NONE) {
      int entering = row.indices[place];
      solver.enteringColumn(entering, state.column);
      if (!state.inverse.confirms(state.column.values[position], row.values[place])) {
        return !state.inverse.isSuspect();
      }
      step = Math.copySign(dualRoom(entering, step * row.values[place]) / row.values[place], step);
    }
    for (int entry = 0; step != 0 && entry < row.count; entry++) {
      int other = row.indices[entry];
      double moved = reducedCosts[other] - step * row.values[entry];
      boolean allowed = values[other] == (moved > 0 ? form.lowers : form.uppers)[other];
      reducedCosts[other] = allowed ? moved : 0;
    }
    reducedCosts[variable] -= step;
    if (place != NONE) {
      reducedCosts[row.indices[place]] = 0;
      exchange(row.indices[place], position, values[variable]);
    }
    return true;
  }

  /** The ratio test of a dual push, in two passes (Harris, 1973). */
  private int blockingPlace(double step) {
    PivotRow row = state.pivotRow;
    double bound = Math.abs(step);
    for (int place = 0; place < row.count; place++) {
      double pivot = Math.abs(row.values[place]);
      if (pivot > LEAST_PIVOT) {
        double room = dualRoom(row.indices[place], step * row.values[place]) + TOLERANCE;
        bound = room < bound * pivot ? room / pivot : bound;
      }
    }
    int chosen = NONE;
    double best = LEAST_PIVOT;
    for (int place = 0; bound < Math.abs(step) && place < row.count; place++) {
      double pivot = Math.abs(row.values[place]);
      if (pivot > best && dualRoom(row.indices[place], step * row.values[place]) <= bound * pivot) {
        best = pivot;
        chosen = place;
      }
    }
    return chosen;
  }

  /** How far a reduced cost may fall, or rise if the sign is negative. */
  private double dualRoom(int variable, double sign) {
    return values[variable] == (sign > 0 ? form.uppers : form.lowers)[variable]
        ? Double.POSITIVE_INFINITY
        : Math.abs(reducedCosts[variable]);
  }

  private void pushPrimals() {
    for (int variable = 0; variable < form.variables; variable++) {
      for (boolean done = room(variable) == 0; !done; ) {
        prepare();
        done = variables.isBasic(variable) || pushPrimal(variable);
      }
    }
  }

  /** Returns false if it must be tried again with fresh factors. */
  private boolean pushPrimal(int variable) {
    double target = variables.isFree(variable) ? 0 : nearerBound(variable);
    double direction = Math.signum(target - values[variable]);
    double length = Math.abs(target - values[variable]);
    solver.enteringColumn(variable, state.column);
    budget.meter.add(solver.takeWork() + 6L * state.column.count);
    int position = ratioTest.choose(state.column, direction, length, TOLERANCE, false);
    if (position == PrimalRatioTest.NONE) {
      state.values.step(state.column, direction * length);
      values[variable] = target;
      return true;
    }
    double entry = direction * state.column.values[position];
    if (!state.inverse.confirms(state.column.values[position], solver.leavingPivot(position))) {
      return !state.inverse.isSuspect();
    }
    double step = direction * Math.max(0, ratioTest.room(position, entry)) / Math.abs(entry);
    state.values.step(state.column, step);
    values[variable] += step;
    exchange(variable, position, (entry > 0 ? state.values.lowers : state.values.uppers)[position]);
    return true;
  }

  private double nearerBound(int variable) {
    boolean lower = values[variable] - form.lowers[variable] == room(variable);
    return (lower ? form.lowers : form.uppers)[variable];
  }

  private void exchange(int entering, int position, double leavingValue) {
    budget.spendIteration(100);
    int leaving = variables.heading[position];
    values[leaving] = leavingValue;
    variables.exchange(entering, position, false);
    state.values.set(position, values[entering]);
    state.pivotRow.review(entering);
    state.pivotRow.review(leaving);
    state.inverse.update(position, state.column.values[position]);
  }

  private void prepare() {
    budget.meter.poll();
    state.inverse.charge(0, solver.takeUpdateWork());
    if (state.inverse.isDue()) {
      for (int position = 0; position < form.rows; position++) {
        int variable = variables.heading[position];
        values[variable] = form.clamp(variable, state.values.values[position]);
      }
      factorize();
    }
  }

  private void factorize() {
    state.factorize();
    for (int position = 0; position < form.rows; position++) {
      state.values.set(position, values[variables.heading[position]]);
    }
    budget.report(form, values);
  }

  private Basis basis() {
    for (int variable = 0; variable < form.variables; variable++) {
      if (variables.isBoxed(variable)
          && variables.isCandidate(variable)
          && variables.nonBasicValue(variable) != nearerBound(variable)) {
        variables.flip(variable);
      }
    }
    return variables.toBasis();
  }
}
