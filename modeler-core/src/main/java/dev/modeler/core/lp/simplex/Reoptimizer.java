package dev.modeler.core.lp.simplex;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves one program many times as its rows and the bounds of its columns change, keeping the
 * factors, the reduced costs and the edge weights in between. Its answers are not refined: the
 * caller checks those that it relies on.
 */
public final class Reoptimizer {
  // Loose, for larger pivots: the caller checks what it relies on, and retries a failure.
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_ROUNDS = 6;

  private final ComputationalForm form;
  private final VariableStatuses variables;
  private final SimplexState state;
  private final SimplexBudget budget;
  private final DualSimplex dual;
  private @Nullable PrimalSimplex primal;
  private @Nullable Checkpoint checkpoint;
  private boolean valuesStale = true;
  private boolean reducedCostsStale = true;

  /**
   * Starts from a basis.
   *
   * @param weights for each column and then each row its {@link #weight}, or zero if not known
   */
  public Reoptimizer(
      LinearProgram program, Basis start, double[] weights, WorkMeter meter, long seed) {
    form = new ComputationalForm(program);
    variables = new VariableStatuses(form);
    variables.load(start);
    budget = new SimplexBudget(meter, seed);
    state = new SimplexState(form, variables, budget);
    state.factorize();
    dual = new DualSimplex(state, budget, AntiCycling.USUAL_PATIENCE);
    for (int position = 0; position < form.rows; position++) {
      dual.weights()[position] = weights[variables.heading[position]];
      if (dual.weights()[position] == 0) {
        dual.measureEdge(position);
      }
    }
    meter.add(20L * form.matrix.values.length);
  }

  /** Changes the bounds of a column. They must not cross. */
  public void setBounds(int column, double lower, double upper) {
    if (lower == form.lowers[column] && upper == form.uppers[column]) {
      return;
    }
    boolean wasCandidate = variables.isCandidate(column);
    double before = variables.nonBasicValue(column);
    form.lowers[column] = lower;
    form.uppers[column] = upper;
    variables.adoptBounds(column);
    state.pivotRow.review(column);
    int position = variables.positions[column];
    if (position != VariableStatuses.NON_BASIC) {
      state.values.set(position, state.values.values[position]);
    } else {
      valuesStale |= variables.nonBasicValue(column) != before;
      reducedCostsStale |= !wasCandidate && variables.isCandidate(column);
    }
  }

  /**
   * Makes some rows empty and free, and then fills rows that are so. Their logicals must be basic,
   * and stay so: the basis remains dual feasible. A solve must follow.
   *
   * @param targets the row that each added one becomes
   */
  public void replaceRows(int[] emptied, int[] targets, List<SparseRow> added) {
    form.matrix.replaceRows(emptied, targets, added);
    state.pivotRow.forgetMatrix();
    budget.meter.add(6L * form.matrix.values.length);
    primal = null;
    checkpoint = null;
    valuesStale = true;
    for (int row : emptied) {
      setBounds(form.structurals + row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    boolean borders = state.inverse.followsRows(emptied, targets);
    if (!borders) {
      reducedCostsStale |= state.factorize();
    }
    for (int index = 0; index < targets.length; index++) {
      SparseRow row = added.get(index);
      int logical = form.structurals + targets[index];
      setBounds(logical, -row.upper, -row.lower);
      if (borders) {
        border(targets[index], row);
      } else {
        dual.measureEdge(variables.positions[logical]);
      }
    }
  }

  private void border(int target, SparseRow row) {
    SparseVector line = state.inverseRow;
    line.clear();
    for (int entry = 0; entry < row.columns.length; entry++) {
      if (variables.isBasic(row.columns[entry])) {
        line.append(variables.positions[row.columns[entry]], -row.values[entry]);
      }
    }
    int position = variables.positions[form.structurals + target];
    state.inverse.solver.fillRow(target, position, line);
    dual.weights()[position] = 1 + line.squaredNorm();
    budget.meter.pollAfter(state.inverse.solver.takeWork());
  }

  /**
   * Continues from the current basis.
   *
   * @param cutoff the objective past which the solve is not worth finishing
   * @return {@link Outcome#STOPPED} for the cutoff or the limit, when the duals give a bound
   */
  public Outcome solve(double cutoff, long iterationLimit) {
    long last = budget.iterations() + Math.min(iterationLimit, Integer.MAX_VALUE);
    budget.meter.add(200 + 4L * form.variables);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      refresh();
      Ending ending = dual.run(TOLERANCE, cutoff, last, false);
      if (ending != Ending.OPTIMAL) {
        return ending == Ending.RAY
            ? Outcome.INFEASIBLE
            : ending == Ending.HALTED ? Outcome.STOPPED : Outcome.FAILED;
      }
      if (state.reducedCosts.shifted() <= TOLERANCE) {
        return Outcome.OPTIMAL;
      }
      state.reducedCosts.restoreCosts();
      state.reducedCosts.compute();
      if (state.reducedCosts.largestGain() <= TOLERANCE) {
        return Outcome.OPTIMAL;
      }
      if (runPrimal() == Ending.RAY) {
        return Outcome.UNBOUNDED;
      }
    }
    return Outcome.FAILED;
  }

  /** Remembers the current solution, for any number of returns to it. */
  public void save() {
    if (checkpoint == null) {
      checkpoint = new Checkpoint(state, dual.weights());
    }
    refresh();
    checkpoint.save();
  }

  /** Returns to the saved solution. The bounds must again be what they were then. */
  public void restore() {
    if (checkpoint != null) {
      valuesStale = !checkpoint.restore();
      reducedCostsStale = valuesStale;
      budget.meter.add(2L * form.variables);
    }
  }

  /** Returns the value of a column. */
  public double value(int column) {
    return state.values.valueOf(column);
  }

  /** Returns the objective at the current values. */
  public double objective() {
    return state.values.objective(form.costs);
  }

  /** Returns the duals, in an array that the next call overwrites. */
  public double[] duals() {
    state.reducedCosts.computeDuals();
    return state.reducedCosts.duals;
  }

  /** Returns the Farkas ray, after a solve that found the program infeasible. */
  public double[] ray() {
    return dual.ray();
  }

  /** Returns whether a row's logical is basic. */
  public boolean isBasicRow(int row) {
    return variables.isBasic(form.structurals + row);
  }

  /** Returns the current basis. */
  public Basis basis() {
    return variables.toBasis();
  }

  /** Returns the edge weight of a basic column, or of a basic row counted after the columns. */
  public double weight(int variable) {
    return variables.isBasic(variable) ? dual.weights()[variables.positions[variable]] : 0;
  }

  /** Computes a column's row of B⁻¹, or returns false if the column is not basic. */
  public boolean inverseRow(int column, SparseVector result) {
    if (!variables.isBasic(column)) {
      return false;
    }
    state.inverse.solver.leavingRow(variables.positions[column], result);
    return true;
  }

  /** Returns the iterations of all solves so far. */
  public long iterations() {
    return budget.iterations();
  }

  private void refresh() {
    if (state.reducedCosts.shifted() > TOLERANCE) {
      state.reducedCosts.restoreCosts();
      reducedCostsStale = true;
    }
    if (reducedCostsStale) {
      state.reducedCosts.compute();
      budget.meter.add(form.matrix.values.length);
    }
    if (valuesStale) {
      state.values.compute();
    }
    reducedCostsStale = false;
    valuesStale = false;
  }

  private Ending runPrimal() {
    if (primal == null) {
      primal = new PrimalSimplex(state, budget, AntiCycling.USUAL_PATIENCE, 0);
    }
    Ending ending = primal.run(TOLERANCE);
    if (variables.restoreBounds()) {
      state.pivotRow.reviewAll();
      valuesStale = true;
      reducedCostsStale = true;
    }
    return ending;
  }
}
