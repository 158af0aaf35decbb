package dev.modeler.core.reduce.quadratic;

import dev.modeler.core.linalg.cholesky.ShiftedCholesky;
import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A convex ½xᵀHx as Σ wⱼxⱼ² + Σ (lₖ·x)², from a Cholesky factor. Tangents of each square alone
 * bound it far better than those of the whole (Vielma, Dunning, Huchette and Lubin, 2017).
 *
 * <p>A square of one column is worth more still if the column is integer or can be switched off. So
 * such columns get as much weight as leaves the rest convex (Frangioni and Gentile, 2007).
 */
public final class SumOfSquares {
  /** The least that is added to the unit diagonal, so that a singular matrix has a factor. */
  private static final double LEAST_SHIFT = 1e-13;

  /** A pivot within this factor of the shift stands for zero, and its square is left out. */
  private static final double NULL_PIVOT = 1e3;

  private static final double LEAST_PIVOT = 1e-7;

  private static final int BISECTIONS = 7;
  private static final int MOST_ROUNDS = 6;

  /** A round before the last goes this share of the way, to leave the next one room. */
  private static final double DAMPING = 0.6;

  /** The counted work that the diagonal of the inverse may take. */
  private static final long MOST_INVERSE_WORK = 1_000_000_000;

  /** The weights w, by column. */
  public final double[] weights;

  /** The forms lₖ. */
  public final List<SparseRow> forms = new ArrayList<>();

  /**
   * Splits the objective of a convex minimisation. Products with fixed columns are left out.
   *
   * @param favoured the columns whose own squares are worth more
   */
  public SumOfSquares(LinearProgram program, IntPredicate favoured, WorkMeter meter) {
    Hessian hessian = Hessian.of(program);
    IntPredicate open = column -> program.columnLower(column) != program.columnUpper(column);
    IntPredicate coupled = column -> hessian.couplings.length(column) > 0;
    weights = new double[hessian.size()];
    Arrays.setAll(
        weights,
        at -> open.test(at) && !coupled.test(at) ? Math.max(0, hessian.diagonal[at]) / 2 : 0);
    UnitHessian part = new UnitHessian(hessian, open.and(coupled), meter);
    if (part.columns.length == 0) {
      return;
    }
    ShiftedCholesky factor = part.factor();
    double shift = leastShift(factor);
    double[] taken = separable(part, favoured, shift);
    for (int place = 0; place < taken.length; place++) {
      weights[part.columns[place]] = taken[place] / (2 * part.units[place] * part.units[place]);
    }
    List<SparseRow> columns = factor.columns();
    for (int index = 0; index < columns.size(); index++) {
      if (factor.pivot(index) > Math.min(LEAST_PIVOT, NULL_PIVOT * shift)) {
        forms.add(inColumns(part, columns.get(index), Math.sqrt(factor.pivot(index) / 2)));
      }
    }
  }

  private static double leastShift(ShiftedCholesky factor) {
    for (double shift = LEAST_SHIFT; shift < 1; shift *= 4) {
      double tried = shift;
      if (factor.factorize(place -> tried)) {
        return shift;
      }
    }
    throw new Stopped(Outcome.FAILED);
  }

  /**
   * The diagonal to take out, given the factor of the whole. A column alone could give 1/(R⁻¹)ⱼⱼ of
   * the rest R, the variance that the others do not explain. In each round they give in proportion
   * to the square of that: a step of affine scaling towards the diagonal with the greatest trace.
   */
  private static double[] separable(UnitHessian part, IntPredicate favoured, double shift) {
    ShiftedCholesky factor = part.factor();
    double[] taken = new double[part.columns.length];
    double[] most = new double[taken.length];
    long rounds = Math.min(MOST_ROUNDS, MOST_INVERSE_WORK / (most.length * factor.solveWork()));
    for (long left = Math.max(1, rounds); left > 0; left--) {
      for (int place = 0; place < most.length; place++) {
        if (favoured.test(part.columns[place])) {
          double own = rounds > 0 ? 1 / factor.inverseAt(place) : part.matrix.diagonal[place];
          most[place] = own > NULL_PIVOT * shift ? own * own : 0;
        }
      }
      double largest = Vectors.largestMagnitude(most);
      if (largest == 0) {
        break;
      }

      double share = 0;
      for (int step = 1; step <= BISECTIONS; step++) {
        double tried = share + Math.scalb(1 / Math.sqrt(largest), -step);
        share = factor.factorize(at -> shift - taken[at] - tried * most[at]) ? tried : share;
      }
      Vectors.addTo(taken, left > 1 ? DAMPING * share : share, most);
      factor.factorize(place -> shift - taken[place]);
    }

    return taken;
  }

  private static SparseRow inColumns(UnitHessian part, SparseRow byPlace, double factor) {
    int[] columns = new int[byPlace.columns.length];
    double[] values = new double[columns.length];
    int count = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      int place = byPlace.columns[entry];
      columns[count] = part.columns[place];
      values[count] = factor * byPlace.values[entry] / part.units[place];
      count += Math.abs(factor * byPlace.values[entry]) > LEAST_SHIFT ? 1 : 0;
    }
    return new SparseRow(Arrays.copyOf(columns, count), Arrays.copyOf(values, count), 0, 0);
  }
}
