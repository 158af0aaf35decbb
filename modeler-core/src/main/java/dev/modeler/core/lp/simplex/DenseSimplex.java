package dev.modeler.core.lp.simplex;

import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/**
 * The simplex on an explicit tableau, for a program so small that setting up a factorisation costs
 * more than all its pivots. It only ever finds an optimum: at a ray, a small pivot or a long run it
 * gives up, and the revised simplex starts afresh.
 *
 * <p>The variables are the columns, then the rows' activities. Each row of the tableau gives a
 * basic variable as a combination of the non-basic ones. Two more rows give the objective, and one
 * with the wrong signs reversed, on which the dual simplex finds a feasible vertex for the primal
 * simplex.
 */
final class DenseSimplex {
  // Beyond these, dense pivots cost more than the set-up that they save.
  private static final int MOST_ROWS = 24;
  private static final int MOST_CELLS = 4000;
  private static final int PIVOTS_PER_ROW = 6;
  private static final double TOLERANCE = 1e-9;
  private static final double LEAST_ENTRY = 1e-11;
  private static final double LEAST_PIVOT = 1e-6;
  private static final int NONE = -1;

  private final LinearProgram program;
  private final int rows;
  private final int columns;
  private final double[][] tableau;

  /** The non-basic variable of each column of the tableau, then the basic one of each row. */
  private final int[] variables;

  /** These three are in the same order. */
  private final double[] values;

  private final double[] lowers;
  private final double[] uppers;
  private final long mostIterations;
  private long iterations;

  private DenseSimplex(LinearProgram program, long iterationLimit) {
    this.program = program;
    rows = program.rowCount();
    columns = program.columnCount();
    mostIterations = Math.min(iterationLimit, PIVOTS_PER_ROW * (rows + 2L));
    tableau = new double[rows + 2][];
    variables = new int[columns + rows];
    values = new double[variables.length];
    lowers = new double[variables.length];
    uppers = new double[variables.length];
    for (int row = 0; row < tableau.length; row++) {
      tableau[row] = new double[columns];
    }
    for (int row = 0; row < rows; row++) {
      variables[columns + row] = columns + row;
      lowers[columns + row] = program.rowLower(row);
      uppers[columns + row] = program.rowUpper(row);
    }
    for (int column = 0; column < columns; column++) {
      load(column);
    }
  }

  /** Returns null unless the request is small and cold, and an optimum came easily. */
  static @Nullable Result solve(Request request) {
    LinearProgram program = request.program();
    if (program.rowCount() > MOST_ROWS
        || (program.rowCount() + 2L) * program.columnCount() > MOST_CELLS
        || request.tolerance() < TOLERANCE
        || request.start().isPresent()
        || request.monitor().shouldStop()) {
      return null;
    }
    DenseSimplex simplex = new DenseSimplex(program, request.iterationLimit());
    return simplex.runDual() && simplex.runPrimal() ? simplex.result() : null;
  }

  private void load(int column) {
    double cost = program.cost(column);
    double lower = program.columnLower(column);
    double upper = program.columnUpper(column);
    boolean atUpper = Double.isFinite(upper) && (cost < 0 || Double.isInfinite(lower));
    double value = atUpper ? upper : Double.isFinite(lower) ? lower : 0;
    variables[column] = column;
    lowers[column] = lower;
    uppers[column] = upper;
    values[column] = value;
    tableau[rows][column] = cost;
    tableau[rows + 1][column] = atUpper ? -Math.abs(cost) : value == lower ? Math.abs(cost) : 0;
    for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
      tableau[program.entryRow(entry)][column] = program.entryValue(entry);
      values[columns + program.entryRow(entry)] += program.entryValue(entry) * value;
    }
  }

  private boolean runDual() {
    while (true) {
      int leaving = NONE;
      double worst = TOLERANCE;
      for (int place = columns; place < values.length; place++) {
        double violation = Math.max(lowers[place] - values[place], values[place] - uppers[place]);
        if (violation > worst) {
          worst = violation;
          leaving = place;
        }
      }
      if (leaving == NONE) {
        return true;
      }
      boolean rises = values[leaving] < lowers[leaving];
      int entering = chooseEntering(tableau[leaving - columns], rises ? 1 : -1);
      if (entering == NONE || !exchange(entering, leaving, (rises ? lowers : uppers)[leaving])) {
        return false;
      }
    }
  }

  /** The least ratio, with near ties going to the larger pivot. */
  private int chooseEntering(double[] row, double direction) {
    double[] costs = tableau[rows + 1];
    int entering = NONE;
    double bestCost = 1;
    double bestPivot = 0;
    for (int column = 0; column < columns; column++) {
      double pivot = Math.abs(row[column]);
      double cost = Math.abs(costs[column]) + LEAST_ENTRY;
      if (cost * bestPivot < bestCost * pivot
          && pivot > LEAST_ENTRY
          && canMove(column, direction * row[column])) {
        entering = column;
        bestCost = cost;
        bestPivot = pivot;
      }
    }
    return entering;
  }

  private boolean runPrimal() {
    double[] costs = tableau[rows];
    while (true) {
      int entering = NONE;
      double best = TOLERANCE;
      for (int column = 0; column < columns; column++) {
        if (Math.abs(costs[column]) > best && canMove(column, -costs[column])) {
          best = Math.abs(costs[column]);
          entering = column;
        }
      }
      if (entering == NONE) {
        return true;
      }
      if (!advance(entering, -Math.signum(costs[entering]))) {
        return false;
      }
    }
  }

  /** Moves a non-basic variable until it or a basic one meets a bound. */
  private boolean advance(int entering, double direction) {
    double length = uppers[entering] - lowers[entering];
    int leaving = NONE;
    double bound = (direction > 0 ? uppers : lowers)[entering];
    for (int place = columns; place < values.length; place++) {
      double rate = direction * tableau[place - columns][entering];
      double target = (rate > 0 ? uppers : lowers)[place];
      double room = Math.max(0, (target - values[place]) / rate) + LEAST_ENTRY / Math.abs(rate);
      if (Math.abs(rate) > LEAST_ENTRY && room < length) {
        length = room;
        leaving = place;
        bound = target;
      }
    }
    if (leaving != NONE) {
      return exchange(entering, leaving, bound);
    }
    if (Double.isInfinite(length) || iterations++ >= mostIterations) {
      return false;
    }
    move(entering, direction * length);
    values[entering] = bound;
    return true;
  }

  private boolean canMove(int column, double direction) {
    return direction > 0 ? values[column] < uppers[column] : values[column] > lowers[column];
  }

  private void move(int column, double step) {
    values[column] += step;
    for (int row = 0; row < rows; row++) {
      values[columns + row] += step * tableau[row][column];
    }
  }

  /** A Jordan exchange, which leaves the variable at a place of the basis at a bound. */
  private boolean exchange(int entering, int leaving, double bound) {
    double[] pivotRow = tableau[leaving - columns];
    double pivot = pivotRow[entering];
    if (!(Math.abs(pivot) >= LEAST_PIVOT) || iterations++ >= mostIterations) {
      return false;
    }
    move(entering, (bound - values[leaving]) / pivot);
    values[leaving] = bound;
    pivotRow[entering] = -1;
    double scale = -1 / pivot;
    for (int column = 0; column < columns; column++) {
      pivotRow[column] *= scale;
    }
    for (int index = 0; index < tableau.length; index++) {
      double[] row = tableau[index];
      double factor = row[entering];
      if (index != leaving - columns && factor != 0) {
        row[entering] = 0;
        for (int column = 0; column < columns; column++) {
          row[column] += factor * pivotRow[column];
        }
      }
    }
    int variable = variables[entering];
    variables[entering] = variables[leaving];
    variables[leaving] = variable;
    swap(values, entering, leaving);
    swap(lowers, entering, leaving);
    swap(uppers, entering, leaving);
    return true;
  }

  private static void swap(double[] array, int first, int second) {
    double value = array[first];
    array[first] = array[second];
    array[second] = value;
  }

  private Result result() {
    double[] point = new double[columns];
    double[] duals = new double[rows];
    BasisStatus[] columnStatuses = new BasisStatus[columns];
    BasisStatus[] rowStatuses = new BasisStatus[rows];
    for (int place = 0; place < variables.length; place++) {
      int variable = variables[place];
      if (variable < columns) {
        point[variable] = values[place];
        columnStatuses[variable] = status(place);
      } else {
        duals[variable - columns] = place < columns ? tableau[rows][place] : 0;
        rowStatuses[variable - columns] = status(place);
      }
    }
    refine(point, duals);
    return Result.of(Outcome.OPTIMAL)
        .withValues(point)
        .withDuals(duals)
        .withBasis(Basis.of(columnStatuses, rowStatuses))
        .withIterations(iterations);
  }

  /**
   * One step of iterative refinement. The entries between the basic columns and the binding rows
   * are the inverse that turns those rows' residuals into values, and those columns' into duals.
   */
  private void refine(double[] point, double[] duals) {
    double[] activities = new double[rows];
    for (int column = 0; column < columns; column++) {
      int end = point[column] == 0 ? 0 : program.columnEnd(column);
      for (int entry = program.columnStart(column); entry < end; entry++) {
        activities[program.entryRow(entry)] += program.entryValue(entry) * point[column];
      }
    }
    double[] corrections = new double[rows];
    for (int row = 0; row < rows; row++) {
      int basic = variables[columns + row];
      if (basic >= columns) {
        continue;
      }
      double reducedCost = program.cost(basic);
      for (int entry = program.columnStart(basic); entry < program.columnEnd(basic); entry++) {
        reducedCost -= program.entryValue(entry) * duals[program.entryRow(entry)];
      }
      for (int place = 0; place < columns; place++) {
        int binding = variables[place] - columns;
        if (binding >= 0) {
          point[basic] += tableau[row][place] * (values[place] - activities[binding]);
          corrections[binding] += tableau[row][place] * reducedCost;
        }
      }
    }
    for (int row = 0; row < rows; row++) {
      duals[row] += corrections[row];
    }
  }

  private BasisStatus status(int place) {
    if (place >= columns) {
      return BasisStatus.BASIC;
    }
    if (values[place] == lowers[place]) {
      return BasisStatus.AT_LOWER;
    }
    return values[place] == uppers[place] ? BasisStatus.AT_UPPER : BasisStatus.AT_ZERO;
  }
}
