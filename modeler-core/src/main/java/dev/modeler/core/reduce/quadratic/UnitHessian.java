package dev.modeler.core.reduce.quadratic;

import dev.modeler.core.linalg.cholesky.ShiftedCholesky;
import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.WorkMeter;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Hessian among some of its columns, in the units in which its diagonal is 1. For a covariance
 * that is the correlation matrix. So "indefinite by rounding" does not depend on the user's units.
 */
final class UnitHessian {
  /** The error of a correlation whose covariances are written with six digits. */
  private static final double ROUNDING = 1e-5;

  /** More errors than this in one column add up as at random, and not as in the worst case. */
  private static final double FEW_ENTRIES = 100;

  /** With the above, a diagonal entry may be negative by the last place of the largest. */
  private static final double LEAST_DIAGONAL = 1e-10;

  /** The column of the program at each place. */
  final int[] columns;

  /** A value is its unit times the value here. */
  final double[] units;

  final Hessian matrix;

  /** By place, what rounding may have taken from the diagonal. */
  final double[] slack;

  private final WorkMeter meter;
  private @Nullable ShiftedCholesky factor;

  UnitHessian(Hessian whole, IntPredicate taken, WorkMeter meter) {
    this.meter = meter;
    columns =
        IntStream.range(0, whole.size())
            .filter(column -> whole.involves(column) && taken.test(column))
            .toArray();
    double largest = 0;
    for (int column : columns) {
      largest = Math.max(largest, Math.abs(whole.diagonal[column]));
    }
    units = new double[columns.length];
    for (int place = 0; place < columns.length; place++) {
      double own = whole.diagonal[columns[place]];
      double least = largest > 0 ? LEAST_DIAGONAL * largest : 1;
      // A positive entry has a unit of its own, however small, unless it may be all rounding.
      boolean alone = own > 0 && whole.couplings.length(columns[place]) == 0;
      units[place] = 1 / Math.sqrt(alone ? own : Math.max(Math.abs(own), least));
    }
    matrix = whole.among(columns, units);
    slack = new double[columns.length];
    for (int place = 0; place < columns.length; place++) {
      double entries = 1 + matrix.couplings.length(place);
      slack[place] = ROUNDING * Math.min(entries, Math.sqrt(FEW_ENTRIES * entries));
    }
  }

  ShiftedCholesky factor() {
    if (factor == null) {
      factor = new ShiftedCholesky(matrix, meter);
    }
    return factor;
  }

  /**
   * Returns a direction, by place, whose curvature is negative beyond a share of the slack, or null
   * if there is none. One or two columns that show it alone are preferred.
   */
  double @Nullable [] bend(double share) {
    double[] direction = new double[columns.length];
    for (int place = 0; place < columns.length; place++) {
      if (shifted(place, share) <= 0) {
        direction[place] = 1;
        return direction;
      }
    }
    SparseMatrix couplings = matrix.couplings;
    boolean dominant = true;
    for (int place = 0; place < columns.length; place++) {
      for (int entry = couplings.starts[place]; entry < couplings.starts[place + 1]; entry++) {
        double value = couplings.values[entry];
        int other = couplings.indices[entry];
        if (value * value > shifted(place, share) * shifted(other, share)) {
          direction[place] = 1;
          direction[other] = -Math.signum(value);
          return direction;
        }
      }
      dominant &= offDiagonal(place) <= shifted(place, share);
    }
    return dominant || factor().factorize(place -> share * slack[place]) ? null : factor().bend();
  }

  /** The sum of the magnitudes of a column's other entries. */
  private double offDiagonal(int place) {
    SparseMatrix couplings = matrix.couplings;
    double sum = 0;
    for (int entry = couplings.starts[place]; entry < couplings.starts[place + 1]; entry++) {
      sum += Math.abs(couplings.values[entry]);
    }
    return sum;
  }

  private double shifted(int place, double share) {
    return matrix.diagonal[place] + share * slack[place];
  }
}
