package dev.modeler.core.domain;

import dev.modeler.core.linalg.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * Σ values[k] · x[columns[k]] ≤ limit, plus the cutoff if it says so, and the bounds that follow
 * from it (Savelsbergh, 1994; Achterberg, 2007): a term may rise above its least value by no more
 * than the slack that the least values of all terms leave.
 */
public final class Inequality extends Reason {
  /** A derived bound beyond this is no help, and harms the arithmetic. */
  private static final double LARGEST_BOUND = 1e9;

  /** The share of the terms' magnitude that is allowed for their rounding errors. */
  private static final double ROUNDING = 1e-12;

  /** A continuous bound is widened by that allowance unless it is below this share of the bound. */
  private static final double ACCURACY = 1e-8;

  /**
   * Receives a bound that is tighter than the side's present one, and does not pass the opposite.
   */
  public interface Deductions {
    /** Takes one. */
    void accept(int side, double bound, Inequality reason);
  }

  /** The columns with a term. Read only. */
  public final int[] columns;

  /** Their coefficients. Read only. */
  public final double[] values;

  /** The right side. */
  public final double limit;

  /** Whether the cutoff is added to the right side. */
  public final boolean addsCutoff;

  /** As of the last {@link #measure}: the least sum of the finite terms. */
  public double least;

  /** As of the last {@link #measure}: the number of the others. */
  public int infiniteTerms;

  // The bookkeeping of a LinearPropagator.
  int slot;
  double reach;
  boolean queued;

  /** Whether the numbers are a program's own, and not the result of a sum. */
  private boolean stated;

  /** Takes over the arrays. */
  public Inequality(int[] columns, double[] values, double limit, boolean addsCutoff) {
    this.columns = columns;
    this.values = values;
    this.limit = limit;
    this.addsCutoff = addsCutoff;
  }

  /** Returns the upper (sign 1) or the lower (−1) side of a row, or null if it is infinite. */
  public static @Nullable Inequality of(SparseRow row, int sign) {
    double limit = sign > 0 ? row.upper : -row.lower;
    if (limit == Double.POSITIVE_INFINITY) {
      return null;
    }
    double[] values = sign > 0 ? row.values : new double[row.values.length];
    for (int entry = 0; sign < 0 && entry < values.length; entry++) {
      values[entry] = -row.values[entry];
    }
    Inequality side = new Inequality(row.columns, values, limit, false);
    side.stated = true;
    return side;
  }

  /** Returns the inequality of the non-zeros of a dense array. */
  public static Inequality ofDense(double[] dense, double limit, boolean addsCutoff) {
    int count = 0;
    for (double value : dense) {
      count += value != 0 ? 1 : 0;
    }
    int[] columns = new int[count];
    double[] values = new double[count];
    for (int column = 0, entry = 0; entry < count; column++) {
      columns[entry] = column;
      values[entry] = dense[column];
      entry += dense[column] != 0 ? 1 : 0;
    }
    return new Inequality(columns, values, limit, addsCutoff);
  }

  /** Computes {@link #least} for bounds by side, and returns the total magnitude of its terms. */
  public double measure(double[] bounds) {
    double sum = 0;
    double size = 0;
    int infinite = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      double term = Math.abs(values[entry]) * bounds[side(entry)];
      if (term == Double.NEGATIVE_INFINITY) {
        infinite++;
      } else {
        sum += term;
        size += Math.abs(term);
      }
    }
    least = sum;
    infiniteTerms = infinite;
    return size;
  }

  /** Returns what the right side leaves above {@link #least}. */
  public double slack(double cutoff) {
    return rightSide(cutoff) - least;
  }

  /** Reports the bounds that follow from bounds by side, and returns false if it cannot hold. */
  public boolean deduce(double[] bounds, boolean[] integer, double cutoff, Deductions deductions) {
    double rounding = ROUNDING * measure(bounds);
    double slack = slack(cutoff);
    double allowance = rounding + (addsCutoff ? 0 : IntegerProgram.TOLERANCE);
    if (infiniteTerms > 1 || slack == Double.POSITIVE_INFINITY) {
      return true;
    }
    boolean oneOpen = infiniteTerms == 1;
    if (!oneOpen && slack + allowance < 0) {
      return false;
    }
    for (int entry = 0; entry < columns.length; entry++) {
      int side = side(entry);
      double weight = Math.abs(values[entry]);
      double from = bounds[side];
      if (oneOpen ? Double.isInfinite(from) : weight * (-bounds[side ^ 1] - from) > slack) {
        double most = (oneOpen ? 0 : from) + slack / weight;
        if (integer[side >> 1]) {
          most = Math.floor(most + allowance / weight + 1e-9);
        } else if (!stated || rounding > ACCURACY * weight * Math.max(1, Math.abs(most))) {
          most += allowance / weight;
        } else if (!oneOpen && slack <= rounding / 100) {
          most = from;
        }
        if (Math.abs(most) <= LARGEST_BOUND && -most > bounds[side ^ 1]) {
          deductions.accept(side ^ 1, -Math.max(most, from), this);
        }
      }
    }
    return true;
  }

  /** What the inequality had to spare excuses some bounds, or a part of one. */
  @Override
  protected void explain(ConflictAnalysis analysis, int implied, double bound, int change) {
    Domain domain = analysis.domain;
    double spare = -rightSide(domain.linear.cutoff);
    double size = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      int side = side(entry);
      // The implied column is taken at the first value that was ruled out.
      double at =
          (side ^ 1) == implied
              ? (domain.integer[side >> 1] ? 1 : 0) - bound
              : analysis.boundBefore(side, change);
      spare += Math.abs(values[entry]) * at;
      size += Math.abs(values[entry] * at);
    }
    spare -= 1e-9 * size + 2 * IntegerProgram.TOLERANCE;
    for (int entry = 0; entry < columns.length; entry++) {
      int side = side(entry);
      double at = analysis.boundBefore(side, change);
      double free = analysis.freeBound(side, change);
      if (at > free && (side ^ 1) != implied) {
        double contribution = Math.abs(values[entry]) * (at - free);
        if (contribution < spare) {
          spare -= contribution;
        } else if (domain.integer[side >> 1] && spare > Math.abs(values[entry])) {
          double given = Math.ceil(spare / Math.abs(values[entry])) - 1;
          spare -= given * Math.abs(values[entry]);
          analysis.require(side, at - given);
        } else {
          analysis.require(side, at);
        }
      }
    }
    domain.meter.add(20 + 8L * columns.length);
  }

  @Override
  protected int length() {
    return columns.length;
  }

  int side(int entry) {
    return Domain.sideOf(columns[entry], values[entry]);
  }

  double rightSide(double cutoff) {
    return addsCutoff ? limit + cutoff : limit;
  }
}
