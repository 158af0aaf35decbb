package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The directions in which the objective and the rows would gain if a function's column strayed from
 * the function. Only those need rows against them, as in disciplined convex programming (Grant,
 * Boyd and Ye, 2006).
 */
final class ConvexityAnalysis {
  private final int first;
  private final boolean[] down;
  private final boolean[] up;

  /** Reads the direct uses of the columns from {@code first} on. */
  ConvexityAnalysis(LinearProgram program, int first) {
    this.first = first;
    down = new boolean[program.columnCount() - first];
    up = new boolean[down.length];
    boolean minimizes = program.sense() == Sense.MINIMIZE;
    for (int column = first; column < program.columnCount(); column++) {
      push(column, program.cost(column), minimizes, !minimizes);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        push(
            column,
            program.entryValue(entry),
            Double.isFinite(program.rowUpper(row)),
            Double.isFinite(program.rowLower(row)));
      }
    }
  }

  /**
   * Reads the uses of columns in the quadratic part of the objective. A square presses its column
   * towards zero, which is one way if the column has one sign, as max(x, 0) does. Any other product
   * may press it both ways.
   */
  void addQuadratic(LinearProgram program, Declared.Quadratic quadratic, List<LogicStep> steps) {
    if (down.length == 0) {
      return;
    }
    // The upper bound of each function at 2k, and that of its negative at 2k + 1.
    double[] most = new double[2 * down.length];
    ToDoubleFunction<Linear> upper = sum -> upper(program, most, sum);
    for (LogicStep step : steps) {
      if (step instanceof FunctionStep function) {
        most[Intervals.slot(function.column() - first, 1)] = function.most(1, upper);
        most[Intervals.slot(function.column() - first, -1)] = function.most(-1, upper);
      }
    }
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    for (int entry = 0; entry < quadratic.size(); entry++) {
      int one = quadratic.first().get(entry);
      int other = quadratic.second().get(entry);
      if (one == other && sign * quadratic.values().get(entry) > 0) {
        Linear base = Linear.of(one);
        push(
            one, 1, !(upper.applyAsDouble(base) <= 0), !(upper.applyAsDouble(base.times(-1)) <= 0));
      } else {
        push(one, 1, true, true);
        push(other, 1, true, true);
      }
    }
  }

  private double upper(LinearProgram program, double[] most, Linear sum) {
    double upper = sum.constant();
    for (int term = 0; term < sum.size(); term++) {
      int column = sum.column(term);
      double factor = sum.coefficient(term);
      if (column >= first && !program.isInteger(column)) {
        upper += Math.abs(factor) * most[Intervals.slot(column - first, factor)];
      } else {
        // Zero is always included, for a variable that is semi-continuous.
        upper +=
            Math.max(
                0,
                factor * (factor > 0 ? program.columnUpper(column) : program.columnLower(column)));
      }
    }
    return upper;
  }

  boolean isDown(int column) {
    return down[column - first];
  }

  boolean isUp(int column) {
    return up[column - first];
  }

  /** Passes a function's pressure on to the functions in one of its linear pieces. */
  void passOn(int column, Linear piece) {
    for (int term = 0; term < piece.size(); term++) {
      push(piece.column(term), piece.coefficient(term), isDown(column), isUp(column));
    }
  }

  private void push(int column, double factor, boolean sumDown, boolean sumUp) {
    if (column >= first && factor != 0) {
      down[column - first] |= factor > 0 ? sumDown : sumUp;
      up[column - first] |= factor > 0 ? sumUp : sumDown;
    }
  }
}
