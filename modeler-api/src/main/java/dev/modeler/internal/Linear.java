package dev.modeler.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A constant plus a non-zero multiple of each of some columns, in rising order. Immutable. */
public final class Linear {
  /** A sum this much smaller than its terms is the rounding error of a cancellation. */
  private static final double CANCELLATION = 0x1p-50;

  private final int[] columns;
  private final double[] coefficients;
  private final double constant;

  private Linear(int[] columns, double[] coefficients, double constant) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  /**
   * {@return one column}
   *
   * @param column its index
   */
  public static Linear of(int column) {
    return new Linear(new int[] {column}, new double[] {1}, 0);
  }

  /**
   * {@return a sum of terms}
   *
   * @param terms the non-zero coefficient of each column
   * @param constant the constant
   */
  public static Linear of(SortedMap<Integer, Double> terms, double constant) {
    int[] columns = new int[terms.size()];
    double[] coefficients = new double[columns.length];
    int size = 0;
    for (Map.Entry<Integer, Double> term : terms.entrySet()) {
      columns[size] = term.getKey();
      coefficients[size++] = term.getValue();
    }
    return new Linear(columns, coefficients, constant);
  }

  /**
   * {@return a sum of terms, which takes over the arrays}
   *
   * @param columns distinct columns in rising order
   * @param coefficients a non-zero number for each
   */
  public static Linear of(int[] columns, double[] coefficients) {
    return new Linear(columns, coefficients, 0);
  }

  /** {@return the number of terms} */
  public int size() {
    return columns.length;
  }

  /**
   * {@return the column of a term}
   *
   * @param term its index
   */
  public int column(int term) {
    return columns[term];
  }

  /**
   * {@return the coefficient of a term}
   *
   * @param term its index
   */
  public double coefficient(int term) {
    return coefficients[term];
  }

  /** {@return the constant} */
  public double constant() {
    return constant;
  }

  /**
   * {@return the value at a point}
   *
   * @param values a value for each column
   */
  public double at(double[] values) {
    double sum = constant;
    for (int term = 0; term < columns.length; term++) {
      sum += coefficients[term] * values[columns[term]];
    }
    return Math.abs(sum) <= CANCELLATION * magnitudeAt(values) ? 0 : sum;
  }

  /**
   * {@return the total magnitude of the terms and the constant at a point}
   *
   * @param values a value for each column
   */
  public double magnitudeAt(double[] values) {
    double sum = Math.abs(constant);
    for (int term = 0; term < columns.length; term++) {
      sum += Math.abs(coefficients[term] * values[columns[term]]);
    }
    return sum;
  }

  /**
   * {@return factor · this}
   *
   * @param factor a finite number
   */
  public Linear times(double factor) {
    return new Linear(new int[0], new double[0], 0).plus(factor, this);
  }

  /**
   * {@return this + number}
   *
   * @param number a finite number
   */
  public Linear plus(double number) {
    return new Linear(columns, coefficients, sum(constant, number));
  }

  /**
   * {@return this + factor · other}
   *
   * @param factor a finite number
   * @param other any expression
   */
  public Linear plus(double factor, Linear other) {
    int[] merged = new int[size() + other.size()];
    double[] sums = new double[merged.length];
    int size = 0;
    for (int own = 0, added = 0; own < size() || added < other.size(); ) {
      int left = own < size() ? columns[own] : Integer.MAX_VALUE;
      int right = added < other.size() ? other.columns[added] : Integer.MAX_VALUE;
      merged[size] = Math.min(left, right);
      sums[size] =
          sum(
              left <= right ? coefficients[own++] : 0,
              right <= left ? factor * other.coefficients[added++] : 0);
      size += sums[size] != 0 ? 1 : 0;
    }
    return new Linear(
        Arrays.copyOf(merged, size),
        Arrays.copyOf(sums, size),
        sum(constant, factor * other.constant));
  }

  /**
   * {@return this − other}
   *
   * @param other any expression
   */
  public Linear minus(Linear other) {
    return plus(-1, other);
  }

  /** {@return whether this is x or 1 − x for a column x} */
  public boolean isLiteral() {
    return size() == 1 && coefficients[0] == 1 - 2 * constant && (constant == 0 || constant == 1);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Linear other
        && constant == other.constant
        && Arrays.equals(columns, other.columns)
        && Arrays.equals(coefficients, other.coefficients);
  }

  @Override
  public int hashCode() {
    int terms = 31 * Arrays.hashCode(columns) + Arrays.hashCode(coefficients);
    return 31 * terms + Double.hashCode(constant + 0.0);
  }

  private static double sum(double first, double second) {
    double sum = first + second;
    return Math.abs(sum) < CANCELLATION * Math.abs(second) ? 0 : sum;
  }
}
