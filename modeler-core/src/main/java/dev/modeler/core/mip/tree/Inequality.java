package dev.modeler.core.mip.tree;

/**
 * Σ values[k] · x[columns[k]] ≤ limit, plus the cutoff if it says so, as a {@link Domain} watches
 * it.
 */
final class Inequality {
  final int[] columns;
  final double[] values;
  final double limit;
  final boolean addsCutoff;

  /** The least value of the sum within the bounds, without the terms that are infinite. */
  double least;

  int infiniteTerms;

  /** The most that any one term can vary. With more slack than that, no bound can tighten. */
  double reach;

  boolean queued;

  /** Whether it has tightened a bound or found a conflict since this was last reset. */
  boolean useful;

  Inequality(int[] columns, double[] values, double limit, boolean addsCutoff) {
    this.columns = columns;
    this.values = values;
    this.limit = limit;
    this.addsCutoff = addsCutoff;
  }

  /** Computes {@link #least} afresh, and returns the total magnitude of its terms. */
  double measure(double[] lowers, double[] uppers) {
    double sum = 0;
    double size = 0;
    int infinite = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      double term = values[entry] * (values[entry] > 0 ? lowers : uppers)[columns[entry]];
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

  /** Follows a change of the bound at which a term is least. */
  void shift(double value, double from, double to) {
    if (Double.isInfinite(from)) {
      infiniteTerms--;
      least += value * to;
    } else if (Double.isInfinite(to)) {
      infiniteTerms++;
      least -= value * from;
    } else {
      least += value * (to - from);
    }
  }

  double slack(double cutoff) {
    return (addsCutoff ? limit + cutoff : limit) - least;
  }
}
