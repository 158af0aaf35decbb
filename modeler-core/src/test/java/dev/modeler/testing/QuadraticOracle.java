package dev.modeler.testing;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a tiny convex quadratic program in fractions, by trying all values of its integers and all
 * faces. The optimal set has a smallest face, on whose affine hull every stationary point is
 * feasible, so any solution of singular equations will do.
 */
public final class QuadraticOracle {
  private static final BigFraction ZERO = BigFraction.ZERO;

  private final LinearProgram program;
  private final int size;
  private final BigFraction[][] hessian;
  private final BigFraction[] costs;

  /** The coefficients of each column, then of each row, as a line with bounds. */
  private final BigFraction[][] lines;

  private final ProgramCopy bounds;

  /** The lines that are held, and where. */
  private final List<Map.Entry<Integer, Double>> held = new ArrayList<>();

  private @Nullable BigFraction best;

  private QuadraticOracle(LinearProgram program) {
    this.program = program;
    size = program.columnCount();
    bounds = new ProgramCopy(program);
    hessian = zeros(size, size);
    lines = zeros(size + program.rowCount(), size);
    costs = new BigFraction[size];
    for (int column = 0; column < size; column++) {
      costs[column] = BigFraction.from(sign() * program.cost(column));
      lines[column][column] = BigFraction.ONE;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        lines[size + program.entryRow(entry)][column] = BigFraction.from(program.entryValue(entry));
      }
    }
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    for (int term = 0; terms != null && term < terms.size(); term++) {
      int first = terms.first().get(term);
      int second = terms.second().get(term);
      BigFraction value = BigFraction.from(sign() * terms.values().get(term));
      hessian[first][second] = hessian[first][second].add(value);
      hessian[second][first] = hessian[second][first].add(value);
    }
  }

  /** Integer columns must have a few values each. */
  public static ExactOracle.Verdict solve(LinearProgram program) {
    QuadraticOracle oracle = new QuadraticOracle(program);
    boolean endless = oracle.hasRay();
    if (endless) {
      oracle = new QuadraticOracle(new ProgramCopy(program).withoutObjective().build());
    }
    oracle.enumerate(0);
    if (oracle.best == null || endless) {
      return new ExactOracle.Verdict(
          oracle.best == null ? Outcome.INFEASIBLE : Outcome.UNBOUNDED, Double.NaN);
    }
    return new ExactOracle.Verdict(
        Outcome.OPTIMAL, oracle.sign() * oracle.best.doubleValue() + program.offset());
  }

  private double sign() {
    return program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  private boolean hasRay() {
    ProgramCopy cone = new ProgramCopy(program).withoutDeclarations().withoutIntegers();
    Arrays.setAll(cone.lowers, at -> Double.isFinite(bounds.lowers[at]) ? 0 : bounds.lowers[at]);
    Arrays.setAll(cone.uppers, at -> Double.isFinite(bounds.uppers[at]) ? 0 : bounds.uppers[at]);
    LinearProgram.Builder builder = cone.extend();
    for (BigFraction[] slopes : hessian) {
      int row = builder.addRow(0, 0);
      for (int column = 0; column < size; column++) {
        builder.addEntry(row, column, slopes[column].doubleValue());
      }
    }
    return ExactOracle.solve(builder.build()).outcome() == Outcome.UNBOUNDED;
  }

  private void enumerate(int line) {
    if (line == lines.length) {
      tryFace();
      return;
    }
    double lower = bounds.lowers[line];
    double upper = bounds.uppers[line];
    boolean integer = line < size && program.isInteger(line);
    if (!integer) {
      enumerate(line + 1);
    }
    DoubleStream values =
        integer
            ? DoubleStream.iterate(lower, value -> value <= upper, value -> value + 1)
            : DoubleStream.of(lower, upper).filter(Double::isFinite).distinct();
    for (double value : values.toArray()) {
      // More lines than columns would be dependent.
      if (integer || held.size() < size) {
        held.add(Map.entry(line, value));
        enumerate(line + 1);
        held.remove(held.size() - 1);
      }
    }
  }

  private void tryFace() {
    int order = size + held.size();
    BigFraction[][] system = zeros(order, order + 1);
    for (int column = 0; column < size; column++) {
      System.arraycopy(hessian[column], 0, system[column], 0, size);
      system[column][order] = costs[column].negate();
    }
    for (int row = size; row < order; row++) {
      for (int column = 0; column < size; column++) {
        system[row][column] = lines[held.get(row - size).getKey()][column];
        system[column][row] = system[row][column];
      }
      system[row][order] = BigFraction.from(held.get(row - size).getValue());
    }
    BigFraction[] point = anySolution(system);
    if (point == null) {
      return;
    }
    for (int line = 0; line < lines.length; line++) {
      BigFraction value = dot(lines[line], point);
      if (exceeds(value, bounds.uppers[line]) || exceeds(value.negate(), -bounds.lowers[line])) {
        return;
      }
    }
    BigFraction objective = dot(costs, point);
    for (int column = 0; column < size; column++) {
      objective = objective.add(dot(hessian[column], point).multiply(point[column]).divide(2));
    }
    best = best == null || objective.subtract(best).signum() < 0 ? objective : best;
  }

  private static boolean exceeds(BigFraction value, double bound) {
    return Double.isFinite(bound) && value.subtract(BigFraction.from(bound)).signum() > 0;
  }

  /** Gauss-Jordan elimination, with zero for the unknowns that are left open. */
  private static BigFraction @Nullable [] anySolution(BigFraction[][] system) {
    int order = system.length;
    int[] pivots = new int[order];
    for (int row = 0; row < order; row++) {
      while (pivots[row] <= order && system[row][pivots[row]].signum() == 0) {
        pivots[row]++;
      }
      if (pivots[row] == order) {
        return null;
      }
      for (int other = 0; other < order && pivots[row] < order; other++) {
        if (other != row && system[other][pivots[row]].signum() != 0) {
          BigFraction multiple = system[other][pivots[row]].divide(system[row][pivots[row]]);
          for (int column = 0; column <= order; column++) {
            system[other][column] =
                system[other][column].subtract(multiple.multiply(system[row][column]));
          }
        }
      }
    }
    BigFraction[] solution = zeros(1, order)[0];
    for (int row = 0; row < order; row++) {
      if (pivots[row] < order) {
        solution[pivots[row]] = system[row][order].divide(system[row][pivots[row]]);
      }
    }
    return solution;
  }

  private static BigFraction dot(BigFraction[] coefficients, BigFraction[] point) {
    BigFraction sum = ZERO;
    for (int column = 0; column < coefficients.length; column++) {
      sum = sum.add(coefficients[column].multiply(point[column]));
    }
    return sum;
  }

  private static BigFraction[][] zeros(int rows, int columns) {
    BigFraction[][] matrix = new BigFraction[rows][columns];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, ZERO));
    return matrix;
  }
}
