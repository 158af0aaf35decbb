package dev.modeler.core.domain;

import com.google.common.math.LongMath;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.List;

/** A minimisation with integer columns, by rows and by columns. Read only. */
public final class IntegerProgram {
  /** The violation of a bound, a row or integrality that the search overlooks. */
  public static final double TOLERANCE = 1e-6;

  /** The program by columns. */
  public final LinearProgram source;

  /** The rows, in the same order. */
  public final List<SparseRow> rows;

  /** The cost of each column. */
  public final double[] costs;

  /** The lower bound of each column; whole for an integer one. */
  public final double[] lowers;

  /** The upper bound of each column; whole for an integer one. */
  public final double[] uppers;

  /** Whether each column is integer. */
  public final boolean[] integer;

  /** The integer columns, in order. */
  public final int[] integerColumns;

  /** Indexes a minimisation. */
  public IntegerProgram(LinearProgram source) {
    this.source = source;
    ProgramCopy stated = new ProgramCopy(source);
    costs = stated.costs;
    lowers = Arrays.copyOf(stated.lowers, costs.length);
    uppers = Arrays.copyOf(stated.uppers, costs.length);
    integer = new boolean[costs.length];
    integerColumns = stated.integers.stream().toArray();
    for (int column : integerColumns) {
      integer[column] = true;
      lowers[column] = Math.ceil(lowers[column] - 1e-9);
      uppers[column] = Math.floor(uppers[column] + 1e-9);
    }
    rows = SparseRow.allOf(source);
  }

  /** Returns the number of columns. */
  public int columnCount() {
    return costs.length;
  }

  /** Returns the objective at a point, with the program's constant. */
  public double objective(double[] point) {
    double sum = source.offset();
    for (int column = 0; column < costs.length; column++) {
      sum += costs[column] * point[column];
    }
    return sum;
  }

  /** Returns the least objective within bounds by side, whatever the rows say; perhaps −∞. */
  public double leastObjective(double[] bounds) {
    Inequality terms = Inequality.ofDense(costs, 0, true);
    terms.measure(bounds);
    return terms.infiniteTerms > 0 ? Double.NEGATIVE_INFINITY : terms.least + source.offset();
  }

  /** Starts a copy of the program with other bounds on its columns. */
  public ProgramCopy within(double[] otherLowers, double[] otherUppers) {
    return new ProgramCopy(source).withColumnBounds(otherLowers, otherUppers);
  }

  /** Returns whether a value is far enough from a whole number for a cut to make use of that. */
  public static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > 1e-4;
  }

  /**
   * Returns the amount by a multiple of which two objectives differ, or zero if there is none: the
   * greatest common divisor of costs that are all on integers and have few decimals.
   */
  public double objectiveStep() {
    for (double scale = 1; scale <= 1e6; scale *= 10) {
      long divisor = 0;
      for (int column = 0; column < columnCount() && divisor >= 0; column++) {
        double cost = Math.abs(costs[column]) * scale;
        if (cost != 0 && (!integer[column] || cost > 1e15)) {
          return 0;
        }
        boolean whole = Math.abs(cost - Math.rint(cost)) <= 1e-14 * cost;
        divisor = whole ? LongMath.gcd(divisor, Math.round(cost)) : -1;
      }
      if (divisor >= 0) {
        return divisor / scale;
      }
    }
    return 0;
  }
}
