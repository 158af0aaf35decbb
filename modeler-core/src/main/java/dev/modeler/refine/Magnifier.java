package dev.modeler.refine;

import dev.modeler.check.Stopped;
import dev.modeler.proof.Rational;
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
final class Magnifier {
  /** Magnified beyond this, a bound is dropped and a cost is cut, to keep the solve accurate. */
  private static final double HORIZON = 1e9;

  private final Monitor monitor;

  /**
   * Powers of two. They stay while there is no error, lest mending one kind bring the other back.
   */
  private int boundExponent;

  private int costExponent;

  Magnifier(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Returns the magnified program, with the corner's basis to start from. */
  Request around(Corner corner) {
    focus(corner);
    WholeProgram program = corner.program;
    LinearProgram source = program.source;
    int rows = source.rowCount();
    LinearProgram.Builder builder =
        LinearProgram.builder(rows, program.lines, source.entryCount() + rows);
    for (int row = 0; row < rows; row++) {
      builder.addRow(0, 0);
    }
    for (int line = 0; line < program.lines; line++) {
      Stopped.poll(monitor);
      double cost = program.price(line, corner.prices()).scaled(costExponent).doubleValue();
      builder.addColumn(
          program.isFixed(line) ? 0 : Math.max(-HORIZON, Math.min(cost, HORIZON)),
          bound(corner, line, -1),
          bound(corner, line, 1));
      if (line < program.columns) {
        Auxiliaries.copyColumn(source, line, builder);
      } else {
        builder.addEntry(line - program.columns, line, -1);
      }
    }
    BasisStatus[] equations = new BasisStatus[rows];
    Arrays.fill(equations, BasisStatus.AT_LOWER);
    return Request.of(builder.build())
        .withStart(Basis.of(corner.statuses.toArray(BasisStatus[]::new), equations));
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

  private void focus(Corner corner) {
    int bounds = Integer.MAX_VALUE;
    int costs = Integer.MAX_VALUE;
    for (int line = 0; line < corner.program.lines; line++) {
      int side = corner.violations[line];
      BigInteger way = side == 0 ? null : corner.wayTo(line, side);
      if (way != null) {
        Rational error = corner.program.level(line, way, corner.levels.denominator());
        bounds = Math.min(bounds, -error.exponent());
      }
      if (corner.gains(line, corner.prices())) {
        costs = Math.min(costs, -corner.program.price(line, corner.prices()).exponent());
      }
    }
    boundExponent = bounds == Integer.MAX_VALUE ? boundExponent : bounds;
    costExponent = costs == Integer.MAX_VALUE ? costExponent : costs;
  }

  private double bound(Corner corner, int line, int side) {
    BigInteger way = corner.wayTo(line, side);
    if (way != null) {
      Rational distance = corner.program.level(line, way, corner.levels.denominator());
      double bound = distance.scaled(boundExponent).doubleValue();
      if (Math.abs(bound) <= HORIZON) {
        return bound;
      }
    }
    return side * Double.POSITIVE_INFINITY;
  }
}
