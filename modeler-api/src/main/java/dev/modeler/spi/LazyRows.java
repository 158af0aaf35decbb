package dev.modeler.spi;

import java.util.List;

/**
 * Rows of a program that are too many to list, and are stated only when a point breaks them. While
 * a request has these, no reduction may rely on knowing all rows.
 */
@FunctionalInterface
public interface LazyRows {
  /**
   * Judges a candidate. Call it from the thread that called the backend, before accepting any point
   * as a solution.
   *
   * @param point a value for each column, which meets the program's rows and is whole where it must
   *     be
   * @return rows that the point breaks and that every solution must meet; empty if the point is
   *     acceptable
   */
  List<Row> brokenBy(double[] point);

  /** The row lower ≤ Σ coefficients[k] x[columns[k]] ≤ upper. Immutable; arrays are copied. */
  final class Row {
    private final int[] columns;
    private final double[] coefficients;
    private final double lower;
    private final double upper;

    private Row(int[] columns, double[] coefficients, double lower, double upper) {
      this.columns = columns;
      this.coefficients = coefficients;
      this.lower = lower;
      this.upper = upper;
    }

    /**
     * {@return a row}
     *
     * @param columns distinct columns
     * @param coefficients one for each of the columns
     * @param lower the lower bound, or negative infinity
     * @param upper the upper bound, or positive infinity
     */
    public static Row of(int[] columns, double[] coefficients, double lower, double upper) {
      if (columns.length != coefficients.length) {
        throw new IllegalArgumentException("A row needs one coefficient for each of its columns.");
      }
      return new Row(columns.clone(), coefficients.clone(), lower, upper);
    }

    /** {@return the columns that have an entry} */
    public int[] columns() {
      return columns.clone();
    }

    /** {@return the coefficient of each of {@link #columns()}} */
    public double[] coefficients() {
      return coefficients.clone();
    }

    /** {@return the lower bound, or negative infinity} */
    public double lower() {
      return lower;
    }

    /** {@return the upper bound, or positive infinity} */
    public double upper() {
      return upper;
    }
  }
}
