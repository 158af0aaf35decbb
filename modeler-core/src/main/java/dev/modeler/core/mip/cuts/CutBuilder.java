package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns a valid inequality, Σ terms ≤ bound, into a row that a simplex method can bear, or drops
 * it. Tiny terms give way to their bounds, coefficients of integers are tightened, and the row is
 * scaled by a power of two so that its largest coefficient is near 1.
 */
final class CutBuilder {
  /** The least ratio of a coefficient to the largest. */
  private static final double LEAST_RATIO = 1e-6;

  private static final double LEAST_VIOLATION = 1e-5;
  private static final double LARGEST_BOUND = 1e9;

  private final GlobalBounds domain;
  private final Consumer<SparseRow> receiver;
  private final WorkMeter meter;
  private final LinearSum sum;
  private final int[] columns;
  private final double[] values;
  private double[] point = {};
  private int size;
  private double bound;

  /** The sum of the sizes of the terms of the bound, which limits its rounding error. */
  private double magnitude;

  /** The most terms that a cut may have. */
  int longest = Integer.MAX_VALUE;

  CutBuilder(GlobalBounds domain, Consumer<SparseRow> receiver, WorkMeter meter) {
    this.domain = domain;
    this.receiver = receiver;
    this.meter = meter;
    sum = new LinearSum(domain.size());
    columns = new int[domain.size()];
    values = new double[domain.size()];
  }

  /** Sets the point that cuts must violate. */
  void aimAt(double[] target) {
    point = target;
  }

  void start(double upper) {
    sum.clear();
    bound = upper;
    magnitude = Math.abs(upper);
  }

  void add(int column, double coefficient) {
    sum.add(column, coefficient);
  }

  void add(SparseRow row, double multiplier) {
    sum.add(row, multiplier);
    meter.add(2L * row.columns.length);
  }

  /** Adds a constant to the left side. */
  void addConstant(double term) {
    bound -= term;
    magnitude += Math.abs(term);
  }

  /** Notes the size of the numbers that the cut came from, lest their noise pass for a cut. */
  void inherit(double sourceMagnitude) {
    magnitude += sourceMagnitude;
  }

  /** Hands the cut to the receiver if it is safe and violated, and returns whether it is. */
  boolean finish() {
    meter.add(8L * sum.size());
    gather();
    dropTinyTerms();
    if (size == 0 || size > longest || !Double.isFinite(bound)) {
      return false;
    }
    bound += 1e-15 * magnitude;
    boolean whole = makeWhole();
    tighten();
    if (!whole) {
      makeWhole();
    }
    double scale = Math.scalb(1.0, -Math.getExponent(largest()));
    double activity = 0;
    for (int place = 0; place < size; place++) {
      values[place] *= scale;
      activity += values[place] * point[columns[place]];
    }
    bound *= scale;
    if (!(activity - bound > LEAST_VIOLATION + 1e-10 * magnitude * scale)
        || Math.abs(bound) > LARGEST_BOUND) {
      return false;
    }
    receiver.accept(
        new SparseRow(
            Arrays.copyOf(columns, size),
            Arrays.copyOf(values, size),
            Double.NEGATIVE_INFINITY,
            bound));
    return true;
  }

  private void gather() {
    size = 0;
    for (int place = 0; place < sum.size(); place++) {
      int column = sum.index(place);
      double value = sum.get(column);
      if (domain.isFixed(column)) {
        addConstant(value * domain.lowers[column]);
      } else if (value != 0) {
        columns[size] = column;
        values[size++] = value;
      }
    }
  }

  private void dropTinyTerms() {
    double least = LEAST_RATIO * largest();
    int kept = 0;
    for (int place = 0; place < size; place++) {
      if (Math.abs(values[place]) < least) {
        addConstant(domain.least(columns[place], values[place]));
      } else {
        columns[kept] = columns[place];
        values[kept++] = values[place];
      }
    }
    size = kept;
  }

  /**
   * If the left side can pass the bound by g at most, one step of an integer with a coefficient
   * above g already satisfies the cut, so g will do.
   */
  private void tighten() {
    double gap = -bound;
    double terms = Math.abs(bound);
    for (int place = 0; place < size; place++) {
      double greatest = domain.greatest(columns[place], values[place]);
      gap += greatest;
      terms += Math.abs(greatest);
    }
    if (!(gap > 1e-6 * terms && gap > LEAST_RATIO * largest())) {
      return;
    }
    for (int place = 0; place < size; place++) {
      int column = columns[place];
      double value = values[place];
      if (domain.integer[column] && Math.abs(value) > gap) {
        values[place] = Math.copySign(gap, value);
        addConstant(domain.greatest(column, value - values[place]));
      }
    }
  }

  /**
   * Scales a cut on integers to small whole numbers and rounds its bound down, or returns false.
   */
  private boolean makeWhole() {
    for (int place = 0; place < size; place++) {
      if (!domain.integer[columns[place]]) {
        return false;
      }
    }
    double factor = IntegralScaling.factor(values, size, 1000, 1e-9);
    if (factor == 0) {
      return false;
    }
    double scaledBound = bound * factor;
    for (int place = 0; place < size; place++) {
      double scaled = values[place] * factor;
      double change = Math.rint(scaled) - scaled;
      double cost = change == 0 ? 0 : domain.greatest(columns[place], change);
      if (Double.isFinite(cost) || Math.abs(change) > 1e-13 * Math.abs(scaled)) {
        scaledBound += cost;
      }
    }
    double whole = Math.floor(scaledBound + 1e-5 + 1e-12 * magnitude * factor);
    if (whole > bound * factor + 1e-3) {
      return false;
    }
    for (int place = 0; place < size; place++) {
      values[place] = Math.rint(values[place] * factor);
    }
    bound = whole;
    magnitude *= factor;
    return true;
  }

  private double largest() {
    double largest = 0;
    for (int place = 0; place < size; place++) {
      double value = Math.abs(values[place]);
      largest = value > largest ? value : largest;
    }
    return largest;
  }
}
