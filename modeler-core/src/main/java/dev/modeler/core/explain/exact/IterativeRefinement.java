package dev.modeler.core.explain.exact;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.rational.Rational;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Iterative refinement of a linear program (Gleixner, Steffy and Wolter, "Iterative refinement for
 * linear programming", 2016). With the origin moved to a corner and its reduced costs for costs,
 * the program has the same optimal bases. Bounds and costs are then magnified until the corner's
 * errors are near 1, where a floating-point simplex sees and mends them.
 *
 * <p>A row's activity now has a cost, so it becomes a column of its own.
 */
final class IterativeRefinement {
  /** Magnified beyond this, a bound is dropped and a cost is cut, to keep the solve accurate. */
  private static final double HORIZON = 1e9;

  private final Monitor monitor;

  /** Powers of two, kept while there is no error, lest mending one kind bring back the other. */
  private int boundExponent;

  private int costExponent;

  IterativeRefinement(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Returns the magnified program, with the corner's basis to start from. */
  Request around(ExactBasis basis) {
    focus(basis);
    IntegerScaledProgram program = basis.program;
    LinearProgram source = program.source;

    ProgramCopy copy = new ProgramCopy(source).withoutObjective();
    for (int line = 0; line < program.columns; line++) {
      copy.costs[line] = cost(basis, line);
      copy.setBounds(line, bound(basis, line, -1), bound(basis, line, 1));
    }
    Arrays.fill(copy.lowers, program.columns, program.lines, 0);
    Arrays.fill(copy.uppers, program.columns, program.lines, 0);
    LinearProgram.Builder builder = copy.extend();
    for (int line = program.columns; line < program.lines; line++) {
      builder.addColumn(cost(basis, line), bound(basis, line, -1), bound(basis, line, 1));
      builder.addEntry(line - program.columns, line, -1);
    }
    BasisStatus[] equations = new BasisStatus[source.rowCount()];
    Arrays.fill(equations, BasisStatus.AT_LOWER);
    return Request.of(builder.build())
        .withStart(Basis.of(basis.statuses.toArray(BasisStatus[]::new), equations));
  }

  /** Returns a basis of the magnified program in terms of the first. */
  static List<BasisStatus> restore(Basis basis) {
    int columns = basis.columnCount() - basis.rowCount();
    List<BasisStatus> statuses = new ArrayList<>();
    for (int line = 0; line < basis.columnCount(); line++) {
      boolean basicRow = line >= columns && basis.row(line - columns) == BasisStatus.BASIC;
      statuses.add(basicRow ? BasisStatus.BASIC : basis.column(line));
    }
    return statuses;
  }

  private void focus(ExactBasis basis) {
    int bounds = Integer.MAX_VALUE;
    int costs = Integer.MAX_VALUE;
    for (int line = 0; line < basis.program.lines; line++) {
      int side = basis.violations[line];
      BigInteger way = side == 0 ? null : basis.wayTo(line, side);
      if (way != null) {
        Rational error = basis.program.level(line, way, basis.levels.denominator());
        bounds = Math.min(bounds, -error.exponent());
      }
      if (basis.gains(line, basis.prices())) {
        costs = Math.min(costs, -basis.program.price(line, basis.prices()).exponent());
      }
    }
    boundExponent = bounds == Integer.MAX_VALUE ? boundExponent : bounds;
    costExponent = costs == Integer.MAX_VALUE ? costExponent : costs;
  }

  private double cost(ExactBasis basis, int line) {
    Stopped.poll(monitor);
    double cost = basis.program.price(line, basis.prices()).scaled(costExponent).doubleValue();
    return basis.program.isFixed(line) ? 0 : Math.max(-HORIZON, Math.min(cost, HORIZON));
  }

  private double bound(ExactBasis basis, int line, int side) {
    BigInteger way = basis.wayTo(line, side);
    if (way != null) {
      Rational distance = basis.program.level(line, way, basis.levels.denominator());
      double bound = distance.scaled(boundExponent).doubleValue();
      if (Math.abs(bound) <= HORIZON) {
        return bound;
      }
    }
    return side * Double.POSITIVE_INFINITY;
  }
}
